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
/// Hides links itself unless it is given `test`.
Answer evaluate_command(const Network &network, const Request &request, const PairList *test,
                        std::span<const PairList> known = {});
/// The weights of a method, or its coefficients.
Answer tune_command(const Network &network, const Request &request);
Answer fit_command(const Network &network, const Request &request);
Answer rules_command(const Network &network, const Request &request);
Answer report_command(const Network &network, const Request &request);

/// What a report calls a network that was read from these files or folders; empty for none.
std::string name_of_files(std::span<const std::string> paths);

} // namespace linkplex::detail
