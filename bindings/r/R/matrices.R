# From adjacency and two-mode matrices, dense or sparse, to lists of links.

# A base matrix may also be a list of links, as igraph::as_edgelist() gives.
is_network_matrix <- function(x) {
  if (!is.matrix(x) || !(is.numeric(x) || is.logical(x))) {
    return(inherits(x, "Matrix"))
  }
  roles <- call_library("find_roles", list(headers = as_utf8(as.character(colnames(x)), "`x`")))
  !all(c("source", "target") %in% roles) && any(signs_of_matrix(x))
}

signs_of_matrix <- function(x) {
  named <- !is.null(rownames(x))
  c(
    kind = is.logical(x) | is.table(x),
    same_names = named & setequal(rownames(x), colnames(x)),
    bits = (named | ncol(x) > 2) & all(x %in% 0:1),
    sparse = ncol(x) > 2 & isTRUE(mean(x == 0 | is.na(x)) >= 0.25),
    no_loops = ncol(x) > 2 & nrow(x) == ncol(x) & all(diag(x) %in% 0)
  )
}

# The cells that are neither 0 nor NA. A sparse matrix is never made dense.
cells_of <- function(x) {
  at <- if (inherits(x, "Matrix")) Matrix::which(x != 0, TRUE) else which(x != 0, TRUE)
  list(row = unname(at[, 1]), column = unname(at[, 2]), weight = as.double(x[at]))
}

# The row of each column if both are the same nodes, and otherwise NULL.
rows_of_columns <- function(x) {
  rows <- rownames(x)
  columns <- colnames(x)
  if (nrow(x) != ncol(x)) {
    return(NULL)
  }
  if (!is.null(rows) && setequal(rows, columns)) {
    return(match(columns, rows))
  }
  # read.csv() respells headers, and as.data.frame() makes some up.
  same <- is.null(rows) || is.null(columns) || identical(make.names(rows), columns) ||
    identical(columns, paste0("V", seq_along(columns)))
  if (same) seq_len(ncol(x))
}

parts_of_two_modes <- function(x, cells) {
  rows <- as_names(rownames(x), "the row names")
  columns <- as_names(colnames(x), "the column names")
  # Row 1 is not column 1.
  shared <- any(rows %in% columns)
  side <- function(labels, count, type) {
    if (is.null(labels)) {
      return(paste(type, seq_len(count)))
    }
    if (shared) paste(type, labels) else labels
  }
  list(
    nodes = c(side(rows, nrow(x), "row"), side(columns, ncol(x), "column")), numbered = FALSE,
    node_types = rep(c("row", "column"), dim(x)),
    source = cells$row, target = nrow(x) + cells$column, weights = cells$weight, direction = 1L
  )
}

# A symmetric matrix is undirected, and gives each link once.
parts_of_one_mode <- function(x, cells) {
  names <- as_names(if (is.null(rownames(x))) colnames(x) else rownames(x), "the matrix")
  forth <- order(cells$row, cells$column)
  back <- order(cells$column, cells$row)
  symmetric <- all(cells$row[forth] == cells$column[back], cells$column[forth] == cells$row[back],
                   cells$weight[forth] == cells$weight[back])
  kept <- !symmetric | cells$row <= cells$column
  list(
    nodes = if (is.null(names)) as_names(seq_len(nrow(x)), "the ids") else names,
    numbered = is.null(names), source = cells$row[kept], target = cells$column[kept],
    weights = cells$weight[kept], direction = 2L - symmetric
  )
}

parts_of_matrix <- function(x) {
  if (anyDuplicated(rownames(x)) || anyDuplicated(colnames(x))) {
    refuse("two rows or two columns of the matrix have the same name; give each its own")
  }
  cells <- cells_of(x)
  rows <- rows_of_columns(x)
  if (is.null(rows)) {
    return(parts_of_two_modes(x, cells))
  }
  cells$column <- rows[cells$column]
  parts_of_one_mode(x, cells)
}

links_of_matrix <- function(x) {
  parts <- parts_of_matrix(x)
  c(parts, layers_of(NULL, length(parts$source), "the layer"))
}
