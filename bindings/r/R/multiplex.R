#' Make a multiplex network
#'
#' Each layer is taken as simple, undirected and unweighted. A link of weight 0 is no link; other
#' weights, direction, repeats and self-loops are dropped, with a warning that counts them.
#'
#' @param x One of:
#'   * a list of igraph graphs, one for each layer and named after it. Nodes are matched by vertex
#'     name, or by position if no graph has names;
#'   * one igraph graph with an edge attribute that names the layer;
#'   * a data frame with the columns source (or from), target (or to) and layer (or type);
#'   * paths, as for [read_multiplex()].
#' @param layers The layers to keep, in the order wanted. All nodes are kept.
#' @param columns For a data frame with other headers, the names or positions of its layer, source
#'   and target columns.
#' @param layer_attribute For one graph, the edge attribute that names the layer; by default
#'   `layer`, `type` or `relation`.
#' @param threads The number of threads, 0 for one on each core.
#' @return An object of class `linkplex_multiplex`, which is plain data and can be saved. Its
#'   elements `nodes` and `layers` hold the names. [summary()] gives a data frame with the nodes and
#'   links of each layer.
#' @examples
#' work <- data.frame(from = c("Ann", "Bo", "Bo"), to = c("Bo", "Cy", "Di"))
#' play <- data.frame(from = c("Ann", "Di"), to = c("Di", "Ed"))
#' graphs <- lapply(list(work = work, play = play), igraph::graph_from_data_frame, directed = FALSE)
#' net <- multiplex(graphs)
#' net
#' multiplex(rbind(cbind(work, layer = "work"), cbind(play, layer = "play")))
#' @export
multiplex <- function(x, layers = NULL, columns = NULL, layer_attribute = NULL, threads = 0) {
  if (is.character(x) && !is.matrix(x)) {
    return(read_multiplex(x, layers, columns = columns, layer_attribute = layer_attribute,
                          threads = threads))
  }
  if (inherits(x, "linkplex_multiplex")) {
    return(select_layers(x, layers, threads))
  }
  links <- if (igraph::is_igraph(x)) {
    links_of_graph(x, as_word(layer_attribute, "`layer_attribute`"))
  } else if (is.data.frame(x) || is.matrix(x)) {
    links_of_frame(as.data.frame(x), columns)
  } else {
    links_of_graphs(x)
  }
  new_multiplex(call_library("build_network", c(links, list(
    node_ids = links$nodes, layer_ids = links$layers, threads = as_threads(threads),
    selected = as_layers(layers, "`layers`", links$layers)
  ))), isTRUE(links$numbered))
}

#' Read a multiplex network from files
#'
#' Reads CoMuNeLab files and folders, tables with a header, multinet's `.mpx`, muxViz projects,
#' Infomap's `.net`, and GraphML, GML, Pajek, NCOL, LGL and DL, gzipped or not.
#'
#' @param path A file, a folder, or one file for each layer.
#' @param layers The layers to keep, by label or id, in the order wanted. All nodes are kept.
#' @param format One of comunelab, table, mpx, muxviz, infomap, ncol, lgl, pajek, gml, graphml and
#'   dl; by default it is detected.
#' @param columns The role of each column (`"layer"`, `"source"`, `"target"`, `"weight"`, `"-"`), or
#'   the headers of the layer, source and target columns.
#' @param encoding The encoding of the files; by default it is detected.
#' @param layer_attribute The edge attribute that names the layer in GraphML or GML.
#' @param threads The number of threads, 0 for one on each core.
#' @inherit multiplex return
#' @examples
#' # A synthetic network.
#' read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' @export
read_multiplex <- function(path, layers = NULL, format = NULL, columns = NULL, encoding = NULL,
                           layer_attribute = NULL, threads = 0) {
  read <- call_library("read_files", list(
    paths = as_paths(path, "`path`"),
    selected = as_names(layers, "`layers`"), format = as_word(format, "`format`"),
    columns = as_names(columns, "`columns`"), encoding = as_word(encoding, "`encoding`"),
    layer_attribute = as_word(layer_attribute, "`layer_attribute`"), threads = as_threads(threads)
  ))
  # No report may replace these.
  structure(new_multiplex(read$network), files = normalizePath(read$files, mustWork = FALSE))
}

# Users save these objects, so a change to the elements needs a new format and a migration.
new_multiplex <- function(parts, numbered = FALSE) {
  structure(c(list(format = 1L, numbered = numbered), parts), class = "linkplex_multiplex")
}

select_layers <- function(net, layers, threads) {
  if (!identical(net$format, 1L)) {
    refuse("this multiplex object is damaged, or was saved by a later version of linkplex")
  }
  if (is.null(layers)) {
    return(net)
  }
  structure(new_multiplex(call_library("build_network", c(unclass(net), list(
    weights = rep(1, length(net$layer)), ordered = TRUE, threads = as_threads(threads),
    selected = as_layers(layers, "`layers`", net$layers, net$layer_ids)
  ))), net$numbered), files = attr(net, "files"))
}

#' @export
summary.linkplex_multiplex <- function(object, ...) {
  as_data_frame(object$info)
}

#' @export
print.linkplex_multiplex <- function(x, ...) {
  cat("A multiplex network: ", x$info$footer, "\n", sep = "")
  print(summary(x)[x$info$brief], digits = 3, row.names = FALSE)
  invisible(x)
}
