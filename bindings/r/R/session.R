# Calls to the C++ library, with its errors and notes as R conditions.

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "linkplex_error"))
}

warn <- function(note) {
  warning(warningCondition(note, class = "linkplex_warning"))
}

call_library <- function(routine, arguments) {
  arguments$progress <- isTRUE(getOption("linkplex.progress", interactive()))
  outcome <- .Call(c_call_routine, routine, arguments)
  lapply(outcome$notes, warn)
  if (length(outcome$error) > 0) {
    refuse(outcome$error[[1]])
  }
  outcome$value
}

as_data_frame <- function(table) {
  names(table$columns) <- table$names
  list2DF(table$columns)
}

command_number <- function(command) {
  commands <- c("info", "predict", "score", "evaluate", "tune", "report", "fit", "rules",
                "doubt", "complete", "split", "features")
  match(command, commands) - 1L
}

run_command <- function(command, net, settings, pairs = NULL, scores = NULL) {
  answer_command(command, index_of(net, settings$threads), settings, pairs, scores)
}

answer_command <- function(command, index, settings, pairs = NULL, scores = NULL) {
  call_library("answer_command", list(
    command = command_number(command), index = index, settings = as_settings(settings),
    pairs = pairs, scores = scores
  ))
}

as_result <- function(answer, class, settings, ...) {
  structure(
    as_data_frame(answer$table),
    class = c(class, "data.frame"), details = setdiff(answer$table$names, answer$table$brief),
    seed = settings$seed, ...
  )
}
