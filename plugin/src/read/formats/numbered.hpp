// Networks whose links give their nodes by position: matrices, and Pajek's and UCINET's lists.
#pragma once

#include "read/formats/listed_nodes.hpp"

namespace linkplex::detail {

/// Positions count from 0.
struct NumberedLink {
    std::uint32_t row;
    std::uint32_t column;
    double weight;
    double time = NAN;
};

struct NumberedLayer {
    std::string name;
    std::vector<NumberedLink> arcs{};  ///< directed
    std::vector<NumberedLink> edges{}; ///< undirected
    /// Whether the arcs are the cells of a matrix, which is undirected if it is symmetric.
    bool is_matrix = false;
    /// Whether a weight of NaN says that the pair was not observed.
    bool may_be_unknown = false;

    /// An empty cell or 0 is no link. NA gets the weight NaN.
    void add_cell(std::size_t row, std::size_t column, std::string_view cell, const Text &text,
                  std::size_t line);
};

void add_numbered_layer(const Source &source, NumberedLayer layer, const std::vector<NodeId> &nodes,
                        LinkTableBuilder &builder);

/// The rows or the columns of a matrix.
struct MatrixSide {
    std::size_t size = 0;
    /// Of the first ones, or of none.
    std::vector<std::string> labels{};
};

struct Matrices {
    MatrixSide rows;
    MatrixSide columns;
    std::vector<NumberedLayer> layers;
    /// Whether the file says that rows and columns are two sets of nodes.
    bool two_mode = false;
};

/// Rows and columns are two sets of nodes unless they are equally many and their labels agree.
void add_matrices(const Source &source, Matrices matrices, LinkTableBuilder &builder);

/// Of a matrix that is written as a table.
std::array<MatrixSide, 2> sides_of_matrix(const Text &text);

/// The position that a cell gives as a number from 1 to `count`.
std::uint32_t position_in(const Text &text, std::size_t line, std::string_view cell,
                          std::size_t count);

} // namespace linkplex::detail
