#' Methods and settings
#'
#' [predict_links()], [score_links()], [evaluate_links()], [tune_weights()] and [write_report()]
#' take the settings below by name, and `at`, `every` and `recurring` to forecast.
#' Without a `seed`, one is drawn from R's generator, so
#' [set.seed()] makes results repeatable. They also take the kind of network, as [multiplex()] does.
#'
#' @section Methods:
#' \Sexpr[results=rd,stage=render]{linkplex:::help_list(-1)}
#' @section Settings:
#' \Sexpr[results=rd,stage=render]{linkplex:::help_list(1)}
#' @name linkplex-settings
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' predict_links(net, "calls", top = 3, objective = "precision", step = 0.1, seed = 7)
NULL

# The library's methods (-1), or a group of its options: 0 for input, 1 for scoring.
library_list <- function(group, command = "predict") {
  rows <- as_data_frame(call_library("describe", list(command = command_number(command))))
  rows[rows$group %in% group, ]
}

# Their help, as Rd.
help_list <- function(group) {
  rows <- library_list(group)
  choices <- ifelse(grepl("|", rows$value, fixed = TRUE),
                    paste0(": ", gsub("|", ", ", rows$value, fixed = TRUE)), "")
  items <- sprintf("\\item{\\code{%s}%s}{%s}", rows$name, choices, rows$help)
  paste(c("\\describe{", items, "}"), collapse = "\n")
}

# The library checks the values; a NULL leaves its default.
as_settings <- function(settings) {
  settings <- Filter(Negate(is.null), settings)
  settings$threads <- as_threads(c(settings$threads, 0)[[1]])
  Map(function(value, name) {
    if (is.numeric(value)) {
      return(as.double(value))
    }
    is_checked <- inherits(value, c("linkplex_path", "linkplex_words"))
    text <- if (is_checked) value else as_names(value, paste0("`", name, "`"))
    if (is.logical(value)) tolower(text) else text
  }, settings, names(settings))
}

named_settings <- function(...) {
  settings <- list(...)
  if (...length() > 0 && (is.null(names(settings)) || !all(nzchar(names(settings))))) {
    refuse("a setting has no name; give each as name = value")
  }
  settings
}

# The network, and the settings of a command on it.
prepare <- function(net, target, eta, ...) {
  settings <- named_settings(...)
  input <- library_list(0)
  for_input <- Filter(Negate(is.null), settings[names(settings) %in% input$name])
  net <- do.call(multiplex, c(list(quote(net), threads = c(settings$threads, 0)[[1]]), for_input))
  settings <- settings[!names(settings) %in% input$name[input$for_all_input == 0]]
  settings$target <- as_layers(target, "`target`", net$layers, net$layer_ids)
  settings <- c(settings, weight_settings(eta, net), model_settings(settings[["model"]]))
  settings$model <- if (is.character(settings[["model"]])) as_paths(settings[["model"]], "`model`")
  for (name in intersect(c("known", "figures", "scores", "ranks"), names(settings))) {
    given <- settings[[name]]
    settings[[name]] <- if (!is.null(given)) as_paths(given, paste0("`", name, "`"))
  }
  settings <- node_settings(settings, net)
  settings <- lapply(settings, time_setting)
  # A saved model draws nothing.
  if (is.null(c(settings$seed, settings[["model"]], settings$model_text))) {
    settings$seed <- sample.int(1e9, 1)
  }
  list(net = net, settings = settings)
}

time_setting <- function(value) {
  if (inherits(value, "difftime")) {
    return(sprintf("%.3fs", as.double(value, units = "secs")))
  }
  if (inherits(value, c("Date", "POSIXt"))) iso_time(value) else value
}

# Partners are nodes, or the path of a file that lists them.
node_settings <- function(settings, net) {
  for (name in intersect(c("partners", "without_partners"), names(settings))) {
    given <- settings[[name]]
    is_file <- is.character(given) && length(given) == 1 && !given %in% c(net$nodes, net$node_ids)
    settings[[name]] <- if (is_file) as_paths(given, paste0("`", name, "`"))
    settings[[paste0(name, "_named")]] <- if (!is_file) as_names(given, paste0("`", name, "`"))
  }
  if (!is.null(settings[["nodes_file"]])) {
    settings$nodes_file <- as_paths(settings$nodes_file, "`nodes_file`")
  }
  settings$avoid <- as_layers(settings[["avoid"]], "`avoid`", net$layers, net$layer_ids)
  settings
}

# Pairs come as columns, or as a file that the setting `option` names.
run_on_pairs <- function(command, call, option, pairs, columns, scores = NULL) {
  if (is.character(pairs) && length(pairs) == 1) {
    call$settings[[option]] <- as_paths(pairs, "the path")
    call$settings$pair_columns <- c(call$settings$pair_columns, as_column_choice(columns))
    pairs <- NULL
  }
  run_command(command, call$net, call$settings,
              if (!is.null(pairs)) as_pairs(pairs, columns, labelled = command == "evaluate"),
              scores)
}
