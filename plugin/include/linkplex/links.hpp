// Networks from plain data, for programs that hold no igraph graphs.
#pragma once

#include <linkplex/attributes.hpp>
#include <linkplex/io.hpp>

#include <string>
#include <vector>

namespace linkplex {

/// What the input says of a layer.
enum class Direction { unstated, undirected, directed };

struct NamedLink {
    std::string source{};
    std::string target{};
    std::string layer = "1";
    igraph_real_t weight = 1; ///< 0 is no link
    igraph_real_t time = IGRAPH_NAN;
};

/// Pairs as positions among the layers and the nodes, counted from 0.
struct PairPositions {
    std::vector<int> layer{};
    std::vector<int> source{};
    std::vector<int> target{};
};

/// A network as a data frame holds it: each name once, and links as positions among the names.
struct LinkColumns {
    std::vector<std::string> nodes{};
    std::vector<std::string> layers{};
    /// By link, counted from 0.
    std::vector<int> layer{};
    std::vector<int> source{};
    std::vector<int> target{};
    /// By link, or empty. 0 is no link, and NaN is 1.
    std::vector<igraph_real_t> weight{};
    /// By layer, or empty.
    std::vector<Direction> direction{};
    /// The ids behind the names, if a file gave both; else empty.
    std::vector<std::string> node_ids{};
    std::vector<std::string> layer_ids{};
    /// False sorts the layers if all are numbers.
    bool keep_layer_order = true;
    /// The files that it was read from, which no output may replace.
    std::vector<std::string> files{};
    /// By link, or empty: times as numbers with NaN for none, or as text in the forms that files
    /// have.
    std::vector<igraph_real_t> time{};
    std::vector<std::string> time_text{};
    /// Whether `time` holds dates, as seconds since 1970.
    bool dated = false;
    /// By node, or empty.
    std::vector<std::string> node_types{};
    /// Set by multiplex_columns(): the order of the nodes, directions, weights and types then
    /// stand.
    bool cleaned = false;
    /// Their nodes are positions among `nodes`.
    std::vector<NodeAttribute> attributes{};
    /// Whether the nodes without links are newcomers, even if there are no attributes.
    bool has_newcomers = false;
    /// Pairs that were not observed. A node that is paired with itself stands for its whole row.
    PairPositions unknown{};
    /// Pairs that are known to be no links.
    PairPositions non_links{};
    /// By node, or empty. No candidate joins two groups. It needs `cleaned`, and `node_ids` of the
    /// form GROUP:ID.
    std::vector<std::string> node_groups{};
};

/**
 * \function multiplex_from_links
 * \brief Makes a network of named links.
 *
 * Nodes are numbered, and links cleaned, as by read_multiplex().
 *
 * \param res The network is stored here. It is left alone on failure.
 * \param links The links.
 * \param options The layers to keep, the kind of network, and the number of threads.
 * \return Error code: \c IGRAPH_EINVAL for an empty name, no link, or a network past a limit.
 *
 * Time complexity: as read_multiplex().
 */
LINKPLEX_EXPORT igraph_error_t multiplex_from_links(Multiplex *res,
                                                    const std::vector<NamedLink> &links,
                                                    const ReadOptions &options = {});

/**
 * \function multiplex_with_links
 * \brief A new network with further links, as if all had been read together.
 *
 * The links may bring new nodes, layers and times. Nodes are numbered anew, in the order of their
 * names. The network keeps its attributes and its kind: which layers are directed, whether links
 * have weights, and its node sets. A new node joins the set that its layer has at that end.
 *
 * \param layers The network. It stays as it is.
 * \param res The new network is stored here. It is left alone on failure.
 * \param links The further links.
 * \param threads The number of threads, or 0 for all cores.
 * \return Error code: \c IGRAPH_EINVAL for an empty name, a new node that could be in several
 *     sets, or a network past a limit.
 *
 * Time complexity: as read_multiplex() for all links.
 */
LINKPLEX_EXPORT igraph_error_t multiplex_with_links(Layers layers, Multiplex *res,
                                                    const std::vector<NamedLink> &links,
                                                    int threads = 0);

/**
 * \function multiplex_with_files
 * \brief As multiplex_with_links(), for the links in files.
 *
 * Rows that name no layer are for the network's only one, or else for that named after the file.
 *
 * \param layers The network. It stays as it is.
 * \param res The new network is stored here. It is left alone on failure.
 * \param paths As for read_multiplex().
 * \param options How to read the files. Those that would change the network's kind are refused.
 * \return Error code: as read_multiplex() and multiplex_with_links().
 *
 * Time complexity: as read_multiplex() for all links.
 */
LINKPLEX_EXPORT igraph_error_t multiplex_with_files(Layers layers, Multiplex *res,
                                                    const std::vector<std::string> &paths,
                                                    const ReadOptions &options = {});

/**
 * \function multiplex_from_columns
 * \brief As multiplex_from_links(), without a text for each link.
 *
 * \param res The network is stored here. It is left alone on failure.
 * \param columns The network.
 * \param options The layers to keep, the kind of network, and the number of threads.
 * \return Error code: \c IGRAPH_EINVAL if the columns do not fit together, or pass a limit.
 *
 * Time complexity: as read_multiplex().
 */
LINKPLEX_EXPORT igraph_error_t multiplex_from_columns(Multiplex *res, const LinkColumns &columns,
                                                      const ReadOptions &options = {});

/**
 * \function multiplex_columns
 * \brief A cleaned network as plain data, from which multiplex_from_columns() makes it again.
 *
 * \param layers The network.
 * \param res The columns are stored here.
 * \param threads The number of threads, 0 for one on each core.
 * \return Error code: \c IGRAPH_EINVAL for an invalid network.
 *
 * Time complexity: O(|V|+|E| log |E|).
 */
LINKPLEX_EXPORT igraph_error_t multiplex_columns(Layers layers, LinkColumns *res, int threads = 0);

} // namespace linkplex
