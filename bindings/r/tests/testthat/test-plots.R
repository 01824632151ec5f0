# The text and the colours that a plot puts on its pages.
drawn <- function(code) {
  path <- tempfile(fileext = ".pdf")
  grDevices::pdf(path, compress = FALSE, useKerning = FALSE)
  tryCatch(code, finally = grDevices::dev.off())
  paste(iconv(readLines(path, warn = FALSE), "latin1", "ASCII", sub = ""), collapse = "\n")
}

sample_network <- function() {
  read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
}

red <- "1.000 0.000 0.000 (SCN|scn|RG|rg)"

test_that("curves show every target, the first split's figure, and the colours asked for", {
  quality <- evaluate_links(sample_network(), methods = "aa", repeats = 3, seed = 1)
  first <- evaluate_links(sample_network(), methods = "aa", seed = 1)
  page <- drawn(plot(quality, col = "red"))
  for (words in c(quality$target, sprintf("aa %.3f", first$auc), red)) {
    expect_match(page, words)
  }
  expect_match(drawn(plot(quality, "precision")), sprintf("aa %.3f", first$average_precision[[3]]))
  expect_false(grepl(red, drawn(plot(quality))))
})

test_that("networks, predictions and learned tunings have plots of their own", {
  net <- sample_network()
  expect_match(drawn(plot(net, col = "red")), paste0("(?s)", red, ".*friends"), perl = TRUE)
  expect_match(drawn(plot(predict_links(net, "calls", eta = "uniform"))), "Finch")
  expect_match(drawn(plot(tune_weights(net, "calls", "learned"))), "standard deviation")
  expect_match(drawn(plot(tune_weights(net, "calls", "learned", losses = TRUE))), "AUC lost")
  expect_match(drawn(plot(tune_weights(net, "calls"), col = c("white", "red"))), red)
  expect_error(plot(net, layers = "mail"), "choose from", class = "linkplex_error")
})

test_that("a network lists its links, and numeric ids join back", {
  links <- data.frame(source = c(1e5, 2, 3), target = c(2, 3, 4), layer = "a")
  listed <- as.data.frame(multiplex(links), numeric_ids = TRUE)
  expect_setequal(listed$source + listed$target, c(100002, 5, 7))
  best <- predict_links(links, "a", eta = 1, top = 1, nodes = 1e5, numeric_ids = TRUE)
  expect_identical(merge(best, data.frame(source = 1e5, name = "Ann"))$name, "Ann")
  expect_error(predict_links(sample_network(), "calls", method = "maa", numeric_ids = TRUE),
               "no plain numbers")
})

test_that("a loss below zero is drawn as it is", {
  losses <- structure(data.frame(target = "a", layer = c("b", "c"), auc_loss = c(0.1, -0.007)),
                      class = c("linkplex_losses", "data.frame"))
  file <- tempfile(fileext = ".pdf")
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  plot(losses)
  grDevices::dev.off()
  expect_true(any(grepl("(-0.007)", readLines(file, warn = FALSE), fixed = TRUE, useBytes = TRUE)))
})
