// The formulas of docs/kinds.md on dense matrices.
#pragma once

#include "oracle.hpp"

#include <string>

namespace oracle {

enum class Directed { no_layer, all_layers, target_only, all_but_target };
enum class Types { none, two_sides, two_sides_with_triads, three };

struct Kind {
    Directed directed;
    Types types;
    bool weighted;
};

std::vector<Kind> all_kinds();

/// Its target is layer 0.
struct RichNet {
    Net rows;
    std::vector<Reals> weights; ///< by layer and row
    std::vector<bool> directed; ///< by layer
    std::vector<std::string> types;
    bool weighted = false;

    /// x[u][w] for the layer's links from u to w.
    [[nodiscard]] Matrix strengths(int layer) const;
    /// Each once, whether or not they are links. An unordered pair has its smaller node first.
    [[nodiscard]] Links candidates() const;
    [[nodiscard]] bool two_mode() const;
};

/// Three layers of `rows` rows each, with repeats, drawn on their own among the pairs that the
/// types allow.
RichNet random_rows(Kind kind, int nodes, int rows, std::uint64_t seed);

/// `p` and `q` weigh the arms at the source and at the target.
Matrix maa(const RichNet &net, const Reals &p, const Reals &q);
Matrix baseline(const RichNet &net, linkplex::Method method, double beta);
/// `rivals` are the candidates that are neither links nor positives.
linkplex::Ranks ranks(const RichNet &net, const Matrix &scores, const Links &positives,
                      const Links &rivals);

} // namespace oracle
