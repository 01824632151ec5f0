#' Find which layers help to predict which
#'
#' Finds the layer weights with which the Multiplex Adamic-Adar score best predicts links hidden in
#' the target layer.
#'
#' @inheritParams predict_links
#' @param ... Further [settings][linkplex-settings], such as `seed`.
#' @param method `"maa"` for its weights, or `"learned"` for that model's coefficients.
#' @return A data frame with a row for each `target` and `layer`: the weight `eta`, the `auc_loss`
#'   when that layer is left out, and the `auc` and `precision` on the hidden links. The attribute
#'   `surface` holds all weights tried, and [summary()] gives the weights as a matrix. For
#'   `"learned"`, the log-odds that one standard deviation of each feature adds, or with
#'   `losses = TRUE` the AUC that is lost without each layer.
#' @seealso [plot.linkplex_tuning()]
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' summary(tune_weights(net, seed = 1))
#' @export
tune_weights <- function(net, target = NULL, method = "maa", ...) {
  call <- prepare(net, target, NULL, method = if (!missing(method)) method, ...)
  answer <- run_command("tune", call$net, call$settings)
  if (!"eta" %in% answer$table$names) {
    kind <- if ("feature" %in% answer$table$names) "linkplex_coefficients" else "linkplex_losses"
    return(structure(as_data_frame(answer$table), class = c(kind, "data.frame")))
  }
  tuning <- as_result(answer, "linkplex_tuning", call$settings,
                      surface = as_data_frame(answer$details))
  faces <- lapply(answer$grids, as_face, call$net$layers)
  names(faces) <- unique(tuning$target)[seq_along(faces)]
  structure(tuning, faces = faces)
}

as_face <- function(face, layers) {
  corners <- layers[face$layers + 1]
  as_trials <- function(values) matrix(values, ncol = length(corners) + 2, byrow = TRUE)
  list(corners = corners, step = face$step, trials = as_trials(face$trials),
       best = as_trials(face$best))
}

#' @export
summary.linkplex_tuning <- function(object, value = c("eta", "auc_loss"), ...) {
  in_order <- function(names) factor(names, unique(names))
  tapply(object[[match.arg(value)]],
         list(target = in_order(object$target), layer = in_order(object$layer)), identity)
}

#' Write a report
#'
#' One self-contained HTML page with the layers, the methods side by side, the weights, and the
#' best predicted links with their reasons. The setting `figures` names a folder that gets each
#' picture as an SVG file, and `title` says what the heading calls the network.
#'
#' @inheritParams evaluate_links
#' @param ... Further [settings][linkplex-settings], such as `seed`; also `avoid`, as for
#'   [predict_links()].
#' @param file The page to write. An existing file is replaced only by a complete page.
#' @param repeats The number of splits to average: by default three, or one for a large layer.
#' @param top The number of links to list for each target.
#' @return `file`, invisibly.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' write_report(net, tempfile(fileext = ".html"), "calls", c("maa", "aa"), seed = 1)
#' @export
write_report <- function(net, file, target = NULL, methods = NULL, eta = NULL, repeats = NULL,
                         top = 10, ...) {
  call <- prepare(net, target, eta, methods = methods, repeats = repeats, top = top,
                  output = as_paths(file, "`file`"), ...)
  if (is.null(call$settings$title) && length(attr(call$net, "files")) == 0 &&
        is.name(substitute(net))) {
    call$settings$title <- as.character(substitute(net))
  }
  typed <- match.call()
  typed$seed <- as.double(call$settings$seed)
  call$settings$call <- paste(deparse(typed, 500, nlines = 4), collapse = " ")
  run_command("report", call$net, call$settings)
  invisible(file)
}
