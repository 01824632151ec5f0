# Tables of attributes as cells, which the library judges as it does those of a file.

graph_attributes <- function(graph) {
  values <- igraph::vertex_attr(graph)
  nodes <- if (is.null(values$name)) seq_len(igraph::vcount(graph)) else values$name
  list2DF(c(list(node = nodes), values[!names(values) %in% c("name", "id", "label")]))
}

# Its rows have names, or are the nodes of a graph in their order, or the nodes 1, 2 and so on.
matrix_attributes <- function(x, graphs) {
  nodes <- rownames(x)
  if (is.null(nodes)) {
    nodes <- if (length(graphs) > 0) graph_attributes(graphs[[1]])$node else seq_len(nrow(x))
  }
  if (length(nodes) != nrow(x)) {
    refuse("a matrix of attributes needs row names, or a row for each node of the graph")
  }
  if (is.matrix(x)) {
    return(list2DF(c(list(node = nodes), as.data.frame(x))))
  }
  at <- Matrix::which(Matrix::drop0(x) != 0, TRUE)
  features <- if (is.null(colnames(x))) at[, 2] else colnames(x)[at[, 2]]
  data.frame(node = nodes[at[, 1]], feature = features, value = as.double(x[at]))
}

attribute_texts <- function(values) {
  if (is.list(values)) {
    values <- vapply(values, paste, "", collapse = ";")
  }
  known <- !is.na(values) & as.character(values) != ""
  text <- if (inherits(values, "POSIXt")) iso_time(values[known]) else values[known]
  is_huge <- is.double(text) && !is.object(text) && any(abs(text) >= 2^53)
  text <- if (is_huge) sprintf("%.17g", text) else as_names(text, "`attributes`")
  replace(character(length(values)), known, text)
}

# A matrix, or a list of vectors of one length, becomes numbered columns.
attribute_columns <- function(values, name) {
  if (is.list(values) && !is.data.frame(values) && all(vapply(values, is.double, NA)) &&
        length(unique(lengths(values))) == 1) {
    values <- do.call(rbind, values)
  }
  if (is.null(dim(values))) {
    return(list(c(name, attribute_texts(values))))
  }
  lapply(seq_len(ncol(values)), function(i) c(paste(name, i - 1), attribute_texts(values[, i])))
}

# As the library's option attribute_cells takes them.
attribute_cells <- function(frame) {
  if (is.character(attr(frame, "row.names")) && !any(c("node", "id", "name") %in% names(frame))) {
    frame <- cbind(node = rownames(frame), frame)
  }
  columns <- do.call(c, unname(Map(attribute_columns, frame, as_utf8(names(frame), "the header"))))
  c(sprintf("%d", c(length(columns), nrow(frame))), unlist(columns))
}

# `network` is as the user gave it.
attribute_settings <- function(given, network) {
  graphs <- if (igraph::is_igraph(network)) list(network) else Filter(igraph::is_igraph, network)
  if (isTRUE(given)) {
    given <- Filter(function(own) length(own) > 1, lapply(graphs, graph_attributes))
    given <- if (is.character(network)) network else given
    if (length(given) == 0) {
      refuse("`attributes = TRUE` needs a graph whose vertices have attributes")
    }
  }
  tables <- if (is_part(given)) list(given) else as.list(given)
  is_path <- vapply(tables, function(table) is.character(table) && !is.matrix(table), NA)
  cells <- unlist(lapply(tables[!is_path], function(table) {
    if (!is_part(table) || igraph::is_igraph(table)) {
      refuse("`attributes` must be a data frame, a matrix, a path, a list of those, or TRUE")
    }
    attribute_cells(if (is.data.frame(table)) table else matrix_attributes(table, graphs))
  }), use.names = FALSE)
  paths <- unlist(tables[is_path], use.names = FALSE)
  list(attributes = if (any(is_path)) as_paths(paths, "`attributes`"),
       attribute_cells = if (!all(is_path)) structure(cells, class = "linkplex_words"))
}
