// Weighted logistic regression with a ridge penalty, also within lists.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

namespace linkplex::detail {

struct Examples {
    std::size_t width = 0;
    /// Writes the values of a row. Several threads call it.
    std::function<void(std::size_t, std::span<float>)> fill{};
    std::vector<double> weights{};
    std::vector<bool> positive{};
    /// Outside the lists, only this share of the true rows is marked positive (Elkan and Noto
    /// 2008).
    double labelled_share = 1;

    /// Rows that compete with each other alone, by a softmax. They share one weight.
    struct List {
        std::size_t first;
        std::size_t size;
    };
    /// They follow all single rows, without gaps.
    std::vector<List> lists{};

    [[nodiscard]] std::size_t single_rows() const {
        return lists.empty() ? size() : lists[0].first;
    }

    [[nodiscard]] std::size_t size() const { return weights.size(); }
};

struct LinearModel {
    double intercept = 0;
    std::vector<double> slopes{};
    std::vector<double> spreads{}; ///< each feature's standard deviation over the examples

    [[nodiscard]] double log_odds(std::span<const float> values) const;
};

/// The penalty is `ridge` / 2 times the squared slopes of the standardised features. The result
/// does not depend on the number of threads.
LinearModel fit_logistic(const Examples &examples, double ridge);
/// The same, with a penalty for each feature. A model of similar examples shortens the search.
LinearModel fit_logistic(const Examples &examples, std::span<const double> ridges,
                         const LinearModel &start = {});

} // namespace linkplex::detail
