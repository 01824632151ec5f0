#' Convert to igraph graphs
#'
#' `links_to_graph()` makes a graph of predicted or scored links, with their other columns as edge
#' attributes. `multiplex_layers()` gives the cleaned layers of a network; one with times has an
#' edge for each row.
#'
#' @param links The result of [predict_links()] or [score_links()].
#' @param net A network from [multiplex()]. With it, `links_to_graph()` keeps the nodes that have no
#'   predicted link too.
#' @param directed Whether the graph is directed. By default it is if the links are; say so yourself
#'   after [subset()], which forgets that.
#' @return An igraph graph, directed if the layer is, or a named list of them with one vertex set.
#'   Node types become the vertex attribute `type`, which is logical for two modes.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' links_to_graph(predict_links(net, "calls", eta = "uniform", top = 5))
#' multiplex_layers(net)$calls
#' @export
links_to_graph <- function(links, net = NULL, directed = NULL) {
  if (!is.data.frame(links) || !identical(names(links)[1:2], c("source", "target"))) {
    refuse("`links` must be a data frame whose first columns are source and target")
  }
  net <- if (!is.null(net)) multiplex(net, threads = 1)
  directed <- c(directed, attr(links, "directed"), FALSE)[[1]]
  ends <- list(links$source, links$target)
  if (is.numeric(links$source)) {
    if (!isTRUE(all(unlist(ends) >= 1))) {
      refuse("vertex ids count from 1; give other nodes as text")
    }
    net <- list(nodes = seq_len(max(length(net$nodes), unlist(ends))), numbered = TRUE)
  } else {
    ends <- lapply(ends, as.character)
    sets <- list(links[["source_set"]], links[["target_set"]])
    if (isTRUE(attr(links, "two_name_sets")) || anyDuplicated(net$nodes)) {
      sets <- Map(function(set, side) if (is.null(set)) rep(side, nrow(links)) else set,
                  sets, c("source", "target"))
    }
    if (!is.null(links[["group"]])) {
      ends <- lapply(ends, function(names) paste0(links$group, ":", names))
      net <- if (!is.null(net)) replace(net, "nodes", list(net$node_ids))
      sets <- list(links[["source_set"]], links[["target_set"]])
    }
    net <- if (is.null(net)) nodes_of_ends(ends, sets) else net
    ends <- Map(position_of, ends, sets, list(net))
  }
  graph_on(net, ends, isTRUE(directed),
           as.list(links)[setdiff(names(links), c("source", "target"))])
}

nodes_of_ends <- function(ends, sets) {
  first <- !duplicated(paste(unlist(sets), unlist(ends)))
  list(nodes = unlist(ends)[first], node_types = unlist(sets)[first])
}

# Where the sets of a network share names, each end comes with its set.
position_of <- function(names, sets, net) {
  found <- match(paste(sets, names), paste(if (!is.null(sets)) net$node_types, net$nodes))
  if (anyNA(found)) {
    refuse("`net` has no node ", encodeString(names[is.na(found)][[1]], quote = "'"))
  }
  found
}

graph_on <- function(net, ends, directed, attributes) {
  graph <- igraph::make_empty_graph(length(net$nodes), directed)
  types <- net$node_types
  if (!isTRUE(net$numbered)) {
    graph <- igraph::set_vertex_attr(graph, "name", value = net$nodes)
  }
  if (length(net$node_groups) > 0) {
    graph <- igraph::set_vertex_attr(graph, "group", value = net$node_groups)
  }
  if (length(types) > 0) {
    two_modes <- length(unique(types)) == 2 && any(types %in% c("target", "column", "TRUE"))
    graph <- igraph::set_vertex_attr(
      graph, "type", value = if (two_modes) types %in% c("target", "column", "TRUE") else types
    )
  }
  igraph::add_edges(graph, rbind(ends[[1]], ends[[2]]), attr = attributes)
}

#' @rdname links_to_graph
#' @export
multiplex_layers <- function(net) {
  net <- multiplex(net, threads = 1)
  time <- if (net$dated) iso_time(.POSIXct(net$time)) else net$time
  attributes <- Filter(length, list(weight = net$weights, time = time))
  rows <- split(seq_along(net$layer), factor(net$layer, seq_along(net$layers), net$layers))
  Map(function(own, directed) {
    graph_on(net, list(net$source[own], net$target[own]), directed, lapply(attributes, `[`, own))
  }, rows, is_directed_layer(net))
}
