#include "api/arguments.hpp"
#include "evaluate/losses.hpp"
#include "evaluate/warnings.hpp"
#include "reconstruct/completion.hpp"
#include "reconstruct/doubt.hpp"

namespace linkplex {

using namespace detail;

igraph_error_t doubt_links(Layers layers, igraph_vector_int_t *links, igraph_vector_t *scores,
                           igraph_integer_t target, const Options &options) {
    return guarded_by(options, [&] {
        required(links, "links");
        const auto network = Access::network(layers);
        const Predictor predictor = fit_with_warnings(
            problem_from(*network, target, options_for_doubt(options)), FitFor::use);
        store_links(network->snapshot, Doubts(predictor).least_likely(SIZE_MAX), links, scores);
    });
}

igraph_error_t complete_network(Layers layers, Completion *res, igraph_integer_t target,
                                igraph_integer_t draws, const Options &options) {
    return guarded_by(options, [&] {
        Completion &result = required(res, "res");
        if (draws < 1 || draws > 10'000) {
            fail("the number of draws must be from 1 to 10000; got ", draws);
        }
        const auto network = Access::network(layers);
        const Problem problem = problem_from(*network, target, options);
        check_completes(problem.options);
        const DrawnLinks drawn = draw_missing_links(fit_with_warnings(problem, FitFor::use),
                                                    static_cast<std::size_t>(draws));
        result = {{}, drawn.expected, drawn.low, drawn.high};
        for (const std::vector<Pair> &links : drawn.draws) {
            result.draws.push_back(ends_of(network->snapshot, links));
        }
    });
}

igraph_error_t layer_losses(Layers layers, std::vector<PartLoss> *res, igraph_integer_t target,
                            const Options &options) {
    return guarded_by(options, [&] {
        std::vector<PartLoss> &result = required(res, "res");
        result = losses_without_parts(problem_from(*Access::network(layers), target, options),
                                      LossDetail::all);
    });
}

} // namespace linkplex
