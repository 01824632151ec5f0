#ifndef _WIN32

#include "system/posix/cores.hpp"

#include "system/system.hpp"

#include <sched.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <thread>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

std::size_t permitted_cores() {
#ifdef __linux__
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0) {
        return static_cast<std::size_t>(CPU_COUNT(&cores));
    }
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

/// Version 2 of control groups has one file, and version 1 has two. No quota is "max", or -1.
std::optional<std::size_t> quota_in(const fs::path &group) {
    long quota = 0;
    long period = 0;
    if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? std::optional<std::size_t>((quota + period - 1) / period)
                                   : std::nullopt;
}

bool lists_cpu(const std::string &controllers) {
    return (',' + controllers + ',').find(",cpu,") != std::string::npos;
}

/// Where version 1 has mounted the CPU controller. The folder's name need not list the controllers
/// in the order in which /proc/self/cgroup does.
fs::path cpu_controller_folder(const fs::path &root, const std::string &controllers) {
    std::ifstream mounts(root / "proc/self/mountinfo");
    for (std::string line; std::getline(mounts, line);) {
        if (line.find(" - cgroup ") != std::string::npos &&
            lists_cpu(line.substr(line.rfind(' ') + 1))) {
            std::string skipped;
            std::string mount_point;
            std::istringstream(line) >> skipped >> skipped >> skipped >> skipped >> mount_point;
            return root / fs::path(mount_point).relative_path();
        }
    }
    std::error_code ignored;
    const fs::path link = root / "sys/fs/cgroup/cpu";
    return fs::exists(link, ignored) ? link : root / "sys/fs/cgroup" / controllers;
}

} // namespace

std::optional<std::size_t> cpu_quota(const fs::path &root) {
    std::optional<std::size_t> lowest;
    std::ifstream groups(root / "proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string path;
    while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
           std::getline(groups, path)) {
        if (!controllers.empty() && !lists_cpu(controllers)) {
            continue;
        }
        // A container may see its own group as the root, so each parent is tried.
        fs::path group =
            controllers.empty() ? root / "sys/fs/cgroup" : cpu_controller_folder(root, controllers);
        for (const fs::path &part : "." / fs::path(path).relative_path()) {
            if (const auto quota = quota_in(group /= part)) {
                lowest = std::min(*quota, lowest.value_or(*quota));
            }
        }
    }
    return lowest;
}

std::size_t available_cores() {
    static const std::optional<std::size_t> quota = cpu_quota("/");
    return std::min(permitted_cores(), quota.value_or(SIZE_MAX));
}

} // namespace linkplex::detail

#endif
