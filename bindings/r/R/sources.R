# From graphs and data frames to lists of links, whose ends and layers are positions among names.

weights_of <- function(weights, count) {
  if (!is.null(weights) && !is.numeric(weights) && !is.logical(weights)) {
    refuse("the weights must be numbers; convert or remove them")
  }
  if (is.null(weights)) rep(1, count) else as.double(weights)
}

# A factor keeps the order of its levels.
layers_of <- function(values, count, what) {
  text <- if (is.null(values)) rep("1", count) else as_names(values, what)
  layers <- unique(if (is.factor(values)) text[order(values)] else text)
  list(layers = if (count == 0) "1" else layers, layer = match(text, layers),
       ordered = is.factor(values))
}

links_of_frame <- function(frame, columns) {
  at <- find_columns(frame, columns)
  column <- function(role) if (!is.null(at[[role]])) frame[[at[[role]]]]
  if (nrow(frame) == 0) {
    refuse("the data frame is empty; give one row for each link")
  }
  extra <- names(at) == "-" & tolower(names(frame)) != "type"
  if (is.null(at[["layer"]]) && is.null(columns) && any(extra)) {
    refuse("no column is named layer, type or relation; name the layer, source and target with ",
           "`columns`, or only the last two for a single layer")
  }
  source <- as_names(column("source"), "the source column")
  target <- as_names(column("target"), "the target column")
  nodes <- unique(c(source, target))
  c(layers_of(column("layer"), nrow(frame), "the layer column"), list(
    nodes = nodes, source = match(source, nodes), target = match(target, nodes),
    weights = weights_of(column("weight"), nrow(frame))
  ))
}

parts_of_graph <- function(graph) {
  names <- as_names(igraph::vertex_attr(graph, "name"), "the vertex attribute `name`")
  if (anyDuplicated(names)) {
    refuse("two vertices are named ", encodeString(names[anyDuplicated(names)], quote = "'"),
           "; give each its own name")
  }
  ends <- igraph::as_edgelist(graph, names = FALSE)
  list(
    nodes = if (is.null(names)) as_names(seq_len(igraph::vcount(graph)), "the ids") else names,
    numbered = is.null(names), source = as.integer(ends[, 1]), target = as.integer(ends[, 2]),
    weights = weights_of(igraph::edge_attr(graph, "weight"), nrow(ends)),
    directed = igraph::is_directed(graph) * as.double(nrow(ends))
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
  c(parts, layers_of(values, length(parts$source), "the layer attribute"))
}

links_of_graphs <- function(graphs) {
  if (!is.list(graphs) || length(graphs) == 0 || !all(vapply(graphs, igraph::is_igraph, NA))) {
    refuse("a network must be a list of igraph graphs, one graph, a data frame or a path")
  }
  layers <- as_names(if (is.null(names(graphs))) seq_along(graphs) else names(graphs), "the list")
  if (anyDuplicated(layers)) {
    refuse("two layers have the same name; give each its own")
  }
  parts <- lapply(graphs, parts_of_graph)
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
  list(
    nodes = nodes, layers = layers, ordered = TRUE, numbered = isTRUE(numbered),
    layer = rep(seq_along(parts), gather(function(part) length(part$source))),
    source = gather(function(part) match(part$nodes, nodes)[part$source]),
    target = gather(function(part) match(part$nodes, nodes)[part$target]),
    weights = gather(function(part) part$weights),
    directed = sum(gather(function(part) part$directed))
  )
}
