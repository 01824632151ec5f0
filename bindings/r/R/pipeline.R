#' Splits and features for a model of your own
#'
#' `split_links()` gives the very split that [evaluate_links()] tests one layer on, with the same
#' seed. `pair_features()` describes pairs as the method `"learned"` does. `training_examples()`
#' gives the links and non-links that it is fitted on, each described without its own link.
#'
#' @inheritParams predict_links
#' @inheritParams score_links
#' @param columns The roles of the columns of `pairs`, as for [read_multiplex()].
#' @param ... Further [settings][linkplex-settings], such as `seed` and `protocol`. `split_links()`
#'   also takes `folds`, `repeats` and `negatives`.
#' @return `split_links()` gives a list of the data frames `train` and `test`; with several splits,
#'   a column `fold` tells them apart. The others give a data frame with `source`, `target` and a
#'   column for each feature. The examples also have `label`, `weight` (how many pairs the row
#'   stands for) and `fold`. For both, the seed is 1 unless you give another.
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' split <- split_links(net, "calls", seed = 1)
#' dim(training_examples(split$train, "calls", seed = 1))
#' pair_features(net, "calls", data.frame(source = "Lark", target = "Kite"), seed = 1)[1:4]
#' @export
split_links <- function(net, target = NULL, ...) {
  call <- prepare(net, target, NULL, ...)
  answer <- run_command("split", call$net, call$settings)
  lapply(list(train = answer$table, test = answer$details), function(table) {
    links <- with_ids(as_data_frame(table), call$net, FALSE)
    if (length(answer$networks) > 1) links else links[names(links) != "fold"]
  })
}

#' @rdname split_links
#' @export
pair_features <- function(net, target = NULL, pairs, columns = NULL, ...) {
  call <- prepare_features(net, target, ...)
  table <- run_on_pairs("features", call, "pairs", pairs, columns)$table
  with_ids(as_data_frame(table), call$net, FALSE)
}

#' @rdname split_links
#' @export
training_examples <- function(net, target = NULL, ...) {
  call <- prepare_features(net, target, examples = TRUE, ...)
  with_ids(as_data_frame(run_command("features", call$net, call$settings)$table), call$net, FALSE)
}

# Two seeds by lot could give the examples and the pairs different features.
prepare_features <- function(net, target, ..., seed = 1) {
  prepare(net, target, NULL, seed = seed, ...)
}

scores_in <- function(table, name) {
  if (!is.data.frame(table) || !is.numeric(table[["score"]])) {
    refuse("the method '", name, "' must give a data frame of source, target and score")
  }
  as_pairs(table, NULL, labelled = FALSE)[c("source", "target", "layer", "group", "score")]
}

# As the library takes them. A function sees each split's training network, and no more.
own_scores <- function(methods, call, has_test) {
  if (length(methods) > 0 && (is.null(names(methods)) || !all(nzchar(names(methods))))) {
    refuse("each of your own methods needs a name")
  }
  networks <- list(call$net)
  if (!has_test && any(vapply(methods, is.function, NA))) {
    settings <- call$settings[names(call$settings) %in% library_list(0:2, "split")$name]
    # The evaluation gives the same notes.
    indices <- suppressWarnings(run_command("split", call$net, settings)$networks)
    networks <- lapply(indices, multiplex_of_index, call$net$numbered, c(settings$threads, 0)[[1]])
  }
  unname(Map(function(method, name) {
    if (!is.function(method)) {
      return(c(scores_in(method, name), name = name))
    }
    by_fold <- lapply(networks, function(own) scores_in(method(own), name))
    folds <- rep(seq_along(by_fold), vapply(by_fold, function(own) length(own$score), 0L))
    c(do.call(Map, c(list(c), by_fold)), list(fold = folds, name = name))
  }, as.list(methods), names(methods)))
}
