# Every option changes the result or the notes, or is refused. Usage: Rscript options.R CHECKOUT
library(linkplex)
root <- commandArgs(trailingOnly = TRUE)[[1]]
setwd(tempdir())
writeLines(c("source,target", "Tansy,Thyme", "Lark,Elm"), "pairs.csv")
writeLines(c("source,target", "Tansy,Thyme", "Lark,Nobody"), "strangers.csv")

commands <- list(
  predict = predict_links, score = score_links, evaluate = evaluate_links, tune = tune_weights,
  info = function(net, target, seed, ...) summary(multiplex(net, ...)),
  report = function(net, ...) {
    write_report(net, "report.html", ...)
    grep("<h1", readLines("report.html"), value = TRUE)
  }
)

outcome_of <- function(command, words) {
  values <- lapply(strsplit(sub("[^=]*=", "", words), ","), utils::type.convert, as.is = TRUE)
  settings <- list(target = "calls", seed = 1)
  settings[sub("=.*", "", words)] <- values
  notes <- character()
  keep_note <- function(note) {
    notes <<- c(notes, conditionMessage(note))
    invokeRestart("muffleWarning")
  }
  tryCatch(withCallingHandlers({
    network <- file.path(root, "examples/data/messages.csv")
    result <- do.call(commands[[command]], c(network, settings))
    list("shows", lapply(result, identity), notes)
  }, linkplex_warning = keep_note), linkplex_error = function(error) list("refused", error$message))
}

for (case in strsplit(readLines(file.path(root, "tests/options.tsv"))[-(1:2)], "\t")) {
  further <- as.character(unlist(strsplit(case[-(1:4)], " ")))
  given <- outcome_of(case[[2]], c(further, paste0(case[[1]], "=", case[[4]])))
  if (given[[1]] != case[[3]] || identical(given, outcome_of(case[[2]], further))) {
    stop("the option ", case[[1]], " gave ", toString(given))
  }
}
