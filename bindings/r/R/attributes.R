# The library reads attributes from files, so that they are judged in one place.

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

attribute_cells <- function(values) {
  if (is.list(values)) {
    values <- vapply(values, paste, "", collapse = ";")
  }
  known <- !is.na(values) & as.character(values) != ""
  text <- if (inherits(values, "POSIXt")) iso_time(values[known]) else values[known]
  text <- if (is.double(text) && !is.object(text)) sprintf("%.17g", text) else as.character(text)
  replace(character(length(values)), known, csv_cells(as_utf8(text, "`attributes`")))
}

csv_cells <- function(text) {
  paste0("\"", gsub("\"", "\"\"", text, fixed = TRUE), "\"")
}

write_attributes <- function(frame, path) {
  if (is.character(attr(frame, "row.names")) && !any(c("node", "id", "name") %in% names(frame))) {
    frame <- cbind(node = rownames(frame), frame)
  }
  rows <- do.call(paste, c(unname(lapply(frame, attribute_cells)), sep = ","))
  header <- paste(csv_cells(as_utf8(names(frame), "the header")), collapse = ",")
  writeLines(c(paste0("\ufeff", header), rows), path, useBytes = TRUE)
  path
}

# `network` is as the user gave it.
attribute_files <- function(given, network, folder) {
  graphs <- if (igraph::is_igraph(network)) list(network) else Filter(igraph::is_igraph, network)
  if (isTRUE(given)) {
    given <- Filter(function(own) length(own) > 1, lapply(graphs, graph_attributes))
    given <- if (is.character(network)) network else given
    if (length(given) == 0) {
      refuse("`attributes = TRUE` needs a graph whose vertices have attributes")
    }
  }
  tables <- if (is_part(given)) list(given) else as.list(given)
  paths <- Map(function(table, number) {
    if (is.character(table) && !is.matrix(table)) {
      return(table)
    }
    if (!is_part(table) || igraph::is_igraph(table)) {
      refuse("`attributes` must be a data frame, a matrix, a path, a list of those, or TRUE")
    }
    write_attributes(if (is.data.frame(table)) table else matrix_attributes(table, graphs),
                     file.path(folder, paste("attributes", number)))
  }, tables, seq_along(tables))
  as_paths(unlist(paths, use.names = FALSE), "`attributes`")
}
