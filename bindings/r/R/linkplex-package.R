#' Link prediction in multiplex networks
#'
#' Make a network with [multiplex()] or [read_multiplex()]. Then [predict_links()] lists its most
#' likely missing links, [evaluate_links()] says how good such predictions are, and
#' [tune_weights()] shows which layers help to predict which.
#'
#' Errors have the class `linkplex_error`. What cleaning dropped, and any shortcut taken on a large
#' network, is told in warnings of the class `linkplex_warning`. Long work shows its progress if
#' `getOption("linkplex.progress", interactive())` is true, and can be interrupted.
#'
#' @references Aleta, Tuninetti, Paolotti, Moreno and Starnini (2020). Link prediction in multiplex
#'   networks via triadic closure. arXiv:2011.09126.
#' @useDynLib linkplex, .registration = TRUE, .fixes = "c_"
#' @name linkplex-package
#' @aliases linkplex
NULL
