#' Convert to igraph graphs
#'
#' `links_to_graph()` makes a graph of predicted or scored links, with their other columns as edge
#' attributes. `multiplex_layers()` gives the cleaned layers of a network.
#'
#' @param links The result of [predict_links()] or [score_links()].
#' @param net A network from [multiplex()]. With it, `links_to_graph()` keeps the nodes that have no
#'   predicted link too.
#' @return An undirected igraph graph, or a named list of them with one vertex set.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' links_to_graph(predict_links(net, "calls", eta = "uniform", top = 5))
#' multiplex_layers(net)$calls
#' @export
links_to_graph <- function(links, net = NULL) {
  if (!is.data.frame(links) || !identical(names(links)[1:2], c("source", "target"))) {
    refuse("`links` must be a data frame whose first columns are source and target")
  }
  nodes <- if (!is.null(net)) multiplex(net, threads = 1)$nodes
  if (is.numeric(links$source)) {
    if (!isTRUE(all(c(links$source, links$target) >= 1))) {
      refuse("vertex ids count from 1; give other nodes as text")
    }
    graph <- igraph::make_empty_graph(max(length(nodes), links$source, links$target), FALSE)
    return(igraph::add_edges(graph, rbind(links$source, links$target),
                             attr = as.list(links)[setdiff(names(links), c("source", "target"))]))
  }
  igraph::graph_from_data_frame(links, FALSE, if (!is.null(nodes)) data.frame(name = nodes))
}

#' @rdname links_to_graph
#' @export
multiplex_layers <- function(net) {
  net <- multiplex(net, threads = 1)
  ends <- data.frame(source = net$source, target = net$target)
  if (!net$numbered) {
    ends[] <- lapply(ends, function(node) net$nodes[node])
  }
  layers <- split(ends, factor(net$layer, seq_along(net$layers), net$layers))
  lapply(layers, links_to_graph, net)
}
