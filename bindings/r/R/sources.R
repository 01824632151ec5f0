# From graphs and data frames to lists of links, whose ends and layers are positions among names.

# A factor keeps the order of its levels.
layers_of <- function(values, count, what) {
  text <- if (is.null(values)) rep("1", count) else as_names(values, what)
  layers <- unique(if (is.factor(values)) text[order(values)] else text)
  list(layers = if (count == 0) "1" else layers, layer = match(text, layers),
       ordered = is.factor(values))
}

is_table_or_matrix <- function(x) {
  is.data.frame(x) || is.matrix(x) || inherits(x, "Matrix")
}

links_of_table <- function(x, columns) {
  if (is.null(columns) && is_network_matrix(x)) {
    return(links_of_matrix(x))
  }
  links_of_frame(as.data.frame(x), columns)
}

links_of_frame <- function(frame, columns) {
  if (nrow(frame) == 0) {
    refuse("the data frame is empty; give one row for each link")
  }
  at <- find_columns(frame, columns)
  column <- function(role) if (!is.null(at[[role]])) frame[[at[[role]]]]
  if (sum(names(at) == "layer") > 1) {
    refuse("two columns name a layer; keep the rows within a layer, and one of the columns")
  }
  source <- as_names(column("source"), "the source column")
  target <- as_names(column("target"), "the target column")
  nodes <- unique(c(source, target))
  c(layers_of(column("layer"), nrow(frame), "the layer column"), list(
    nodes = nodes, source = match(source, nodes), target = match(target, nodes),
    weights = weights_of(column("weight"), nrow(frame))
  ), times_of(column("time")))
}

parts_of_graph <- function(graph) {
  names <- as_names(igraph::vertex_attr(graph, "name"), "the vertex attribute `name`")
  if (anyDuplicated(names)) {
    refuse("two vertices are named ", encodeString(names[anyDuplicated(names)], quote = "'"),
           "; give each its own name")
  }
  ends <- igraph::as_edgelist(graph, names = FALSE)
  attributes <- Filter(is.atomic, igraph::edge_attr(graph))
  roles <- call_library("find_roles", list(headers = as.character(names(attributes))))
  types <- igraph::vertex_attr(graph, "type")
  list(
    node_types = if (is.atomic(types) && length(types) > 0) text_or_blank(types, "the types"),
    times = if (any(roles == "time")) attributes[[match("time", roles)]],
    nodes = if (is.null(names)) as_names(seq_len(igraph::vcount(graph)), "the ids") else names,
    numbered = is.null(names), source = as.integer(ends[, 1]), target = as.integer(ends[, 2]),
    weights = weights_of(igraph::edge_attr(graph, "weight"), nrow(ends)),
    direction = 1L + igraph::is_directed(graph)
  )
}

links_of_graph <- function(graph, layer_attribute) {
  attributes <- igraph::edge_attr(graph)
  present <- as.character(names(attributes))
  found <- if (is.null(layer_attribute)) {
    which(call_library("find_roles", list(headers = present)) == "layer")
  } else {
    which(present == layer_attribute)
  }
  if (length(found) > 1 || length(found) == 0 && !all(c(present, layer_attribute) == "weight")) {
    refuse("choose the edge attribute that names the layer with `layer_attribute`, among: ",
           toString(present), "; for a single layer, pass list(graph)")
  }
  parts <- parts_of_graph(graph)
  values <- if (length(found) == 1) attributes[[found]]
  layers <- layers_of(values, length(parts$source), "the layer attribute")
  parts$direction <- rep(parts$direction, length(layers$layers))
  c(parts[names(parts) != "times"], layers, times_of(parts$times))
}

links_of_graphs <- function(graphs) {
  is_layer <- function(x) igraph::is_igraph(x) || is_network_matrix(x)
  if (!is.list(graphs) || length(graphs) == 0 || !all(vapply(graphs, is_layer, NA))) {
    refuse("a network must be a list of igraph graphs or matrices, one graph or matrix, a data ",
           "frame or a path")
  }
  layers <- as_names(if (is.null(names(graphs))) seq_along(graphs) else names(graphs), "the list")
  if (anyDuplicated(layers)) {
    refuse("two layers have the same name; give each its own")
  }
  parts <- lapply(graphs, function(x) {
    if (igraph::is_igraph(x)) parts_of_graph(x) else parts_of_matrix(x)
  })
  gather <- function(get) unlist(lapply(parts, get), use.names = FALSE)
  sizes <- gather(function(part) length(part$nodes))
  numbered <- unique(gather(function(part) part$numbered)[sizes > 0])
  if (length(numbered) > 1) {
    refuse("some graphs have vertex names and some have none; name the vertices of all or of none")
  }
  if (isTRUE(numbered) && any(sizes != sizes[[1]])) {
    refuse("graphs without vertex names are matched by position, but these have ", toString(sizes),
           " vertices; name the vertices, or add isolated ones")
  }
  nodes <- as.character(unique(gather(function(part) part$nodes)))
  c(times_of_layers(parts), list(
    node_types = types_of_layers(parts, nodes),
    nodes = nodes, layers = layers, ordered = TRUE, numbered = isTRUE(numbered),
    layer = rep(seq_along(parts), gather(function(part) length(part$source))),
    source = gather(function(part) match(part$nodes, nodes)[part$source]),
    target = gather(function(part) match(part$nodes, nodes)[part$target]),
    weights = gather(function(part) part$weights),
    direction = gather(function(part) part$direction)
  ))
}

# The position of the column that has each role, judged as in a file by a sample of the rows.
find_columns <- function(frame, columns, pairs = FALSE) {
  headers <- as_utf8(ifelse(is.na(names(frame)), "", names(frame)), "the header")
  rows <- round(seq(1, max(nrow(frame), 1), length.out = min(max(nrow(frame), 1), 1000)))
  cells <- lapply(frame, function(column) {
    text <- if (is.atomic(column)) as.character(column[rows]) else character(length(rows))
    iconv(enc2utf8(ifelse(is.na(text), "", text)), "UTF-8", "UTF-8", sub = "byte")
  })
  roles <- call_library("find_roles", list(headers = headers, columns = cells, pairs = pairs,
                                           chosen = as_column_choice(columns)))
  as.list(structure(seq_along(roles), names = roles))
}

# c(source = "ego") becomes "source=ego".
as_column_choice <- function(columns) {
  roles <- if (!is.null(names(columns))) paste0(names(columns), "=")
  if (!is.null(columns)) paste0(roles, as_names(columns, "`columns`"))
}

as_pairs <- function(pairs, columns, labelled) {
  if (igraph::is_igraph(pairs)) {
    ends <- igraph::as_edgelist(pairs)
    attributes <- Filter(is.atomic, igraph::edge_attr(pairs))
    roles <- call_library("find_roles", list(headers = as.character(names(attributes))))
    pairs <- list2DF(c(list(source = ends[, 1], target = ends[, 2]),
                       attributes[!roles %in% c("source", "target")]))
  }
  if (!is.data.frame(pairs) && !is.matrix(pairs)) {
    refuse("the pairs must be a data frame, a matrix of two columns, a graph or a path")
  }
  pairs <- as.data.frame(pairs)
  at <- find_columns(pairs, columns, pairs = TRUE)
  column <- function(role) if (!is.null(at[[role]])) pairs[[at[[role]]]]
  label <- if (labelled) column("label")
  if (!all(label %in% c(0, 1, TRUE, FALSE))) {
    refuse("the label column must hold 1 or TRUE for a link, and 0 or FALSE for a non-link")
  }
  unused <- Filter(function(values) setequal(values, 0:1), pairs[unlist(at[names(at) == "-"])])
  list(
    unused_labels = if (is.null(label) && length(unused) > 0) names(unused)[[1]],
    weights = weights_of(column("weight"), nrow(pairs)),
    source = as_names(column("source"), "the source column"),
    target = as_names(column("target"), "the target column"),
    layer = as_names(column("layer"), "the layer column"),
    label = as.double(label %in% c(1, TRUE))
  )
}
