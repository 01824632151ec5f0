#include "commands/requests.hpp"

#include "options/values.hpp"
#include "write/table_text.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

std::optional<std::uint32_t> find_written(const PairList &list, const NameIndex &index,
                                          std::string_view cell) {
    const auto name = list.guarded ? unguarded(cell) : std::nullopt;
    const auto found = name ? index.find(*name) : std::nullopt;
    return found ? found : index.find(cell);
}

} // namespace

std::vector<std::string> default_methods(Command command) {
    using enum MethodEntry::Listed;
    if (command != Command::evaluate && command != Command::report) {
        return {name_of(Options().method)};
    }
    return method_names([&](const MethodEntry &entry) {
        return entry.listed == in_report_and_evaluation ||
               (entry.listed == in_report && command == Command::report);
    });
}

Request request_of(Command command, const Settings &settings) {
    Request request = parse_settings(command, settings);
    if (request.methods.empty()) {
        request.methods = default_methods(command);
    } else if (request.methods == std::vector<std::string>{"all"}) {
        request.methods = method_names();
    }
    for (const std::string_view method : request.methods) {
        method_named(method.substr(0, method.find(':')));
    }
    if (request.methods.size() > 1 && default_methods(command).size() == 1) {
        fail("got the methods ", listed(request.methods), "; choose one");
    }
    return request;
}

std::vector<Layer> targets_of(const Network &network, const Request &request) {
    std::vector<Layer> targets(request.targets.empty() ? network.layers.size() : 0);
    std::iota(targets.begin(), targets.end(), 0);
    for (const std::string &name : request.targets) {
        const Layer target = layer_named(network, name);
        if (std::ranges::count(targets, target) == 0) {
            targets.push_back(target);
        }
    }
    return targets;
}

Problem problem_for(const Network &network, const Request &request, Layer target,
                    std::string_view method) {
    Options options = request.options;
    const std::size_t colon = method.find(':');
    options.method = method_named(method.substr(0, colon));
    if (colon != std::string_view::npos) {
        options.layer = layer_named(network, method.substr(colon + 1));
    }
    if (request.eta) {
        options.eta = request.eta->words == std::vector<std::string>{"uniform"}
                          ? std::vector(network.layers.size(), 1.0)
                          : numbers_in(*request.eta);
    }
    entry_for(options);
    return {network, target, std::move(options)};
}

void for_each_testable(const std::vector<Layer> &targets, const std::function<void(Layer)> &work) {
    std::size_t untestable = 0;
    for (const Layer target : targets) {
        try {
            work(target);
        } catch (const Untestable &error) {
            if (++untestable == targets.size()) {
                throw;
            }
            note(error.what());
        }
    }
}

Table weights_table() {
    using enum Column::Kind;
    return {{{"target", text}, {"method", text}, {"layer", text}, {"eta", real}}};
}

void add_weights(Table &weights, const Problem &problem, std::span<const double> eta) {
    const Names &layers = problem.network.layers;
    for (std::size_t layer = 0; layer < eta.size(); ++layer) {
        weights.add_row(
            {layers[problem.target], name_of(problem.options.method), layers[layer], eta[layer]});
    }
}

PairResolver::PairResolver(const Network &network)
    : network_(network), nodes_(network.nodes, "node"), layers_(network.layers, "layer") {}

std::optional<Pair> PairResolver::find(const PairList &list, const NamedPair &named) const {
    const auto u = find_written(list, nodes_, named.source);
    const auto v = find_written(list, nodes_, named.target);
    if (!u || !v) {
        return std::nullopt;
    }
    if (*u == *v) {
        fail_in(list.origin, named.line, "the pair joins ", shown(named.source),
                " to itself; give two different nodes");
    }
    return Pair{network_.snapshot.node_of(*u), network_.snapshot.node_of(*v)};
}

Pair PairResolver::at(const PairList &list, const NamedPair &named) const {
    if (const auto pair = find(list, named)) {
        return *pair;
    }
    fail_in(list.origin, named.line,
            nodes_.unknown(find_written(list, nodes_, named.source) ? named.target : named.source),
            ", or give ", spelled("skip_unknown"));
}

std::vector<std::vector<std::size_t>>
PairResolver::rows_by_target(const PairList &list, const std::vector<Layer> &targets) const {
    std::vector<std::vector<std::size_t>> rows(network_.layers.size());
    std::size_t elsewhere = 0;
    for (std::size_t i = 0; i < list.pairs.size(); ++i) {
        const std::string &name = list.pairs[i].layer;
        const auto layer = find_written(list, layers_, name);
        bool used = false;
        for (const Layer target : targets) {
            if (name.empty() || layer == target) {
                rows[target].push_back(i);
                used = true;
            }
        }
        elsewhere += used ? 0 : 1;
    }
    if (elsewhere > 0 && elsewhere == list.pairs.size()) {
        fail_in(list.origin, 0,
                "expected rows for a target layer, found only rows for others such as ",
                shown(list.pairs[0].layer), "; choose that target, or remove the layer column");
    }
    if (elsewhere > 0) {
        note(place(list.origin), ": left out ", counted(elsewhere, "row"), " for other layers");
    }
    return rows;
}

} // namespace linkplex::detail
