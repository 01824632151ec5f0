#' Predict missing links
#'
#' `predict_links()` lists the most likely missing links of a layer, best first, and
#' `score_links()` scores given pairs. Pairs that score zero are never predicted. Tied links come in
#' the order of their nodes' names.
#'
#' @param net A network from [multiplex()], or anything that it takes.
#' @param target The layers to predict, by name, id or position; by default each in turn. A number
#'   that is the position of one layer and the name of another is refused.
#' @param eta The weights of the layers for `"maa"` and `"mkatz"`: one number for each layer, in
#'   their order or named; the result of [tune_weights()] for one target; or `"uniform"`. By
#'   default they are tuned on hidden links.
#' @param top The number of links to list.
#' @param per_node The number of links to list for each node, instead of `top`.
#' @param nodes List only links of these nodes.
#' @param candidates `"all"` pairs that the target layer does not link, or only the `"unlinked"`
#'   ones that no layer links. A `model` keeps the choice that it was fitted with.
#' @param method One of the [methods][linkplex-settings]: `"maa"` is the Multiplex Adamic-Adar
#'   score, and `"learned"` is usually more accurate. A baseline scores all layers together or, as
#'   in `"aa:calls"`, one. `"auto"` picks the best on hidden links. If none is named and MAA can
#'   only give zeros, as between two modes, `"learned"` is used.
#' @param explain Whether to add columns that split each score into its causes, for `"maa"` and
#'   `"learned"`. Only the sentence in `reason` is printed.
#' @param ... Further [settings][linkplex-settings], such as `seed`; or `model`, the result of
#'   [fit_model()] or the path of a saved one. `predict_links()` also takes `min_score`, to list all
#'   links that reach it, and `score_links()` takes `skip_unknown = TRUE`, to skip and count pairs
#'   with an unknown node. For `predict_links()`, `partners` and `without_partners`, each some nodes
#'   or the path of a file, say who may be suggested; `avoid` names layers whose links never are;
#'   `similar = TRUE` lists nodes that are alike; `incoming = TRUE` lists the links into each node;
#'   and `shard = "3/8"` lists a share of the nodes.
#' @param numeric_ids Whether to give nodes as numbers, to join them to a table with numeric ids.
#' @return A data frame with the columns `source`, `target` and `score`, and `layer` unless one
#'   target was named. Nodes are given by name, or by vertex id if the graphs had no names. The
#'   attribute `weights` holds the weights that were used. `score_links()` adds `linked`, which is
#'   `"yes"` for a pair that the target layer already links. Where a name is in several node sets,
#'   `source_set` and `target_set` say which is meant, and `nodes` also takes `"SET:NAME"`.
#' @seealso [links_to_graph()], [plot.linkplex_links()]
#' @examples
#' net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
#' set.seed(1)
#' predict_links(net, "calls", top = 5)
#' predict_links(net, "calls", eta = c(2, 1, 1), per_node = 2, nodes = "Lark", explain = TRUE)
#' score_links(net, "calls", data.frame(source = "Lark", target = "Kite"), method = "learned")
#' @export
predict_links <- function(net, target = NULL, eta = NULL, top = 10, per_node = NULL, nodes = NULL,
                          candidates = "all", method = "maa", explain = FALSE, ...,
                          numeric_ids = FALSE) {
  if (!missing(top) && !is.null(per_node)) {
    refuse("give `top` or `per_node`, not both")
  }
  counts <- lapply(list(top = top, per_node = per_node), function(k) {
    if (identical(k, Inf)) 2^53 else k
  })
  call <- prepare(net, target, eta, top = if (!missing(top)) counts$top,
                  per_node = counts$per_node, nodes = as_names(nodes, "`nodes`"),
                  candidates = if (!missing(candidates)) candidates,
                  method = if (!missing(method)) method, explain = explain, ...)
  as_links(run_command("predict", call$net, call$settings), call, numeric_ids)
}

#' @rdname predict_links
#' @param pairs A data frame with the columns source and target, and perhaps layer; a matrix of two
#'   columns; an igraph graph; or the path of a file of pairs.
#' @param columns,encoding How to read the pairs, as in [multiplex()] and [read_multiplex()].
#' @export
score_links <- function(net, target = NULL, pairs, eta = NULL, method = "maa", explain = FALSE,
                        columns = NULL, encoding = NULL, ..., numeric_ids = FALSE) {
  call <- prepare(net, target, eta, method = if (!missing(method)) method, explain = explain,
                  encoding = encoding, ...)
  as_links(run_on_pairs("score", call, "pairs", pairs, columns), call, numeric_ids)
}

as_links <- function(answer, call, numeric_ids) {
  links <- as_result(answer, "linkplex_links", call$settings,
                     weights = as_data_frame(answer$weights))
  directed <- is_directed_layer(call$net)
  named <- call$net$layers %in% call$settings$target | call$net$layer_ids %in% call$settings$target
  if (any(if (any(named)) directed[named] else directed)) {
    attr(links, "directed") <- TRUE
  }
  with_ids(links, call$net, numeric_ids)
}

with_ids <- function(links, net, numeric_ids) {
  for (end in if (net$numbered || isTRUE(numeric_ids)) c("source", "target")) {
    ids <- suppressWarnings(as.double(links[[end]]))
    if (!isTRUE(all(abs(ids) < 2^53)) || any(as_names(ids, "the ids") != links[[end]])) {
      refuse("some nodes' names are no plain numbers below 2^53; leave out `numeric_ids`")
    }
    links[[end]] <- if (net$numbered) as.integer(ids) else ids
  }
  links
}

#' @export
print.linkplex_links <- function(x, ...) {
  print(as.data.frame(x)[setdiff(names(x), attr(x, "details"))], ...)
  weights <- attr(x, "weights")
  for (target in unique(weights$target)) {
    own <- weights[weights$target == target, ]
    line <- paste0("Weights for ", target, ": ", toString(paste(own$layer, round(own$eta, 3))))
    cat(strwrap(encodeString(line), exdent = 2), sep = "\n")
  }
  invisible(x)
}
