// predict and score, which list links in the same way.
#include "command/requests.hpp"
#include "methods/learned/features.hpp"
#include "methods/maa/explain.hpp"
#include "methods/predictor.hpp"
#include "runtime/parallel.hpp"

#include <cmath>

namespace linkplex::detail {
namespace {

constexpr std::size_t causes_named = 3;

/// "Ann 52%; Bo 31%" for shares of a score, "feature +1.20" for log-odds.
std::string leading_causes(const std::vector<NamedValue> &causes, std::optional<double> whole) {
    std::string text;
    std::size_t named = 0;
    for (const auto &[name, value] : causes) {
        if ((whole || name != "baseline") && named++ < causes_named) {
            text += (text.empty() ? "" : "; ") + name + (whole || value < 0 ? " " : " +");
            text += whole ? fixed_digits(100 * value / *whole, 0) + "%" : fixed_digits(value, 2);
        }
    }
    return text;
}

class LinkList {
public:
    LinkList(const Network &network, const CommandRequest &request)
        : network_(network), request_(request),
          method_(problem_for(network, request, 0, single_method(request)).options.method) {
        using enum Column::Kind;
        auto &columns = answer_.table.columns;
        columns = {{"source", text}, {"target", text}, {"score", real}, {"layer", text}};
        if (!request.eta.empty() && !uses_eta(method_)) {
            note("eta was ignored: only maa and mkatz use it");
        }
        if (!request.explain) {
            return;
        }
        check_explainable(method_);
        const bool learned = method_ == Method::learned;
        for (const char *share :
             learned ? std::span<const char *const>(family_names) : triad_kind_names) {
            columns.push_back({share, real});
        }
        columns.push_back(learned ? Column{"baseline", real} : Column{"neighbours", text});
        columns.push_back({learned ? "features" : "layers", text});
    }

    /// Fits the method to a target, and lists the links that `choose(predictor)` returns.
    template <class Choose>
    void add(Layer target, Choose choose) {
        const Predictor predictor(problem_for(network_, request_, target, single_method(request_)));
        const std::vector<ScoredPair> links = choose(predictor);
        std::vector<Explanation> explanations;
        if (request_.explain) {
            std::vector<Pair> pairs(links.size());
            std::ranges::transform(links, pairs.begin(), &ScoredPair::pair);
            explanations = predictor.explain(pairs);
        }
        const auto name = [&](Node node) { return network_.nodes[network_.snapshot.id_of(node)]; };
        for (std::size_t i = 0; i < links.size(); ++i) {
            check_interruption();
            const auto &[pair, score] = links[i];
            std::vector<Cell> cells{name(pair.u), name(pair.v), score, network_.layers[target]};
            if (request_.explain) {
                append_explanation(explanations[i], score, cells);
            }
            answer_.table.add_row(std::move(cells));
        }
        add_weights(answer_.weights, predictor.problem(), predictor.eta());
    }

    /// With one target named, the layer column would only tie the list to it when it is read back.
    Answer finish() && {
        if (request_.targets.size() == 1) {
            answer_.table.remove_column("layer");
        }
        return std::move(answer_);
    }

private:
    void append_explanation(const Explanation &explanation, double score,
                            std::vector<Cell> &cells) const {
        for (const NamedValue &share : explanation.shares) {
            cells.emplace_back(share.value);
        }
        if (method_ == Method::learned) {
            cells.emplace_back(leading_causes(explanation.features, std::nullopt));
        } else {
            cells.emplace_back(leading_causes(explanation.neighbours, score));
            cells.emplace_back(leading_causes(explanation.layers, score));
        }
    }

    const Network &network_;
    const CommandRequest &request_;
    Method method_;
    Answer answer_{{}, weights_table()};
};

std::optional<std::vector<Node>> nodes_of(const Network &network, const CommandRequest &request) {
    if (!request.nodes) {
        return std::nullopt;
    }
    const NameIndex index(network.nodes, "node");
    std::vector<Node> nodes;
    std::vector<bool> seen(network.nodes.size());
    for (const std::string &name : *request.nodes) {
        const NodeId id = index.at(name);
        if (!seen[id]) {
            seen[id] = true;
            nodes.push_back(network.snapshot.node_of(id));
        }
    }
    return nodes;
}

} // namespace

Answer predict_command(const Network &network, const CommandRequest &request) {
    LinkList table(network, request);
    const auto nodes = nodes_of(network, request);
    for_each_testable(targets_of(network, request), [&](Layer target) {
        table.add(target, [&](const Predictor &predictor) {
            std::vector<ScoredPair> links = predictor.best(request.top, request.per_node, nodes);
            if (!request.per_node && links.size() < request.top) {
                note("layer ", shown(network.layers[target]), " has only ",
                     counted(links.size(), "candidate"), " with a score other than zero");
            }
            return links;
        });
    });
    return std::move(table).finish();
}

Answer score_command(const Network &network, const CommandRequest &request, const PairList &pairs) {
    LinkList table(network, request);
    const PairResolver resolver(network);
    std::vector<Layer> targets = targets_of(network, request);
    const auto rows = resolver.rows_by_target(pairs, targets);
    std::erase_if(targets, [&](Layer target) { return rows[target].empty(); });
    for_each_testable(targets, [&](Layer target) {
        std::vector<Pair> wanted;
        for (const std::size_t row : rows[target]) {
            wanted.push_back(resolver.at(pairs, pairs.pairs[row]));
        }
        table.add(target, [&](const Predictor &predictor) {
            std::vector<ScoredPair> links(wanted.size());
            std::ranges::transform(wanted, predictor.score(wanted), links.begin(),
                                   [](Pair pair, double score) {
                                       return ScoredPair{pair, score};
                                   });
            return links;
        });
    });
    return std::move(table).finish();
}

} // namespace linkplex::detail
