// What is known of the nodes besides their links. Method::learned uses it.
#pragma once

#include <linkplex/layers.hpp>

#include <string>
#include <vector>

namespace linkplex {

/// One column of a table of nodes, as entries in any order. A node without one has no value.
struct NodeAttribute {
    enum class Kind {
        category, ///< at most one `term` for each node
        number,   ///< at most one `value`; few whole numbers are tried as categories too
        words,    ///< any terms, such as tags; a `value` is how often, and without values each is 1
        vector,   ///< a `value` for each term, which is a dimension
    };

    std::string name{};
    Kind kind = Kind::category;
    /// The names of the categories, words or dimensions.
    std::vector<std::string> terms{};
    /// By entry. What the kind does not need stays empty.
    std::vector<int> node{};
    std::vector<int> term{};
    std::vector<igraph_real_t> value{};
};

/// A node that has no link yet.
struct Newcomer {
    /// GROUP:ID where the network has groups.
    std::string name{};
    /// Needed where the network has several node sets.
    std::string set{};
};

/**
 * \function multiplex_with_attributes
 * \brief A network with attributes for its nodes, and perhaps with newcomers.
 *
 * ReadOptions::attributes reads them from files instead.
 *
 * \param layers The network.
 * \param res The new network is stored here. Its nodes keep their ids.
 * \param attributes Each replaces one of the same name.
 * \param newcomers They get the next node ids, in this order, and the attributes may use those.
 * \return Error code: \c IGRAPH_EINVAL if entries do not fit their kind, or a newcomer is not new
 *     or lacks its set; \c IGRAPH_EINVVID for an unknown node.
 *
 * Time complexity: O(|V|+|E|+a log a), with a the number of entries.
 */
LINKPLEX_EXPORT igraph_error_t multiplex_with_attributes(
    Layers layers, Multiplex *res, const std::vector<NodeAttribute> &attributes,
    const std::vector<Newcomer> &newcomers = {});

/**
 * \function node_attributes
 * \brief The attributes of a network's nodes, as they were taken.
 *
 * \param multiplex The network.
 * \param res They are stored here, each with its entries in the order of the nodes.
 * \return Error code: \c IGRAPH_EINVAL for an empty network.
 *
 * Time complexity: O(the number of entries).
 */
LINKPLEX_EXPORT igraph_error_t node_attributes(const Multiplex &multiplex,
                                               std::vector<NodeAttribute> *res);

} // namespace linkplex
