#' Settings for tuning and scoring
#'
#' [predict_links()], [score_links()], [evaluate_links()], [tune_weights()] and [write_report()]
#' take these by name.
#'
#' * `protocol`: which links are hidden, for testing and for tuning. `"uniform"` (the default)
#'   hides any links of the target layer; `"exclusive"` only links that no other layer has, and is
#'   the default with `candidates = "unlinked"`; `"paper"` does the same but tunes on the test
#'   links, as Aleta et al. did, and so is optimistic.
#' * `cold`: whether the pairs of nodes with no training link are left out of tests, validation and
#'   fitting (`"drop"`, the default) or count (`"keep"`, the default under `"paper"`).
#' * `fraction`: the share of the target layer's links that is hidden; 0.2 by default.
#' * `objective`: what tuning maximises, `"auc"` (the default) or `"precision"`.
#' * `step`: the step of the grid of weights; by default 0.01 for up to three layers, and a search
#'   for more.
#' * `degree_rule`: `"floor"` discounts a shared neighbour of degree k by `log(max(k, 2))`;
#'   `"shift"` uses `log(k + 1)` across layers, and is the default under the `"paper"` protocol.
#' * `beta`: the damping of `"katz"` and `"mkatz"`; 0.005 by default.
#' * `seed`: the seed of all random choices, as on the command line. By default it is drawn from
#'   R's generator, so [set.seed()] makes results repeatable.
#' * `threads`: the number of threads; by default 0, for one on each core. Results do not depend
#'   on it.
#'
#' @name linkplex-settings
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' predict_links(net, "calls", top = 3, objective = "precision", step = 0.1, seed = 7)
NULL

as_settings <- function(protocol = NULL, fraction = 0.2, objective = NULL, step = NULL,
                        degree_rule = NULL, beta = NULL, seed = NULL, threads = 0, cold = NULL) {
  list(
    protocol = as_word(protocol, "`protocol`"), fraction = as_number(fraction, "`fraction`"),
    objective = as_word(objective, "`objective`"), step = as_number(step, "`step`"),
    degree_rule = as_word(degree_rule, "`degree_rule`"), beta = as_number(beta, "`beta`"),
    seed = if (is.null(seed)) sample.int(1e9, 1) else as_count(seed, "`seed`", 0),
    threads = as_threads(threads), cold = as_word(cold, "`cold`")
  )
}

checked_settings <- function(...) {
  known <- names(formals(as_settings))
  if (...length() > 0 && (is.null(...names()) || !all(...names() %in% known))) {
    refuse("unknown or unnamed setting; choose from ", toString(known))
  }
  as_settings(...)
}

run_command <- function(command, net, target, methods, eta, settings, ...) {
  call_library("run_command", c(settings, list(
    command = command, network = unclass(net), methods = as_names(methods, "the method"),
    target = as_layers(target, "`target`", net$layers, net$layer_ids), eta = as_eta(eta, net), ...
  )))
}

as_result <- function(answer, class, settings, ...) {
  structure(
    as_data_frame(answer$table),
    class = c(class, "data.frame"), details = setdiff(answer$table$names, answer$table$brief),
    seed = settings$seed, ...
  )
}
