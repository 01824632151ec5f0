// The library inside another program: its handlers, its locale, its cores and its memory.
#include "fixtures.hpp"
#include "runtime/igraph_versions.hpp"
#include "system/posix/cores.hpp"
#include "system/system.hpp"

#include <atomic>
#include <clocale>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace {

std::atomic<long> live_allocations = 0;
/// The allocation at which this reaches zero fails.
std::atomic<long> allocations_before_failure = -1;
int calls_before_throw = 0;

bool throw_after_countdown() {
    if (calls_before_throw-- == 0) {
        throw std::runtime_error("the host gave up");
    }
    return false;
}

void throwing_error_handler(const char *, const char *, int, igraph_error_t) {
    throw std::runtime_error("the host gave up");
}

void throwing_warning_handler(const char *, const char *, int) {
    throw std::runtime_error("the host gave up");
}

struct ScratchFolder {
    ScratchFolder() { cr_assert(mkdtemp(path.data())); }
    ~ScratchFolder() { std::filesystem::remove_all(path); }

    [[nodiscard]] std::string file(const char *name, const std::string &contents) const {
        const auto file = std::filesystem::path(path) / name;
        create_directories(file.parent_path());
        std::ofstream(file) << contents;
        return file;
    }

    std::string path = std::filesystem::temp_directory_path() / "linkplex-XXXXXX";
};

/// igraph warns that it ignores the nested attribute.
const char *const gml =
    "graph [ node [ id 1 graphics [ x 1 ] ] node [ id 2 ] edge [ source 1 target 2 weight 0.5 ] ]";

} // namespace

void *operator new(std::size_t size) {
    void *memory = allocations_before_failure-- == 0 ? nullptr : std::malloc(size);
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    ++live_allocations;
    return memory;
}

// NOLINTNEXTLINE(misc-new-delete-overloads): std::stable_sort() frees this with the plain form.
void *operator new(std::size_t size, const std::nothrow_t &) noexcept {
    ++live_allocations;
    return std::malloc(size);
}

[[gnu::noinline]] void operator delete(void *memory) noexcept {
    live_allocations -= memory != nullptr ? 1 : 0;
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void *memory, std::size_t) noexcept {
    operator delete(memory);
}

// Under AddressSanitizer this covers igraph's memory too.
Test(guest, leaks_nothing_wherever_an_allocation_fails) {
    const ScratchFolder folder;
    std::string table = "layer,source,target\n";
    const Net net = oracle::grouped_layers(40, 2, 2, 1);
    for (const int layer : {0, 1}) {
        for (const auto &[u, v] : net.layers[layer]) {
            table +=
                std::to_string(layer) + ",n" + std::to_string(u) + ",n" + std::to_string(v) + '\n';
        }
    }
    const std::vector paths{folder.file("net.csv", table), folder.file("more.gml", gml)};
    igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    for (const Method method : {Method::maa, Method::jc, Method::katz, Method::learned}) {
        const auto attempt = [&](long allocations) {
            Multiplex network;
            Evaluation evaluation;
            allocations_before_failure = allocations;
            igraph_error_t code = read_multiplex(&network, paths);
            code = code != IGRAPH_SUCCESS
                       ? code
                       : evaluate_links(network, &evaluation, 0,
                                        {.method = method, .step = 0.5, .threads = 2});
            const bool failed = allocations_before_failure.exchange(-1) < 0;
            // Any call forgets the notes of the one before.
            indexed({1, {{}}});
            cr_assert(code == IGRAPH_SUCCESS || code == IGRAPH_ENOMEM);
            return failed;
        };
        attempt(-1);
        const long before = live_allocations;
        int failures = 0;
        for (long allocations = 0; attempt(allocations); allocations += 1 + allocations / 20) {
            ++failures;
            cr_assert_eq(live_allocations, before);
            cr_assert_eq(IGRAPH_FINALLY_STACK_SIZE(), 0);
        }
        cr_assert_gt(failures, 50);
    }
}

Test(guest, survives_handlers_that_throw_and_leaves_them_installed) {
    const ScratchFolder folder;
    const Multiplex layers = indexed(oracle::grouped_layers(30, 2, 2, 1));
    auto *const interruption = linkplex::interruption_handler<throw_after_countdown>;
    igraph_set_error_handler(throwing_error_handler);
    igraph_set_interruption_handler(interruption);
    const auto expect_handlers_in_place = [&] {
        cr_assert_eq(igraph_set_error_handler(throwing_error_handler), throwing_error_handler);
        cr_assert_eq(igraph_set_interruption_handler(interruption), interruption);
        cr_assert_eq(IGRAPH_FINALLY_STACK_SIZE(), 0);
    };
    int calls = 0;
    for (igraph_error_t code = IGRAPH_FAILURE; code != IGRAPH_SUCCESS; ++calls) {
        calls_before_throw = calls;
        Evaluation evaluation;
        code = evaluate_links(layers, &evaluation, 0, {Method::aa});
        expect_handlers_in_place();
    }
    cr_assert_gt(calls, 30, "igraph itself asks once for each node");

    igraph_set_warning_handler(throwing_warning_handler);
    Multiplex network;
    cr_assert_eq(read_multiplex(&network, {folder.file("net.gml", gml)}), IGRAPH_FAILURE);
    cr_assert_eq(igraph_set_warning_handler(nullptr), throwing_warning_handler);
    expect_handlers_in_place();
}

Test(guest, reads_decimal_points_in_a_locale_with_decimal_commas) {
    const ScratchFolder folder;
    cr_assert_eq(std::system(("localedef -i de_DE -f ISO-8859-1 " + folder.path + "/de").c_str()),
                 0);
    setenv("LOCPATH", folder.path.c_str(), 1);
    cr_assert(std::setlocale(LC_NUMERIC, "de"));
    listen_to_igraph();
    Multiplex network;
    succeed(read_multiplex(&network, {folder.file("net.gml", gml)}));
    cr_assert_str_eq(std::localeconv()->decimal_point, ",");
    std::setlocale(LC_NUMERIC, "C");
}

Test(guest, takes_the_lowest_cpu_quota_of_its_control_groups) {
    const auto quota = [](std::initializer_list<std::pair<const char *, const char *>> files) {
        const ScratchFolder root;
        for (const auto &[name, contents] : files) {
            cr_assert(!root.file(name, contents).empty());
        }
        return detail::cpu_quota(root.path).value_or(0);
    };
    const std::pair unified{"proc/self/cgroup", "0::/jobs/ours\n"};
    cr_assert_eq(quota({unified, {"sys/fs/cgroup/jobs/ours/cpu.max", "max 100000"}}), 0);
    cr_assert_eq(quota({unified,
                        {"sys/fs/cgroup/jobs/ours/cpu.max", "800000 100000"},
                        {"sys/fs/cgroup/jobs/cpu.max", "250000 100000"}}),
                 3);
    cr_assert_eq(quota({{"proc/self/cgroup", "3:cpuset:/\n2:cpu,cpuacct:/box\n"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000"},
                        {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000"}}),
                 1);
    const std::pair reordered{"proc/self/cgroup", "2:cpuacct,cpu:/\n"};
    cr_assert_eq(quota({reordered,
                        {"proc/self/mountinfo",
                         "30 25 0:26 / /groups/set rw - cgroup cgroup rw,cpuset\n"
                         "31 25 0:27 / /groups/cpu,cpuacct rw - cgroup cgroup rw,cpuacct,cpu\n"},
                        {"groups/cpu,cpuacct/cpu.cfs_quota_us", "400000"},
                        {"groups/cpu,cpuacct/cpu.cfs_period_us", "100000"}}),
                 4);
    cr_assert_eq(quota({reordered,
                        {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000"},
                        {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000"}}),
                 2);
}
