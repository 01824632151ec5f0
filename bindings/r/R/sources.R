# From data frames, graphs and matrices to the parts that the library reads.

part_kinds <- c(table = 0L, graph = 1L, matrix = 2L)

text_or_blank <- function(values, what) {
  as_utf8(ifelse(is.na(values), "", as.character(values)), what)
}

sampled_columns <- function(frame, most = 1000) {
  rows <- round(seq(1, max(nrow(frame), 1), length.out = min(max(nrow(frame), 1), most)))
  unname(Map(function(header, column) {
    text <- if (is.atomic(column)) as.character(column[rows]) else character(length(rows))
    list(header = header,
         sample = iconv(enc2utf8(ifelse(is.na(text), "", text)), "UTF-8", "UTF-8", sub = "byte"))
  }, text_or_blank(names(frame), "the header"), frame))
}

roles_of <- function(part, settings, pairs = FALSE) {
  call_library("find_roles", list(part = part, settings = as_settings(settings), pairs = pairs))
}

# A factor keeps the order of its levels.
column_values <- function(values, role) {
  if (role == "time" && inherits(values, c("Date", "POSIXt"))) {
    return(list(numbers = as.double(as.POSIXct(values)), dates = TRUE))
  }
  is_value <- role %in% c("time", "tie", "sign", "signed_weight") && is.numeric(values)
  if (is_value || role == "weight") {
    return(list(numbers = weights_of(values, length(values))))
  }
  text <- (if (role == "layer") as_names else text_or_blank)(values, paste("the", role, "column"))
  texts <- unique(if (is.factor(values)) text[order(values)] else text)
  list(codes = match(text, texts), texts = texts, ordered = is.factor(values))
}

weights_of <- function(weights, count) {
  if (!is.null(weights) && !is.numeric(weights) && !is.logical(weights)) {
    refuse("the weights must be numbers; convert or remove them")
  }
  if (is.null(weights)) rep(1, count) else as.double(weights)
}

# The library says which columns it needs. A graph's ends are positions already.
with_values <- function(part, frame, settings) {
  part[c("row_count", "columns")] <- list(nrow(frame), sampled_columns(frame))
  roles <- roles_of(part, settings)
  is_end <- roles %in% c("source", "target", "node")
  ends <- frame[is_end]
  if (part$kind == part_kinds[["table"]]) {
    ends <- Map(function(column, role) {
      named <- sum(roles == "target") == 1 | role != "target" |
        !(is.na(column) | as.character(column) %in% "")
      replace(rep(NA, length(column)), named, as_names(column[named], paste("the", role, "column")))
    }, ends, roles[is_end])
    part$nodes <- setdiff(unlist(ends, use.names = FALSE), NA)
    ends <- lapply(ends, match, part$nodes)
  }
  is_other <- !is_end & roles != "-"
  part$columns[is_end] <- Map(function(own, codes) c(own, list(codes = as.integer(codes))),
                              part$columns[is_end], ends)
  part$columns[is_other] <- Map(function(own, values, role) c(own, column_values(values, role)),
                                part$columns[is_other], frame[is_other], roles[is_other])
  layers <- lapply(part$columns[roles == "layer"], `[[`, "texts")
  c(part, list(layer_names = unlist(layers)))
}

graph_frame <- function(graph, names) {
  ends <- igraph::as_edgelist(graph, names = names)
  attributes <- Filter(is.atomic, igraph::edge_attr(graph))
  list2DF(c(list(source = ends[, 1], target = ends[, 2]), attributes))
}

graph_part <- function(graph, layer, settings) {
  types <- igraph::vertex_attr(graph, "type")
  with_values(list(
    kind = part_kinds[["graph"]], layer = layer, directed = igraph::is_directed(graph),
    nodes = as_names(igraph::vertex_attr(graph, "name"), "the vertex attribute `name`"),
    node_types = if (is.atomic(types) && length(types) > 0) text_or_blank(types, "the types"),
    node_count = igraph::vcount(graph)
  ), graph_frame(graph, names = FALSE), settings)
}

matrix_sides <- function(x) {
  list(kind = part_kinds[["matrix"]], node_count = nrow(x), column_count = ncol(x),
       nodes = as_names(rownames(x), "the row names"),
       column_nodes = as_names(colnames(x), "the column names"),
       sets = as.character(Filter(nzchar, names(dimnames(x)))))
}

# A base matrix may also be a list of links, as igraph::as_edgelist() gives.
is_network_matrix <- function(x) {
  if (!is.matrix(x)) return(inherits(x, "Matrix"))
  if (!is.numeric(x) || is.table(x)) return(is.atomic(x) && !is.character(x))
  first_rows <- as.data.frame(unname(x[seq_len(min(nrow(x), 100)), , drop = FALSE]))
  colnames(x) <- if (all(nzchar(colnames(x)))) colnames(x)
  call_library("is_matrix", c(matrix_sides(x), list(columns = sampled_columns(first_rows))))
}

# A sparse matrix is never made dense, and its repeated triplets add up.
matrix_part <- function(x, layer) {
  sparse <- inherits(x, "Matrix")
  cells <- if (sparse) Matrix::drop0(x) else x
  at <- (if (sparse) Matrix::which else which)(cells != 0 | is.na(cells), TRUE)
  c(matrix_sides(x), list(layer = layer, row_count = nrow(at), columns = list(
    list(codes = at[, 1]), list(codes = at[, 2]), list(numbers = as.double(x[at]))
  )))
}

is_part <- function(x) {
  igraph::is_igraph(x) || is.data.frame(x) || is.matrix(x) || inherits(x, c("Matrix", "network"))
}

# statnet's class. An edge that is marked as missing is a pair that was not observed.
statnet_part <- function(x, layer) {
  if (isTRUE(x$gal$hyper)) {
    refuse("a hypergraph has no pairs to predict")
  }
  edges <- Filter(Negate(is.null), x$mel)
  ends <- vapply(edges, function(edge) as.integer(c(edge$outl, edge$inl)), integer(2))
  values <- vapply(edges, function(edge) {
    if (isTRUE(edge$atl[["na"]])) NA_real_ else as.double(c(edge$atl[["weight"]], 1)[[1]])
  }, 0)
  names <- as_names(unlist(lapply(x$val, `[[`, "vertex.names")), "the vertex names")
  rows <- seq_len(if (x$gal$bipartite > 0) x$gal$bipartite else x$gal$n)
  columns <- if (x$gal$bipartite > 0) setdiff(seq_len(x$gal$n), rows) else rows
  if (x$gal$bipartite > 0) {
    ends <- rbind(pmin(ends[1, ], ends[2, ]), pmax(ends[1, ], ends[2, ]) - length(rows))
  } else if (!isTRUE(x$gal$directed)) {
    ends <- cbind(ends, ends[2:1, , drop = FALSE])
    values <- c(values, values)
  }
  list(kind = part_kinds[["matrix"]], layer = layer, row_count = ncol(ends),
       node_count = length(rows), column_count = length(columns), nodes = names[rows],
       column_nodes = names[columns],
       columns = list(list(codes = as.integer(ends[1, ])), list(codes = as.integer(ends[2, ])),
                      list(numbers = values)))
}

# The layers come last, or as in the package sna, first.
array_layers <- function(x) {
  size <- dim(x)
  asplit(x, if (size[[1]] != size[[2]] && size[[2]] == size[[3]]) 1 else 3)
}

as_part <- function(x, layer, settings) {
  if (inherits(x, "network")) {
    statnet_part(x, layer)
  } else if (igraph::is_igraph(x)) {
    graph_part(x, layer, settings)
  } else if (inherits(x, "Matrix") || (is.null(settings$columns) && is_network_matrix(x))) {
    matrix_part(x, layer)
  } else {
    with_values(list(kind = part_kinds[["table"]], layer = layer), as.data.frame(x), settings)
  }
}

as_parts <- function(x, settings) {
  if (is.atomic(x) && length(dim(x)) == 3) {
    layers <- array_layers(x)
    names <- as_names(if (is.null(names(layers))) seq_along(layers) else names(layers), "the array")
    return(unname(Map(matrix_part, layers, names)))
  }
  if (is_part(x)) {
    return(list(as_part(x, "", settings)))
  }
  if (!is.list(x) || length(x) == 0 || !all(vapply(x, is_part, NA))) {
    refuse("a network must be a list of igraph graphs, data frames or matrices, one of those, ",
           "or a path")
  }
  layers <- as_names(if (is.null(names(x))) seq_along(x) else names(x), "the list")
  unname(Map(as_part, x, layers, list(settings)))
}

# c(source = "ego") becomes "source=ego".
as_column_choice <- function(columns) {
  roles <- if (!is.null(names(columns))) paste0(names(columns), "=")
  if (!is.null(columns)) paste0(roles, as_names(columns, "`columns`"))
}

as_pairs <- function(pairs, columns, labelled) {
  if (igraph::is_igraph(pairs)) {
    pairs <- graph_frame(pairs, names = TRUE)
    roles <- roles_of(list(columns = lapply(names(pairs), function(own) list(header = own))),
                      list(), pairs = TRUE)
    pairs <- pairs[seq_along(roles) <= 2 | !roles %in% c("source", "target")]
  }
  if (!is.data.frame(pairs) && !is.matrix(pairs)) {
    refuse("the pairs must be a data frame, a matrix of two columns, a graph or a path")
  }
  pairs <- as.data.frame(pairs)
  roles <- roles_of(list(columns = sampled_columns(pairs)),
                    list(columns = as_column_choice(columns)), pairs = TRUE)
  column <- function(role) if (role %in% roles) pairs[[match(role, roles)]]
  label <- if (labelled) column("label")
  if (!all(label %in% c(0, 1, TRUE, FALSE))) {
    refuse("the label column must hold 1 or TRUE for a link, and 0 or FALSE for a non-link")
  }
  unused <- Filter(function(values) setequal(values, 0:1), pairs[roles == "-"])
  list(
    unused_labels = if (is.null(label) && length(unused) > 0) names(unused)[[1]],
    weights = weights_of(column("weight"), nrow(pairs)),
    source = as_names(column("source"), "the source column"),
    target = as_names(column("target"), "the target column"),
    layer = as_names(column("layer"), "the layer column"),
    label = as.double(label %in% c(1, TRUE)),
    group = as_names(column("group"), "the group column"),
    query = as_names(column("query"), "the query column"),
    score = if (is.numeric(column("score"))) as.double(column("score"))
  )
}
