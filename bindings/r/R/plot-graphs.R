#' Plot a network or its predicted links
#'
#' A network gets a panel for each layer, with each node in the same place. Predicted or scored
#' links get a panel for each target; the higher the score, the wider the line.
#'
#' @param x A network from [multiplex()], or the result of [predict_links()] or [score_links()].
#' @param layers The layers to draw; by default all, with nine on a page.
#' @param col The colour of each layer's links.
#' @param ... Further arguments of [igraph::plot.igraph()], such as `vertex.size`.
#' @return `x`, invisibly.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' plot(net)
#' plot(predict_links(net, "calls", seed = 1))
#' @export
plot.linkplex_multiplex <- function(x, layers = x$layers, col = NULL, ...) {
  check_drawable(length(x$source), "select layers with multiplex(), or use write_report()")
  graphs <- lapply(multiplex_layers(x), igraph::simplify, edge.attr.comb = "ignore")
  all_links <- igraph::make_graph(rbind(x$source, x$target), length(x$nodes), directed = FALSE)
  places <- igraph::layout_with_fr(igraph::simplify(all_links))
  colours <- distinct_colours(length(layers), col)
  for_each_panel(x$layers, layers, 9, function(name) {
    draw_graph(graphs[[name]], list(...), layout = places, main = name, vertex.size = 3,
               edge.color = colours[[match(name, layers)]],
               vertex.label = if (length(x$nodes) <= 30) x$nodes else NA)
  })
  invisible(x)
}

#' @rdname plot.linkplex_multiplex
#' @export
plot.linkplex_links <- function(x, col = NULL, ...) {
  check_drawable(nrow(x), "ask for fewer with `top`")
  layer <- if (is.null(x[["layer"]])) rep("predicted links", nrow(x)) else x[["layer"]]
  layers <- unique(layer)
  colours <- distinct_colours(length(layers), col)
  x$source <- as_names(x$source, "the source column")
  x$target <- as_names(x$target, "the target column")
  for_each_panel(layers, layers, 4, function(name) {
    own <- x[layer == name, ]
    draw_graph(links_to_graph(own), list(...), main = name, vertex.size = 4,
               edge.color = colours[[match(name, layers)]],
               edge.width = 1 + 4 * shares_of(own$score, range(own$score)))
  })
  invisible(x)
}

check_drawable <- function(links, advice) {
  if (links > 50000) {
    refuse("more than 50,000 links cannot be told apart in a plot; ", advice)
  }
}

draw_graph <- function(graph, chosen, ...) {
  graphics::par(mar = c(1, 1, 2.5, 1))
  usual <- list(..., vertex.color = "white", vertex.label.color = "black", vertex.label.dist = 1.2,
                vertex.label.family = "sans", vertex.label.cex = 0.8, edge.arrow.size = 0.4)
  do.call(plot, c(list(quote(graph)), utils::modifyList(usual, chosen)))
}
