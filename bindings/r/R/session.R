# Calls to the C++ library, with its errors and notes as R conditions.

refuse <- function(...) {
  stop(errorCondition(paste0(...), class = "linkplex_error"))
}

# The library names the options of the command line.
with_r_names <- function(text) {
  arguments <- c(
    "--drop-known" = "drop_known = TRUE", "--input-format" = "format", "--encoding" = "encoding",
    "--layer-attribute" = "layer_attribute", "--pair-columns" = "columns", "--columns" = "columns",
    "--cold keep" = "cold = \"keep\"", "--layers" = "layers"
  )
  for (flag in names(arguments)) {
    text <- gsub(flag, paste0("`", arguments[[flag]], "`"), text, fixed = TRUE)
  }
  text
}

call_library <- function(routine, arguments) {
  arguments$progress <- isTRUE(getOption("linkplex.progress", interactive()))
  outcome <- .Call(c_call_routine, routine, arguments)
  for (note in with_r_names(outcome$notes)) {
    warning(warningCondition(note, class = "linkplex_warning"))
  }
  if (length(outcome$error) > 0) {
    refuse(with_r_names(outcome$error[[1]]))
  }
  outcome$value
}

as_data_frame <- function(table) {
  names(table$columns) <- table$names
  list2DF(table$columns)
}
