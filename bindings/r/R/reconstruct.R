#' Doubtful links
#'
#' Lists the existing links, the least likely first. Each is scored as if it were hidden; with
#' `protocol = "everywhere"`, as if its pair were hidden from all layers.
#'
#' @inheritParams predict_links
#' @param top The number of links to list; by default all.
#' @param ... Further [settings][linkplex-settings], such as `seed`. The `method` is `"learned"`
#'   unless you name another.
#' @return A data frame with the columns `source`, `target`, `layer` and `score`.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' doubt_links(net, "calls", top = 3, seed = 1)
#' @export
doubt_links <- function(net, target = NULL, top = NULL, explain = FALSE, eta = NULL, ...) {
  call <- prepare(net, target, eta, top = top, explain = explain, ...)
  with_ids(as_data_frame(run_command("doubt", call$net, call$settings)$table), call$net, FALSE)
}

#' Completed networks
#'
#' Draws the missing links of the target layers, for multiple imputation. If some rows or pairs are
#' unknown (see [multiplex()]), only those get links. Otherwise `fraction` of the links are taken
#' to be missing. A warning gives their expected number, with an interval.
#'
#' @inheritParams predict_links
#' @param draws The number of completed networks.
#' @param graphs Whether to give graphs, or one table.
#' @param ... Further [settings][linkplex-settings], such as `seed`.
#' @return A list with an igraph graph for each draw, or with several layers a named list of graphs.
#'   The edge attribute `observed` is `FALSE` for a drawn link. With `graphs = FALSE`, a data frame
#'   with the columns `draw`, `source`, `target`, `layer` and `observed`.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' completed <- suppressWarnings(complete_network(net, "calls", draws = 3, seed = 1))
#' sapply(completed, function(layers) igraph::transitivity(layers$calls))
#' @export
complete_network <- function(net, target = NULL, draws = 1, graphs = TRUE, ...) {
  call <- prepare(net, target, NULL, draws = draws, ...)
  net <- call$net
  links <- as_data_frame(run_command("complete", net, call$settings)$table)
  if (!isTRUE(graphs)) {
    return(with_ids(links, net, FALSE))
  }
  key <- function(names, sets, groups) paste(groups, if (!is.null(links$source_set)) sets, names)
  nodes <- key(net$nodes, net$node_types, if (length(net$node_groups) > 0) net$node_groups)
  ends <- list(match(key(links$source, links$source_set, links[["group"]]), nodes),
               match(key(links$target, links$target_set, links[["group"]]), nodes))
  by_draw <- split(seq_len(nrow(links)), factor(links$draw, seq_len(draws)))
  unname(lapply(by_draw, function(rows) {
    layers <- Map(function(own, directed) {
      graph_on(net, lapply(ends, `[`, own), directed, list(observed = links$observed[own] == "yes"))
    }, split(rows, factor(links$layer[rows], net$layers)), is_directed_layer(net))
    if (length(layers) > 1) layers else layers[[1]]
  }))
}
