#' Measure how well methods find hidden links
#'
#' Hides links of the target layer and ranks them against all pairs that the layer does not link.
#' All methods see the same splits. Weights and models are fitted without the hidden links, but
#' under `protocol = "paper"`. With `protocol = "temporal"` the test links are the latest, or those
#' from the time `split_at` on.
#'
#' @inheritParams predict_links
#' @param ... Further [settings][linkplex-settings], such as `seed`; also `per_node`, `partners`,
#'   `without_partners` and `avoid`, as for [predict_links()]; `folds`, `hits` and `negatives`.
#' @param methods The methods to compare, named as in [predict_links()], or `"all"`. By default, MAA
#'   and the classic baselines. A list may also hold your own, by name. Each is a function that
#'   takes a training network and returns a data frame of `source`, `target` and `score`; or with
#'   `test`, such a data frame. Pairs that it does not list rank last.
#' @param repeats The number of splits to average.
#' @param test Your own test links, instead of hidden ones, in any form that [score_links()] takes.
#'   A column `label` of 1 and 0 tells links from the non-links to rank them against.
#' @param drop_known,keep_known Whether to leave out test links that the target layer already has,
#'   or to count them as hits. By default they count only in a list with labels.
#' @param columns,encoding How to read `test`, or without it `net`, as in
#'   [multiplex()] and [read_multiplex()].
#' @return A data frame with a row for each target and method: `auc`, `precision`, the bounds
#'   `auc_min` and `auc_max`, `average_precision`, their standard deviations, `mrr`, `hits_at_1`,
#'   `hits_at_10`, each method's difference from the best as `auc_diff` with its 95% interval, and
#'   more. The attribute `curves` holds the curves of the first split, `splits` the metrics of
#'   each, `ranks` those of each test link, and `weights` the mean weights.
#' @seealso [plot.linkplex_evaluation()]
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' evaluate_links(net, "calls", c("maa", "aa", "learned"), repeats = 2, seed = 1)
#' @export
evaluate_links <- function(net, target = NULL, methods = NULL, eta = NULL, repeats = 1, test = NULL,
                           drop_known = FALSE, columns = NULL, encoding = NULL, ...,
                           keep_known = FALSE) {
  own <- if (is.list(methods)) Filter(Negate(is.character), methods)
  named <- if (is.list(methods)) unname(unlist(Filter(is.character, methods))) else methods
  call <- prepare(net, target, eta, methods = named, repeats = repeats, drop_known = drop_known,
                  keep_known = keep_known, encoding = encoding,
                  columns = if (is.null(test)) columns, ...)
  scores <- own_scores(own, call, has_test = !is.null(test))
  call$settings$only_scores <- if (length(own) > 0 && is.null(named)) TRUE
  answer <- run_on_pairs("evaluate", call, "test", test, columns, scores)
  as_result(answer, "linkplex_evaluation", call$settings,
            weights = as_data_frame(answer$weights), curves = as_data_frame(answer$details),
            splits = as_data_frame(answer$splits),
            ranks = with_ids(as_data_frame(answer$ranks), call$net, FALSE))
}

#' @export
print.linkplex_evaluation <- function(x, digits = 3, ...) {
  print(as.data.frame(x)[setdiff(names(x), attr(x, "details"))], digits = digits, ...)
  invisible(x)
}

#' AUC and its bounds for your own scores
#'
#' With `p1` and `p2` the shares of links and of non-links that score above zero, no order among
#' them can give an AUC below `(1 + p1) * (1 - p2) / 2`, or above that plus `p1 * p2`.
#'
#' @param positive The scores of the true links.
#' @param negative The scores of the non-links.
#' @param zero_negatives The number of further non-links that score zero.
#' @return A data frame of one row: `auc`, `precision`, `auc_min`, `auc_max`, `average_precision`,
#'   `p1`, `p2`, `positives` and `negatives`.
#' @examples
#' auc_bounds(c(0.9, 0.4, 0), c(0.5, 0.1), zero_negatives = 100)
#' @export
auc_bounds <- function(positive, negative = numeric(), zero_negatives = 0) {
  if (!is.numeric(positive) || !is.numeric(negative)) {
    refuse("`positive` and `negative` must be numeric vectors of scores")
  }
  as_data_frame(call_library("measure_scores", list(
    positive = as.double(positive), negative = as.double(negative),
    zero_negatives = as_count(zero_negatives, "`zero_negatives`", 2^53)
  )))
}
