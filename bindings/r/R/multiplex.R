#' Make a multiplex network
#'
#' Unless you ask otherwise, each layer is taken as simple, undirected and unweighted. A link of
#' weight 0 is no link; other weights, direction, repeats and self-loops are dropped, with a warning
#' that counts them. Times, from a column or edge attribute such as `time` or `date`, are kept.
#'
#' @section Kinds of network:
#' * `directed = TRUE`: links run from source to target, except in undirected graphs and in
#'   `undirected_layers`.
#' * `weighted = TRUE`: stronger links count for more.
#' * `two_mode = TRUE`: sources and targets are two node sets, such as users and items.
#' * `node_types`: a named vector, a data frame of nodes and types, or a path. The vertex attribute
#'   `type` says the same. A layer's candidates are the types that it joins.
#' * `one_mode = TRUE`: any two nodes may be linked.
#' * `attributes`: what is known of the nodes, for the method `"learned"`. It is a data frame with
#'   the nodes in its first column, a matrix with a row for each node, a path, a list of those, or
#'   `TRUE` for the attributes that a graph has. A node that only it names joins the network.
#' * `respondents`: the nodes whose outgoing links were observed, or a path. The rows of all others
#'   are unknown. So is a pair with `NA` in a matrix or a weight, or with a code in `unknown`.
#' * `non_links`: pairs that are known to be no links, or a path.
#' * `columns = c(group = "class")`: many small networks, whose ids may repeat.
#'
#' @param x One of:
#'   * a list of igraph graphs, one for each layer and named after it. Nodes are matched by vertex
#'     name, or by position if no graph has names;
#'   * one igraph graph with an edge attribute that names the layer;
#'   * a data frame with a row for each link, whose columns are judged as those of a file are, or a
#'     list with one for each layer and perhaps a table of nodes;
#'   * an adjacency or two-mode matrix, dense or sparse, or a list with one for each layer;
#'   * an array with a matrix for each layer; or statnet's `network` objects, alone or in a list;
#'   * paths, as for [read_multiplex()].
#' @param layers The layers to keep, in the order wanted. All nodes are kept.
#' @param columns For a data frame, the name or position of the column that has each role, as in
#'   `c(source = "ego", target = "alter", layer = "relation")`.
#' @param layer_attribute For one graph, the edge attribute that names the layer; by default
#'   `layer`, `type` or `relation`.
#' @param threads The number of threads, 0 for one on each core.
#' @param ... The kind of network. For paths, also further arguments of [read_multiplex()], such as
#'   `format` and `encoding`.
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
multiplex <- function(x, layers = NULL, columns = NULL, layer_attribute = NULL, threads = 0, ...) {
  if (is.character(x) && !is.matrix(x)) {
    return(read_multiplex(x, layers, columns = columns, layer_attribute = layer_attribute,
                          threads = threads, ...))
  }
  settings <- list(columns = as_column_choice(columns),
                   layer_attribute = as_word(layer_attribute, "`layer_attribute`"))
  if (inherits(x, "linkplex_multiplex")) {
    x <- up_to_date(x)
    if (is.null(c(layers, columns, layer_attribute)) && ...length() == 0) {
      return(x)
    }
    input <- list(links = links_of_multiplex(x), numbered = x$numbered)
    layers <- as_layers(layers, "`layers`", x$layers, x$layer_ids)
  } else {
    parts <- as_parts(x, settings)
    names_in <- function(field) unlist(lapply(parts, `[[`, field))
    input <- list(parts = parts, numbered = is.null(c(names_in("nodes"), names_in("column_nodes"))))
    known <- setdiff(c(names_in("layer"), names_in("layer_names")), "")
    layers <- as_layers(layers, "`layers`", known)
  }
  new_multiplex(input, c(settings, named_settings(layers = layers, threads = threads, ...)), x)
}

#' Read a multiplex network from files
#'
#' Reads tables, matrices, CoMuNeLab files and folders, multinet's `.mpx`, muxViz projects,
#' Infomap's `.net`, JSON, GraphML, GEXF, GML, Pajek, UCINET's DL, SIF, NCOL and LGL, also
#' compressed or in archives, and Excel's workbooks. `describe_multiplex()` gives a JSON text that
#' says how it reads them. Saved and corrected, that text is a `path` too.
#'
#' @param path A file, a folder, or one file for each layer.
#' @param layers The layers to keep, by label or id, in the order wanted. All nodes are kept.
#' @param format The name of a format, such as `"table"` or `"pajek"`; by default it is detected.
#' @param columns The header or number of the column that has each role, as in
#'   `c(source = "ego", target = "alter")`; or the role of each column in order (`"layer"`,
#'   `"source"`, `"target"`, `"weight"`, `"time"`, `"-"`).
#' @param encoding The encoding of the files; by default it is detected.
#' @param layer_attribute The edge attribute that names the layer in GraphML or GML.
#' @param threads The number of threads, 0 for one on each core.
#' @param ... Further options of the command line for input, with underscores in their names.
#' @inherit multiplex return
#' @examples
#' # A synthetic network.
#' read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' @export
read_multiplex <- function(path, layers = NULL, format = NULL, columns = NULL, encoding = NULL,
                           layer_attribute = NULL, threads = 0, ...) {
  settings <- named_settings(
    layers = as_names(layers, "`layers`"), input_format = format, encoding = encoding,
    columns = as_column_choice(columns), layer_attribute = layer_attribute, threads = threads, ...
  )
  new_multiplex(list(paths = as_paths(path, "`path`")), Filter(Negate(is.null), settings))
}

#' @rdname read_multiplex
#' @export
describe_multiplex <- function(path, ...) {
  run_command("info", read_multiplex(path, ...), list(describe = TRUE))$page
}

#' Add links to a network
#'
#' Gives a new network, as if all links had been read together. It keeps its kind and its
#' attributes.
#'
#' @param net A network from [multiplex()].
#' @param rows A data frame, a graph or paths, as for [multiplex()]. They may bring new nodes,
#'   layers and times. Rows that name no layer are for the network's only one.
#' @inheritParams multiplex
#' @param ... How to read a file, such as `encoding`.
#' @inherit multiplex return
#' @examples
#' net <- multiplex(data.frame(from = c("Ann", "Bo"), to = c("Bo", "Cy"), layer = "work"))
#' add_links(net, data.frame(from = "Cy", to = "Di", layer = "play"))
#' @export
add_links <- function(net, rows, columns = NULL, threads = 0, ...) {
  net <- multiplex(net)
  if (is.data.frame(rows) && nrow(rows) == 0) {
    return(net)
  }
  settings <- list(columns = as_column_choice(columns))
  input <- if (is.character(rows) && !is.matrix(rows)) {
    list(paths = as_paths(rows, "`rows`"))
  } else {
    list(parts = as_parts(rows, settings))
  }
  new_multiplex(c(input, list(index = index_of(net, as_threads(threads)))),
                c(settings, named_settings(threads = threads, ...)))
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

#' List the links of a network
#'
#' @param x A network from [multiplex()].
#' @param row.names,optional,... As for [as.data.frame()].
#' @inheritParams predict_links
#' @return A data frame with the columns `source`, `target` and `layer`, and `weight` and `time` if
#'   the network has them.
#' @examples
#' head(as.data.frame(read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))))
#' @export
as.data.frame.linkplex_multiplex <- function(x, row.names = NULL, # nolint: object_name_linter.
                                             optional = FALSE, ..., numeric_ids = FALSE) {
  x <- up_to_date(x)
  grouped <- length(x$node_groups) > 0
  links <- c(
    list(source = x$nodes[x$source], target = x$nodes[x$target], layer = x$layers[x$layer]),
    Filter(length, list(weight = x$weights, group = if (grouped) x$node_groups[x$source],
                        time = if (x$dated) .POSIXct(x$time, "UTC") else x$time))
  )
  as.data.frame(with_ids(list2DF(links), x, numeric_ids), row.names, optional, ...)
}
