# Holds the installed package to a release: its functions, its examples and its stored networks.
# Usage: LINKPLEX=COMMAND Rscript check.R RELEASED_SOURCES
library(linkplex)
released <- normalizePath(commandArgs(trailingOnly = TRUE)[[1]])
package <- file.path(released, "bindings", "r")
script <- sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))
objects <- file.path(normalizePath(dirname(script)), "objects", paste0(basename(released), ".rds"))
setwd(tempdir())
invisible(file.symlink(file.path(released, "examples"), "examples"))

then <- new.env()
for (file in list.files(file.path(package, "R"), full.names = TRUE)) {
  sys.source(file, then)
}
namespace <- parseNamespaceFile("r", dirname(package))
methods <- paste(namespace$S3methods[, 1], namespace$S3methods[, 2], sep = ".")
stopifnot(namespace$exports %in% getNamespaceExports("linkplex"))
for (name in c(namespace$exports, methods)) {
  # Arguments may be given by position, so new ones must come after the released ones.
  all_before <- names(formals(then[[name]]))
  before <- all_before[cumsum(all_before == "...") == 0]
  today <- names(formals(utils::getFromNamespace(name, "linkplex")))
  stopifnot(all_before %in% today)
  if (!identical(today[seq_along(before)], before)) {
    stop(name, "() no longer starts with the arguments ", toString(before))
  }
}

run <- function(file) invisible(utils::capture.output(source(file, new.env(), print.eval = TRUE)))
for (page in list.files(file.path(package, "man"), full.names = TRUE)) {
  writeLines("", "example.R")
  tools::Rd2ex(page, "example.R")
  run("example.R")
}
task_pages <- file.path("docs/tasks", list.files(file.path(released, "docs/tasks")))
for (page in file.path(released, c("README.md", "docs/r.md", task_pages))) {
  lines <- readLines(page)
  if (!"```r" %in% lines) next
  first <- match("```r", lines) + 1
  writeLines(lines[first:(first - 2 + match("```", lines[first:length(lines)]))], "example.R")
  run("example.R")
}
for (script in list.files("examples/r", full.names = TRUE)) {
  run(script)
}

# R gives what the command line gives, which tests/release/check holds to the release.
expect_released <- function(today, command, ..., columns = TRUE) {
  output <- system2(Sys.getenv("LINKPLEX"), c(command, ..., "--format csv -q"), stdout = TRUE)
  expected <- utils::read.csv(text = output, na.strings = NULL)[columns]
  for (name in names(expected)[!vapply(expected, anyNA, NA)]) {
    if (!isTRUE(all.equal(today[[name]], expected[[name]], tolerance = 1e-14))) {
      stop("the column ", name, " of ", command, " has changed")
    }
  }
}
village <- "examples/data/village.csv"
expect_released(predict_links(village, eta = 3:1, explain = TRUE, degree_rule = "shift"),
                "predict", village, "--eta 3,2,1 --explain --degree-rule shift")
expect_released(
  evaluate_links(village, protocol = "paper", fraction = 0.1, objective = "precision", step = 0.1,
                 beta = 0.01, seed = 4, threads = 1),
  "evaluate", village,
  "--protocol paper --fraction 0.1 --objective precision --step 0.1 --beta 0.01 --seed 4"
)

stored <- dget(file.path(package, "tests", "testthat", "format-1.txt"))
writeLines(c("source,target,layer", "Ann,Bo,work", "Bo,Cy,play"), "stored.csv")
expect_released(summary(stored), "info", "stored.csv", columns = stored$info$names)
expect_released(suppressWarnings(predict_links(stored, eta = "uniform", top = 1)),
                "predict", "stored.csv", "--eta uniform --top 1")
stopifnot(identical(vapply(multiplex_layers(stored), igraph::ecount, 0), c(work = 1, play = 1)))

second_format <- file.path(package, "tests", "testthat", "format-2.txt")
if (file.exists(second_format)) {
  stopifnot(identical(as.data.frame(dget(second_format)), data.frame(
    source = c("Ann", "Bo"), target = c("Bo", "Cy"), layer = "asks", weight = c(1, 3),
    time = as.POSIXct(c("2025-01-01", "2025-02-01"), "UTC")
  )))
  stopifnot(igraph::is_directed(multiplex_layers(dget(second_format))$asks))
}

model_file <- file.path(released, "tests", "release", "models", "format-1-learned.json")
if (file.exists(model_file)) {
  saveRDS(then$read_model(model_file), "model.rds")
  pairs <- utils::read.csv(sub("json$", "csv", model_file))
  scores <- score_links(village, pairs = pairs[1:2], model = readRDS("model.rds"))$score
  stopifnot(all.equal(scores, pairs$score, tolerance = 1e-5))
}

# The release saved a network, a model of it, and that model's lists.
if (file.exists(objects)) {
  saved <- readRDS(objects)
  today <- predict_links(saved$net, model = saved$model, per_node = 1)
  stopifnot(all.equal(as.list(today)[names(saved$lists)], saved$lists, tolerance = 1e-5))
}
cat("The R package keeps the promises of", basename(released), "\n")
