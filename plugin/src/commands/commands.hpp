// One function for each command: names in, tables out.
#pragma once

#include "network/network.hpp"
#include "options/request.hpp"
#include "read/pair_list.hpp"

#include <linkplex/commands.hpp>

#include <span>

namespace linkplex::detail {

Answer info_command(const Network &network);
Answer describe_command(const Network &network, const Request &request);
/// Takes the rows so far out of a table that grows long, or leaves them.
using Spill = std::function<void(Table &)>;

class Predictor;

/// `inspect` sees each target's predictor.
Answer predict_command(const Network &network, const Request &request, const Spill &spill,
                       const std::function<void(const Predictor &)> &inspect = {});
Answer score_command(const Network &network, const Request &request, const PairList &pairs);
/// The lists that an evaluation is given.
struct GivenLists {
    /// Without it, the evaluation hides links itself.
    const PairList *test = nullptr;
    std::vector<PairList> known{};
    /// The user's own methods, by name.
    std::vector<std::pair<std::string, PairList>> scores{};
};

Answer evaluate_command(const Network &network, const Request &request,
                        const GivenLists &lists = {});
Answer doubt_command(const Network &network, const Request &request);
Answer complete_command(const Network &network, const Request &request);
/// `keep` takes each training network.
Answer split_command(const Network &network, const Request &request,
                     const std::function<void(Network)> &keep);
/// Of the pairs, or if there are none, of the examples.
Answer features_command(const Network &network, const Request &request, const PairList *pairs);
/// The weights of a method, or its coefficients.
Answer tune_command(const Network &network, const Request &request);
Answer fit_command(const Network &network, const Request &request);
Answer rules_command(const Network &network, const Request &request);
Answer report_command(const Network &network, const Request &request);

/// What a report calls a network that was read from these files or folders; empty for none.
std::string name_of_files(std::span<const std::string> paths);

} // namespace linkplex::detail
