#' Fit a model once, and keep it
#'
#' A model holds a method's options and parameters, and no links. Give it as `model` to
#' [predict_links()] or [score_links()], with any network of the same kind. Layers are matched by
#' name. It is plain data, so [saveRDS()] keeps it; `write_model()` writes the file that the
#' command line and C++ read too.
#'
#' @inheritParams predict_links
#' @param target The layers to predict. With several, or none, the one model serves them all.
#' @param ... Further [settings][linkplex-settings], such as `seed`.
#' @return An object of class `linkplex_model`. `write_model()` returns `file`, invisibly.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' model <- fit_model(net, "calls", method = "learned", seed = 1)
#' predict_links(net, model = model, top = 3)
#' @export
fit_model <- function(net, target = NULL, method = "maa", eta = NULL, ...) {
  call <- prepare(net, target, eta, method = if (!missing(method)) method, ...)
  new_model(run_command("fit", call$net, call$settings)$page)
}

new_model <- function(text) {
  structure(list(text = text), class = "linkplex_model")
}

#' @rdname fit_model
#' @param model The result of `fit_model()`.
#' @param file The path of a model file. It is checked when the model is used.
#' @export
write_model <- function(model, file) {
  if (!inherits(model, "linkplex_model")) {
    refuse("`model` must be the result of fit_model() or read_model()")
  }
  file <- as_paths(file, "`file`")
  if (length(file) != 1) {
    refuse("`file` must be one path")
  }
  call_library("write_model_file", list(text = model$text, path = file))
  invisible(unclass(file))
}

#' @rdname fit_model
#' @export
read_model <- function(file) {
  file <- as_paths(file, "`file`")
  lines <- tryCatch(readLines(file, encoding = "UTF-8", warn = FALSE), condition = function(cause) {
    refuse("cannot read the model: ", conditionMessage(cause))
  })
  if (!any(grepl("linkplex model", lines, fixed = TRUE, useBytes = TRUE))) {
    refuse(file, " is no saved model")
  }
  new_model(paste0(lines, "\n", collapse = ""))
}

#' @export
print.linkplex_model <- function(x, ...) {
  field <- function(name) {
    sub(paste0("(?s).*?\"", name, "\": \"(.*?)\",\n.*"), "\\1", x$text, perl = TRUE)
  }
  count <- sum(gregexpr('\n   "part": ', x$text, fixed = TRUE)[[1]] > 0)
  targets <- if (count > 0) paste(count, "layers") else paste("layer", field("target"))
  cat("A linkplex model: ", field("method"), " for ", targets, "\n", sep = "")
  invisible(x)
}

model_settings <- function(model) {
  if (!is.null(model) && !is.character(model) && !inherits(model, "linkplex_model")) {
    refuse("`model` must be the result of fit_model(), or the path of a saved model")
  }
  if (is.list(model)) list(model_text = model$text)
}
