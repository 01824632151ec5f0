// What the command line and R can ask for: names in, tables out. Both call these and nothing else,
// so they give the same numbers.
#pragma once

#include "methods/maa/tuner.hpp"
#include "network/network.hpp"
#include "read/pair_list.hpp"
#include "write/table.hpp"

#include <linkplex/options.hpp>

namespace linkplex::detail {

struct CommandRequest {
    /// None means every layer in turn.
    std::vector<std::string> targets{};
    /// Such as "maa" or "aa:calls". None means the command's default.
    std::vector<std::string> methods{};
    /// Numbers, or the one word "uniform". None means tuned.
    std::vector<std::string> eta{};
    /// All but the method, its layer and eta, which come from the names above.
    Options options{};
    std::size_t top = 10;
    bool per_node = false;
    std::optional<std::vector<std::string>> nodes{};
    bool explain = false;
    /// Whether to fill Answer::extra, which can be large.
    bool with_extra = false;
    /// Whether tune fills Answer::faces.
    bool with_faces = false;
};

struct Answer {
    Table table;
    /// target, method, layer, eta: the weights that were used.
    Table weights{};
    /// The curves of evaluate, or the surface of tune.
    Table extra{};
    /// By target, what is needed to draw the weights.
    std::vector<WeightGrid> faces{};
};

Answer info_command(const Network &network);
Answer predict_command(const Network &network, const CommandRequest &request);
Answer score_command(const Network &network, const CommandRequest &request, const PairList &pairs);
/// Hides links itself unless it is given `test`.
Answer evaluate_command(const Network &network, CommandRequest request, const PairList *test);
/// The metrics of a user's own scores.
Answer metrics_command(std::span<const double> positives, std::span<const double> negatives,
                       double zero_negatives);

/// The weights of MAA, or the coefficients of the learned model.
Answer tune_command(const Network &network, const CommandRequest &request);

/// An HTML page. `command` is shown on it as the way to make it again.
std::string report_command(const Network &network, CommandRequest request,
                           const std::string &command);

} // namespace linkplex::detail
