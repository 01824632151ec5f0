# A network is plain data, which users save. A change to its elements needs a new format, and a
# migration in up_to_date().

# The library's index of the network that was last used, so that further calls need not rebuild it.
last_used <- new.env()

# `input` holds `paths`, `parts` or `links`, and whether its nodes are `numbered`.
# `given` is the network as it came.
new_multiplex <- function(input, settings, given = input$paths) {
  types <- settings[["node_types"]]
  if (is.data.frame(types) || !is.null(names(types))) {
    settings$node_types <- write_node_types(types)
    on.exit(unlink(settings$node_types))
  }
  if (isFALSE(settings[["attributes"]])) {
    settings$attributes <- NULL
  } else if (!is.null(settings[["attributes"]])) {
    settings[c("attributes", "attribute_cells")] <- attribute_settings(settings$attributes, given)
  }
  settings <- observed_settings(settings)
  index <- call_library("index_network", c(input, list(settings = as_settings(settings))))
  multiplex_of_index(index, isTRUE(input$numbered), settings$threads)
}

# Respondents and non-links are paths, or go to the library as names.
observed_settings <- function(settings) {
  is_path <- function(given) is.character(given) && length(given) == 1
  respondents <- settings[["respondents"]]
  if (is.data.frame(respondents)) {
    if (length(respondents) != 2 || is.null(respondents[["group"]])) {
      refuse("a table of `respondents` must have a column of nodes and one named group")
    }
    nodes <- respondents[[setdiff(names(respondents), "group")]]
    respondents <- paste0(as_names(respondents$group, "the groups"), ":",
                          as_names(nodes, "the nodes"))
  }
  settings$respondents <- if (is_path(respondents)) as_paths(respondents, "`respondents`")
  settings$respondents_named <- if (!is_path(respondents)) as_names(respondents, "`respondents`")
  pairs <- settings[["non_links"]]
  settings$non_links <- if (is_path(pairs)) as_paths(pairs, "`non_links`")
  if (!is.null(pairs) && !is_path(pairs)) {
    pairs <- as_pairs(pairs, NULL, labelled = FALSE)
    group <- if (!is.null(pairs$group)) paste0(pairs$group, ":")
    words <- rbind(paste0(group, pairs$source), paste0(group, pairs$target),
                   if (is.null(pairs$layer)) "" else pairs$layer)
    settings$non_links_named <- structure(c(words), class = "linkplex_words")
  }
  settings
}

multiplex_of_index <- function(index, numbered, threads) {
  parts <- call_library("list_network", list(index = index, threads = as_threads(threads)))
  # The rows and columns of a two-mode matrix get names.
  numbered <- numbered && !"row 1" %in% parts$nodes
  net <- structure(
    c(list(format = 4L, numbered = numbered), parts[names(parts) != "files"],
      list(info = answer_command("info", index, list(threads = threads))$table)),
    class = "linkplex_multiplex", files = parts$files
  )
  list2env(list(net = net, index = index), last_used)
  net
}

up_to_date <- function(net) {
  if (identical(net$format, 1L)) {
    # Format 1 knew only undirected layers of one mode, without weights or times.
    net[c("format", "weights", "direction", "time", "dated", "node_types")] <-
      list(2L, double(), rep(1L, length(net$layers)), double(), FALSE, character())
  }
  if (identical(net$format, 2L)) {
    # Format 2 knew no attributes.
    net[c("format", "attributes", "has_newcomers")] <- list(3L, list(), FALSE)
  }
  if (identical(net$format, 3L)) {
    # Format 3 knew no unknown pairs, non-links or groups.
    none <- list(layer = integer(), source = integer(), target = integer())
    net[c("format", "unknown", "non_links", "node_groups")] <- list(4L, none, none, character())
  }
  if (!identical(net$format, 4L)) {
    refuse("this multiplex object is damaged, or was saved by a later version of linkplex")
  }
  net
}

is_directed_layer <- function(net) {
  net$direction == 2L
}

links_of_multiplex <- function(net) {
  c(unclass(net), list(files = attr(net, "files")))
}

index_of <- function(net, threads) {
  if (!identical(net, last_used$net)) {
    # Its notes were given when it was made.
    index <- suppressWarnings(call_library("index_network", list(
      links = links_of_multiplex(net), settings = as_settings(list(threads = threads))
    )))
    list2env(list(net = net, index = index), last_used)
  }
  last_used$index
}
