#include "fixtures.hpp"
#include "runtime/igraph_versions.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>
#include <thread>

namespace {

int checks_before_stop = 0;
Reals percentages;
bool called_from_worker = false;
const std::thread::id calling_thread = std::this_thread::get_id();

bool stop_after_countdown() {
    called_from_worker = called_from_worker || std::this_thread::get_id() != calling_thread;
    return checks_before_stop-- <= 0;
}

} // namespace

Test(handlers, hear_what_cleaning_dropped) {
    const Graphs graphs({4, {{{0, 1}, {1, 0}, {2, 2}, {2, 3}, {2, 3}}}}, true);
    const Heard &heard = listen_to_igraph();
    Multiplex multiplex;
    succeed(multiplex_create(graphs.layers, &multiplex));
    cr_assert_str_eq(
        heard.warnings.c_str(),
        "ignored the direction of 5 links; the option directed uses it\n"
        "dropped 1 self-loop\n"
        "dropped 1 repeated link\n"
        "merged 1 link given in both directions; the option directed tells them apart\n");
}

Test(handlers, hear_progress_rise_to_the_end) {
    const Multiplex layers = indexed(oracle::grouped_layers(500, 2, 2, 1));
    igraph_set_progress_handler([](const char *, igraph_real_t percent, void *) {
        percentages.push_back(percent);
        return IGRAPH_SUCCESS;
    });
    succeed(maa_top_per_node(layers, PairVector().get(), nullptr, 0, igraph_vss_all(), 3, nullptr,
                             {.threads = 1}));
    cr_assert(percentages.size() > 10 && std::ranges::is_sorted(percentages));
    cr_assert(percentages.front() == 0 && percentages.back() == 100);
}

// Under AddressSanitizer this also shows that no point of interruption leaks.
Test(handlers, can_interrupt_at_any_point_from_the_calling_thread) {
    const Graphs graphs(oracle::grouped_layers(60, 3, 2, 1));
    igraph_set_interruption_handler(linkplex::interruption_handler<stop_after_countdown>);
    for (const Method method : {Method::maa, Method::aa, Method::mkatz, Method::learned}) {
        int interruptions = 0;
        igraph_error_t code = IGRAPH_INTERRUPTED;
        for (int checks = 0; code == IGRAPH_INTERRUPTED; checks += 1 + checks / 2) {
            checks_before_stop = checks;
            Evaluation evaluation;
            code = evaluate_links(graphs.layers, &evaluation, 0,
                                  {.method = method, .step = 0.1, .threads = 3});
            interruptions += code == IGRAPH_INTERRUPTED ? 1 : 0;
            cr_assert_eq(IGRAPH_FINALLY_STACK_SIZE(), 0);
        }
        succeed(code);
        cr_assert(interruptions > 5);
    }
    cr_assert(!called_from_worker);
}

Test(handlers, work_has_as_many_threads_as_the_settings_say) {
    static std::size_t workers = 0;
    igraph_set_progress_handler([](const char *, igraph_real_t, void *) {
        workers = detail::worker_count();
        return IGRAPH_SUCCESS;
    });
    Answer answer;
    succeed(run_command(Command::predict, indexed(worked_example()), &answer,
                        {{"method", {{"ra"}}}, {"threads", {{"7"}}}}));
    cr_assert_eq(workers, 7);
}

Test(handlers, a_listener_hears_only_its_own_thread) {
    struct Keeper : Listener {
        void note(const char *text) override { heard += text; }
        void error(const char *reason, igraph_error_t /*code*/) override { heard += reason; }
        std::string heard;
    };
    const Heard &by_igraph = listen_to_igraph();
    std::array<Keeper, 2> keepers;
    std::thread other([&] {
        set_listener(&keepers[1]);
        Multiplex network;
        std::ignore = multiplex_from_links(&network, {{"a", "b"}, {"a", "a"}});
    });
    cr_assert_null(set_listener(keepers.data()));
    Multiplex network;
    cr_assert_eq(multiplex_from_links(&network, {{"a", ""}}), IGRAPH_EINVAL);
    other.join();
    cr_assert_eq(set_listener(nullptr), keepers.data());
    cr_assert(keepers[0].heard.find("name") != std::string::npos, "%s", keepers[0].heard.c_str());
    cr_assert_str_eq(keepers[1].heard.c_str(), "dropped 1 self-loop");
    cr_assert(by_igraph.errors.empty() && by_igraph.warnings.empty());
}
