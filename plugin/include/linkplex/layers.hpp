// The network that every function takes.
#pragma once

#include <linkplex/export.hpp>
#include <linkplex/kinds.hpp>

#include <igraph.h>

#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace linkplex {

namespace detail {
struct Network;
struct Access;
} // namespace detail

/**
 * \class Multiplex
 * \brief A network that is cleaned and indexed once, with the names of its nodes and layers.
 *
 * Filled by read_multiplex() or multiplex_create(). It is immutable, and copies share one network.
 */
class LINKPLEX_EXPORT Multiplex {
public:
    /// By node id; the size is the number of nodes.
    [[nodiscard]] const std::vector<std::string> &node_names() const noexcept;
    /// By layer index; the size is the number of layers.
    [[nodiscard]] const std::vector<std::string> &layer_names() const noexcept;

private:
    friend struct detail::Access;
    std::shared_ptr<const detail::Network> network_;
};

/**
 * \class Layers
 * \brief A non-owning view of the layers of a network, made implicitly.
 *
 * Graphs must have equal numbers of nodes. Each is taken as simple, undirected and unweighted, with
 * a warning that counts what was dropped. Graphs are indexed again by each call, in O(|V|+|E|)
 * time; a Multiplex is not. An edge whose attribute "weight" is 0 is no link. For other kinds of
 * network, see multiplex_create().
 */
class Layers {
public:
    Layers(const std::vector<igraph_t> &graphs) noexcept : graphs_(&graphs) {}
    Layers(const std::vector<const igraph_t *> &graphs) noexcept : pointers_(&graphs) {}
    Layers(const igraph_graph_list_t &graphs) noexcept : list_(&graphs) {}
    Layers(const igraph_graph_list_t *graphs) noexcept : list_(graphs) {}
    Layers(const Multiplex &multiplex) noexcept : multiplex_(&multiplex) {}

private:
    friend struct detail::Access;
    const std::vector<igraph_t> *graphs_ = nullptr;
    const std::vector<const igraph_t *> *pointers_ = nullptr;
    const igraph_graph_list_t *list_ = nullptr;
    const Multiplex *multiplex_ = nullptr;
};

/**
 * \function multiplex_create
 * \brief Indexes graphs once, for many calls.
 *
 * \param layers The layers. Nodes and layers keep their numbers, which become their names.
 * \param res The network is stored here; it does not refer to \p layers.
 * \param threads The number of threads, 0 for one on each core.
 * \return Error code: \c IGRAPH_EINVAL if there is no layer, or the layers differ in size.
 *
 * Time complexity: O(|V|+|E| log d), with d the largest degree.
 */
LINKPLEX_EXPORT igraph_error_t multiplex_create(Layers layers, Multiplex *res, int threads = 0);

/// What graphs do not hold as the attributes "weight" and "time" of edges, or "type" of vertices.
struct GraphData {
    /// For each layer, a value for each edge or none at all; or empty.
    std::vector<std::vector<igraph_real_t>> weights{};
    std::vector<std::vector<igraph_real_t>> times{};
    /// By node, or empty.
    std::vector<std::string> node_types{};
};

/**
 * \function multiplex_create
 * \brief Indexes graphs as a directed, weighted or typed network.
 *
 * \param layers The graphs. Attributes are read if igraph's C attribute table is installed.
 * \param res The network is stored here; it does not refer to \p layers.
 * \param kind What to make of them. An undirected graph stays undirected.
 * \param data Values that take the place of attributes.
 * \param threads The number of threads, 0 for one on each core.
 * \return Error code: as above, and \c IGRAPH_EINVAL for data of the wrong length, or a negative
 *     weight in a weighted network.
 *
 * Time complexity: as above.
 */
LINKPLEX_EXPORT igraph_error_t multiplex_create(Layers layers, Multiplex *res,
                                                const NetworkKind &kind, const GraphData &data = {},
                                                int threads = 0);

/**
 * \function multiplex_layers
 * \brief The cleaned layers as igraph graphs.
 *
 * \param layers The network.
 * \param res An initialised list. Its contents are replaced by one simple graph for each layer,
 *     directed if the layer is.
 * \param threads The number of threads, 0 for one on each core.
 * \return Error code: \c IGRAPH_EINVAL for an invalid network.
 *
 * Time complexity: O(L|V|+|E| log |E|) for L layers.
 */
LINKPLEX_EXPORT igraph_error_t multiplex_layers(Layers layers, igraph_graph_list_t *res,
                                                int threads = 0);

/**
 * \function find_layer
 * \brief The index of the layer with a label or id.
 *
 * \param multiplex The network.
 * \param res The index is stored here.
 * \param name A label, or the id that the file gave the layer.
 * \return Error code: \c IGRAPH_EINVAL, with the valid names, if no layer or several match.
 *
 * Time complexity: O(L) for L layers.
 *
 * \example examples/cpp/predict.cpp
 */
LINKPLEX_EXPORT igraph_error_t find_layer(const Multiplex &multiplex, igraph_integer_t *res,
                                          std::string_view name);

/**
 * \function find_nodes
 * \brief The ids of the nodes with these labels or file ids.
 *
 * \param multiplex The network.
 * \param res An initialised vector; one node id for each name is stored here.
 * \param names Labels, or the ids that the file gave the nodes.
 * \return Error code: \c IGRAPH_EINVAL if no node or several match a name.
 *
 * Time complexity: O(|V|) plus the number of names.
 */
LINKPLEX_EXPORT igraph_error_t find_nodes(const Multiplex &multiplex, igraph_vector_int_t *res,
                                          const std::vector<std::string> &names);

} // namespace linkplex
