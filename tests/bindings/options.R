# Every option changes the result. Usage: Rscript options.R CHECKOUT
library(linkplex)
root <- commandArgs(trailingOnly = TRUE)[[1]]

commands <- list(
  predict = predict_links, score = score_links, evaluate = evaluate_links, tune = tune_weights,
  complete = function(...) complete_network(..., graphs = FALSE),
  features = function(..., examples = FALSE) {
    if (isFALSE(examples)) pair_features(...) else training_examples(...)
  },
  info = function(net, target, seed, describe = FALSE, ...) {
    if (isFALSE(describe)) summary(multiplex(net, ...)) else describe_multiplex(net)
  },
  report = function(net, ...) {
    on.exit(unlink("report.html"))
    write_report(net, "report.html", ...)
    grep("<h1", readLines("report.html"), value = TRUE)
  }
)

result_of <- function(command, words) {
  dir.create(folder <- tempfile())
  setwd(folder)
  inputs <- list.files(file.path(root, c("examples/data", "tests/options")), full.names = TRUE)
  file.copy(inputs, folder)
  values <- lapply(strsplit(sub("[^=]*=", "", words), ","), utils::type.convert, as.is = TRUE)
  settings <- list(network = "messages.csv", target = "calls", seed = 1)
  for (i in seq_along(words)) {
    settings[[sub("=.*", "", words[[i]])]] <- if (length(values[[i]]) > 0) values[[i]]
  }
  result <- suppressWarnings(do.call(commands[[command]], c(settings$network, settings[-1])))
  list(lapply(result, identity), tools::md5sum(list.files(recursive = TRUE)))
}

for (case in strsplit(readLines(file.path(root, "tests/options/cases.tsv"))[-(1:3)], "\t")) {
  further <- as.character(unlist(strsplit(case[-(1:3)], " ")))
  further <- sub("^instead", case[[1]], further)
  given <- result_of(case[[2]], c(further, paste0(case[[1]], "=", case[[3]])))
  if (identical(given, try(result_of(case[[2]], further), silent = TRUE))) {
    stop("the option ", case[[1]], " changed nothing")
  }
}
