// The table of links that predict and score give.
#pragma once

#include "commands/model_source.hpp"
#include "commands/weight_tables.hpp"
#include "write/report/reasons.hpp"

namespace linkplex::detail {

class LinkList {
public:
    LinkList(const Network &network, const Request &request);

    /// As ModelSource has settled them.
    [[nodiscard]] const Network &network() const { return network_; }
    [[nodiscard]] const Request &request() const { return request_; }
    [[nodiscard]] const std::vector<Layer> &targets() const { return targets_; }

    [[nodiscard]] Table &table() { return answer_.table; }
    [[nodiscard]] bool is_empty() const { return is_empty_; }

    /// Fits the method to a target.
    [[nodiscard]] Predictor start(Layer target);
    /// For one of the request's strangers, the predictor is that of predictor_for_stranger().
    void add(const Predictor &predictor, std::span<const ScoredPair> links,
             const Stranger *stranger = nullptr);

    Answer finish() && { return std::move(answer_); }

private:
    /// With one target named, the layer column would only tie the list to it when it is read back.
    [[nodiscard]] bool names_layers() const {
        return request_.targets.size() != 1 || request_.command == Command::doubt;
    }
    /// The shards' best links must be merged, which their lists need not.
    [[nodiscard]] bool gives_order() const {
        return request_.given.contains("shard") && !request_.options.per_node;
    }
    /// Other pairs cannot be links already.
    [[nodiscard]] bool marks_links() const {
        return request_.command == Command::score || request_.options.recurring;
    }
    [[nodiscard]] bool has_probability() const {
        return entry_of(method_).gives_probabilities && request_.command != Command::doubt;
    }
    [[nodiscard]] bool ids_are_shared() const;

    /// A text that sorts as a single run lists its links: by target, falling score, and pair.
    [[nodiscard]] std::string order_of(const PairSpace &space, const ScoredPair &link,
                                       const Stranger *stranger) const;
    void add_explanation_columns();
    void add_paths_and_picture(const ExplainedLink &link);
    /// They come last, so that the other columns keep their places.
    void add_late_column(const std::string &name);
    void append_marks(const Predictor &predictor, const ScoredPair &link, const Stranger *stranger,
                      std::vector<Cell> &cells) const;
    void append_late_cells(const Predictor &predictor, const Explanation *explanation,
                           std::vector<Cell> &cells) const;
    void append_explanation(const Explanation &explanation, double score,
                            std::vector<Cell> &cells) const;

    ModelSource source_;
    const Network &network_ = source_.network();
    const Request &request_ = source_.request();
    Method method_ = source_.method();
    std::vector<Layer> targets_ = targets_of(network_, request_);
    bool names_sets_ = ids_are_shared();
    /// The current target's pairs, if the links get their order.
    std::optional<PairSpace> ordered_space_;
    Answer answer_{{}, weights_table(network_)};
    std::vector<std::string> late_columns_;
    std::size_t links_of_target_ = 0;
    bool is_empty_ = true;
};

} // namespace linkplex::detail
