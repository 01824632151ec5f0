// For bindings: the data frames, graphs and matrices of another language, read by the rules that
// files are read by. A binding describes each, asks which columns are needed, and adds their
// values.
#pragma once

#include <linkplex/io.hpp>
#include <linkplex/table.hpp>

#include <string>
#include <vector>

namespace linkplex {

struct PartColumn {
    std::string header{};
    /// Up to 1,000 cells from all over the column, as text.
    std::vector<std::string> sample{};
    /// The values, by row: positions in `texts`, or for a column of nodes in NetworkPart::nodes,
    /// with -1 for none; or else numbers, with NaN for none.
    std::vector<int> codes{};
    std::vector<std::string> texts{};
    std::vector<igraph_real_t> numbers{};
    /// Whether the numbers are seconds since 1970.
    bool dates = false;
    /// Whether `texts` is in the order that layers should have.
    bool ordered = false;
};

struct NetworkPart {
    enum class Kind { table, graph, matrix };

    Kind kind = Kind::table;
    /// The name of its layer; empty if it is the whole network.
    std::string layer{};
    /// For a graph, the ends of its edges and then their attributes. For a matrix, the row, the
    /// column and the value of each cell that is not zero.
    std::vector<PartColumn> columns{};
    igraph_integer_t row_count = 0;
    /// The names of the nodes, or of a matrix's rows; empty if they have only numbers.
    std::vector<std::string> nodes{};
    std::vector<std::string> node_types{};
    /// The nodes of a graph, or the rows of a matrix.
    igraph_integer_t node_count = 0;
    /// The columns of a matrix.
    std::vector<std::string> column_nodes{};
    igraph_integer_t column_count = 0;
    bool directed = false;
    /// Whether a matrix's rows and columns are two sets of nodes, whatever its shape.
    bool two_sets = false;
    /// The number of the first node that has no name: 0 or 1.
    int counts_from = 0;
    /// The sets of the sources and of the targets, or of a matrix's rows and columns, if they have
    /// names.
    std::vector<std::string> sets{};
};

/**
 * \function holds_matrix
 * \brief Whether a grid of numbers is a matrix, rather than a list of links.
 *
 * \param part Its first rows as the samples of its columns, its size in `node_count` and
 *     `column_count`, and the names of its rows and columns, if it has any.
 * \param res The answer is stored here.
 * \return Error code.
 *
 * Time complexity: the size of the samples.
 */
LINKPLEX_EXPORT igraph_error_t holds_matrix(const NetworkPart &part, bool *res);

/**
 * \function part_roles
 * \brief The role that multiplex_from_parts() will give each column. It gives no warnings.
 *
 * \param part A table with samples, or a graph with headers. It needs no values.
 * \param res The roles are stored here, named as in a description; "-" for an unused column.
 * \param options How to read it.
 * \param pairs Whether the table lists pairs, as for column_roles(). It then gives warnings.
 * \return Error code: \c IGRAPH_PARSEERROR if the columns could mean several things.
 *
 * Time complexity: the size of the samples.
 */
LINKPLEX_EXPORT igraph_error_t part_roles(const NetworkPart &part, std::vector<std::string> *res,
                                          const ReadOptions &options = {}, bool pairs = false);

/**
 * \function metrics_table
 * \brief As ranking_metrics(), from plain vectors to a table of one row.
 *
 * \param positive The scores of the true links.
 * \param negative The scores of the non-links.
 * \param res The table is stored here.
 * \param zero_negatives The number of further non-links that score zero.
 * \return Error code: as ranking_metrics().
 *
 * Time complexity: as ranking_metrics().
 */
LINKPLEX_EXPORT igraph_error_t metrics_table(std::vector<igraph_real_t> positive,
                                             std::vector<igraph_real_t> negative, Table *res,
                                             igraph_integer_t zero_negatives = 0);

/**
 * \function multiplex_from_parts
 * \brief Makes a network of one part, or of one for each layer, matching nodes by name.
 *
 * \param res The network is stored here. It is left alone on failure.
 * \param parts The parts, with the values of each column that has a role.
 * \param options As for read_multiplex(). One that no part can obey is refused.
 * \return Error code: as read_multiplex().
 *
 * Time complexity: as read_multiplex().
 */
LINKPLEX_EXPORT igraph_error_t multiplex_from_parts(Multiplex *res,
                                                    const std::vector<NetworkPart> &parts,
                                                    const ReadOptions &options = {});

/**
 * \function multiplex_with_parts
 * \brief As multiplex_with_files(), for the links in parts.
 *
 * \param layers The network. It stays as it is.
 * \param res The new network is stored here. It is left alone on failure.
 * \param parts As for multiplex_from_parts().
 * \param options How to read the parts. Those that would change the network's kind are refused.
 * \return Error code: as multiplex_with_files().
 *
 * Time complexity: as read_multiplex() for all links.
 */
LINKPLEX_EXPORT igraph_error_t multiplex_with_parts(Layers layers, Multiplex *res,
                                                    const std::vector<NetworkPart> &parts,
                                                    const ReadOptions &options = {});

} // namespace linkplex
