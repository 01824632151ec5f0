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
    dir.create(folder <- tempfile())
    on.exit(unlink(folder, recursive = TRUE), add = TRUE)
    settings$attributes <- attribute_files(settings$attributes, given, folder)
  }
  index <- call_library("index_network", c(input, list(settings = as_settings(settings))))
  parts <- call_library("list_network", list(index = index, threads = as_threads(settings$threads)))
  # The rows and columns of a two-mode matrix get names.
  numbered <- isTRUE(input$numbered) && !"row 1" %in% parts$nodes
  net <- structure(
    c(list(format = 3L, numbered = numbered), parts[names(parts) != "files"],
      list(info = answer_command("info", index, settings["threads"])$table)),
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
  if (!identical(net$format, 3L)) {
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
