// Reading networks from files.
#pragma once

#include <linkplex/layers.hpp>

#include <optional>
#include <string>
#include <vector>

namespace linkplex {

/// Empty members are found out from the files. docs/formats.md has the details.
struct ReadOptions {
    /// The layers to keep, by label or id, in the order wanted. All nodes are kept.
    std::vector<std::string> layers{};
    /// The name of a format, such as "table", "graphml" or "pajek".
    std::string format{};
    /// Entries such as "source=ego"; or the role of each column; or the headers of the layer,
    /// source and target columns.
    std::vector<std::string> columns{};
    /// A name that iconv knows.
    std::string encoding{};
    /// The edge attribute that names the layer, in a GraphML or GML file.
    std::string layer_attribute{};
    int threads = 0; ///< 0 for one on each core
    /// "dmy" or "mdy": whether the day or the month comes first in a date such as 01/02/2020.
    std::string date_order{};
    NetworkKind kind{};
    /// Tables of the nodes' attributes, or graph files that hold some. A node that only they name
    /// joins the network.
    std::vector<std::string> attributes{};
    /// A number or a date. Rows from this time on are as if they were not there, and the ages of
    /// the others count from it.
    std::string at{};
    /// Whether to drop the direction, or the weights, that a description or a network which is
    /// already made has. `kind` can only ask for them.
    bool drop_direction = false;
    bool drop_weights = false;
    /// The nodes whose outgoing links were observed, in a file or by name. The rows of all others
    /// are unknown.
    std::string respondents{};
    std::optional<std::vector<std::string>> respondents_named{};
    /// Pairs that are known to be no links: a file, or for each pair its source, its target and its
    /// layer, which is empty for all layers.
    std::string non_links{};
    std::vector<std::string> non_links_named{};
    /// Besides NA, the values in a matrix, a tie or a weight that mean unknown.
    std::vector<igraph_real_t> unknown{};
    /// As `attributes`, for tables in memory. Each is its number of columns, its number of rows,
    /// and then each column's header and cells.
    std::vector<std::string> attribute_cells{};
};

/**
 * \function read_multiplex
 * \brief Reads a multiplex network from a file, a folder, or one file for each layer.
 *
 * Nodes are matched by name across files and numbered in the order of their names (numbers by
 * value, then other names by their bytes), so the same network gets the same ids in any format.
 * Each kind of thing that cleaning drops is counted in one warning.
 *
 * \param res The network is stored here. It is left alone on failure.
 * \param paths The files, folder, archive or description; "-" is standard input.
 * \param options How to read them.
 * \return Error code: \c IGRAPH_EFILE if a file cannot be opened, \c IGRAPH_PARSEERROR if it is
 *     malformed or ambiguous, \c IGRAPH_EINVAL for an invalid option or a network past a limit.
 *
 * Time complexity: O(|V| log |V|+|E| log d), with d the largest degree.
 *
 * \example examples/cpp/predict.cpp
 */
LINKPLEX_EXPORT igraph_error_t read_multiplex(Multiplex *res, const std::vector<std::string> &paths,
                                              const ReadOptions &options = {});

/**
 * \function describe_multiplex
 * \brief How a network's files were read, as a small JSON text.
 *
 * Saved, and corrected where need be, it is a network for read_multiplex().
 *
 * \param multiplex A network from read_multiplex().
 * \param res The text is stored here.
 * \param folder Where it will be saved, which its paths start from. Default: the working folder.
 * \return Error code: \c IGRAPH_EINVAL if the network was not read from files.
 *
 * Time complexity: O(the number of files and columns).
 */
LINKPLEX_EXPORT igraph_error_t describe_multiplex(const Multiplex &multiplex, std::string *res,
                                                  const std::string &folder = {});

/**
 * \function node_sets
 * \brief The set, or type, of each node.
 *
 * Where a name is in several sets, find_nodes() takes "SET:NAME".
 *
 * \param multiplex The network.
 * \param res A name for each node is stored here, or none if all nodes are of one set.
 * \return Error code: \c IGRAPH_EINVAL for an empty network.
 *
 * Time complexity: O(|V|).
 */
LINKPLEX_EXPORT igraph_error_t node_sets(const Multiplex &multiplex, std::vector<std::string> *res);

/**
 * \function multiplex_with_options
 * \brief A network with fewer layers, or of another kind.
 *
 * \param layers The network. Options that a Multiplex was made with change nothing.
 * \param res The new network is stored here.
 * \param options The layers to keep, the kind of network, and the number of threads.
 * \return Error code: \c IGRAPH_EINVAL for an option that only a file can obey, or a kind whose
 *     directions, weights or two modes were dropped when the Multiplex was made.
 *
 * Time complexity: O(|V|+|E| log |E|).
 */
LINKPLEX_EXPORT igraph_error_t multiplex_with_options(Layers layers, Multiplex *res,
                                                      const ReadOptions &options);

} // namespace linkplex
