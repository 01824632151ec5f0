#include "runtime/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <fstream>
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

} // namespace

std::optional<std::size_t> cpu_quota(const fs::path &root) {
    std::optional<std::size_t> lowest;
    std::ifstream groups(root / "proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string path;
    while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
           std::getline(groups, path)) {
        if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos) {
            continue;
        }
        // A container may see its own group as the root, so each parent is tried.
        fs::path group = root / "sys/fs/cgroup" / controllers;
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
