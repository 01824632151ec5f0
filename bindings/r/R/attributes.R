# Weights, times and node types, as the library takes them.

weights_of <- function(weights, count) {
  if (!is.null(weights) && !is.numeric(weights) && !is.logical(weights)) {
    refuse("the weights must be numbers; convert or remove them")
  }
  if (is.null(weights)) rep(1, count) else as.double(weights)
}

times_of <- function(times) {
  if (inherits(times, c("Date", "POSIXt"))) {
    return(list(time = as.double(as.POSIXct(times)), dated = TRUE))
  }
  if (is.null(times) || is.numeric(times)) {
    return(list(time = as.double(times)))
  }
  list(time_text = text_or_blank(times, "the times"))
}

iso_time <- function(time) {
  format(as.POSIXct(time), "%Y-%m-%dT%H:%M:%SZ", tz = "UTC")
}

text_or_blank <- function(values, what) {
  as_utf8(ifelse(is.na(values), "", as.character(values)), what)
}

# The library reads types from a file, so that they are judged in one place.
write_node_types <- function(types) {
  if (!is.data.frame(types)) {
    types <- list(names(types), types)
  }
  if (length(types) != 2) {
    refuse("`node_types` must have two columns, the node and its type")
  }
  quoted <- lapply(types, function(column) {
    paste0("\"", gsub("\"", "\"\"", as_names(column, "`node_types`"), fixed = TRUE), "\"")
  })
  path <- tempfile("node_types", fileext = ".csv")
  rows <- paste(quoted[[1]], quoted[[2]], sep = ",")
  writeLines(c("\ufeffnode,type", rows), path, useBytes = TRUE)
  as_paths(path, "the path")
}

# A layer without times counts as earlier than all others.
times_of_layers <- function(parts) {
  times <- lapply(parts, function(part) times_of(part$times))
  kinds <- unique(lapply(Filter(function(own) length(own[[1]]) > 0, times), names))
  if (length(kinds) != 1) {
    if (length(kinds) > 1) {
      warn("ignored the times, which are numbers in one layer and dates or text in another")
    }
    return(NULL)
  }
  blank <- if (kinds[[1]][[1]] == "time") NA_real_ else ""
  values <- unlist(Map(function(part, own) {
    if (length(own[[1]]) > 0) own[[1]] else rep(blank, length(part$source))
  }, parts, times), use.names = FALSE)
  structure(list(values, "dated" %in% kinds[[1]]), names = c(kinds[[1]][[1]], "dated"))
}

types_of_layers <- function(parts, nodes) {
  typed <- unique(do.call(rbind, lapply(parts, function(part) {
    if (length(part$node_types) > 0) data.frame(node = part$nodes, type = part$node_types)
  })))
  if (anyDuplicated(typed$node)) {
    refuse("the layers give the vertex ", encodeString(typed$node[anyDuplicated(typed$node)]),
           " different types; give it one, or remove the vertex attribute `type`")
  }
  if (!is.null(typed)) text_or_blank(typed$type[match(nodes, typed$node)], "the types")
}
