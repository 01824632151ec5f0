#' Rules, and the paths along them
#'
#' A rule, or metapath, is a sequence of layers that leads from a link's source to its target.
#' `rules()` lists those that `"learned"` finds, by falling weight. `explain_paths()` gives, for
#' each pair, up to five paths along them that add most to its score.
#'
#' @inheritParams predict_links
#' @inheritParams score_links
#' @param columns The roles of the columns of `pairs`, as for [read_multiplex()].
#' @param ... Further [settings][linkplex-settings], such as `seed`; or `model`, the result of
#'   [fit_model()]. `rules()` also takes `top`, the number of rules for each target.
#' @return `rules()` gives the columns `target` and `rule`; `weight`, the share of the target's
#'   links that the rule accounts for; `confidence`, the share of the pairs that it joins which are
#'   linked; and `support`, their number. `explain_paths()` gives `source`, `target`, `layer`,
#'   `rule`, `nodes` and `share`.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' rules(net, "calls", top = 3, seed = 1)
#' explain_paths(net, "calls", data.frame(source = "Lark", target = "Kite"), seed = 1)
#' @export
rules <- function(net, target = NULL, ...) {
  call <- prepare(net, target, NULL, ...)
  as_data_frame(run_command("rules", call$net, call$settings)$table)
}

#' @rdname rules
#' @export
explain_paths <- function(net, target = NULL, pairs, columns = NULL, ...) {
  method <- if (is.null(list(...)[["model"]])) "learned"
  call <- prepare(net, target, NULL, method = method, explain = TRUE, ...)
  paths <- as_data_frame(run_on_pairs("score", call, "pairs", pairs, columns)$details)
  if (is.null(paths$rule)) {
    refuse("only learned has rules and paths along them; give such a `model`")
  }
  with_ids(paths, call$net, FALSE)
}
