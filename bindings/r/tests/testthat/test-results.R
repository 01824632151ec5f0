test_that("results equal those of the command line", {
  skip_if(Sys.getenv("LINKPLEX") == "", "LINKPLEX names no linkplex command")
  expect_same <- function(ours, command, ...) {
    output <- system2(Sys.getenv("LINKPLEX"), stdout = TRUE,
                      c(command, shQuote(village_path), ..., "--seed 5 --format csv -q"))
    theirs <- utils::read.csv(text = output, colClasses = vapply(ours, class, ""))
    expect_equal(plain(ours), plain(theirs), tolerance = 1e-15)
  }
  expect_warning(best <- predict_links(village, seed = 5, explain = TRUE), "usually more accurate")
  expect_same(best, "predict", "--explain")
  expect_same(predict_links(village, "texts", method = "learned", per_node = 1, seed = 5),
              "predict", "--target texts --method learned --per-node 1")
  expect_same(evaluate_links(village, "calls", repeats = 2, protocol = "exclusive", seed = 5),
              "evaluate", "--target calls --repeats 2 --protocol exclusive")
  expect_same(tune_weights(village, objective = "precision", seed = 5),
              "tune", "--objective precision")
})

test_that("one layer scores as igraph's Adamic-Adar over the mean degree", {
  graph <- multiplex_layers(village)$texts
  pairs <- t(utils::combn(length(village$nodes), 2))
  ours <- quietly(score_links(list(graph), 1, matrix(village$nodes[pairs], ncol = 2)))$score
  degrees <- igraph::degree(graph)
  expect_equal(ours * mean(degrees[degrees > 0]),
               igraph::similarity(graph, method = "invlogweighted")[pairs], tolerance = 1e-12)
})

test_that("the two split-free Lazega cases are reproduced", {
  folder <- file.path(Sys.getenv("LINKPLEX_DATA"), "paper", "laz")
  skip_if_not(dir.exists(folder), "LINKPLEX_DATA names no data folder")
  result <- suppressWarnings(evaluate_links(folder, 1:2, c("aa", "jc", "maa"), protocol = "paper"))
  expect_lt(max(abs(result$auc - c(0.6567, 0.6952, 0.7140, 0.5950, 0.5955, 0.8144))), 2e-4)
  expect_lt(max(abs(result$precision - c(0.1353, 0.2376, 0.2105, 0.0263, 0.0526, 0.2632))), 2e-4)
})

test_that("set.seed() fixes the splits", {
  auc <- function(seed) {
    set.seed(seed)
    evaluate_links(village, "calls", "aa")$auc
  }
  expect_identical(auc(1), auc(1))
  expect_false(auc(1) == auc(2))
})

test_that("given test links are ranked as auc_bounds() ranks their scores", {
  pairs <- as.data.frame(predict_links(village, "calls", eta = "uniform", top = 60))
  pairs$label <- rep(c(TRUE, FALSE, FALSE), 20)
  expected <- auc_bounds(pairs$score[pairs$label], pairs$score[!pairs$label])
  result <- evaluate_links(village, "calls", "maa", eta = "uniform", test = pairs)
  expect_equal(plain(result[names(expected)]), plain(expected))
  expect_equal(auc_bounds(c(2, 0), 1, 3)$auc_min, (1 + 1 / 2) * (1 - 1 / 4) / 2)
})

test_that("predicted links become a graph with their scores", {
  links <- predict_links(village, "calls", eta = "uniform")
  graph <- links_to_graph(links, village)
  expect_equal(igraph::edge_attr(graph, "score"), links$score)
  expect_equal(igraph::vertex_attr(graph, "name"), village$nodes)
  expect_output(print(links), "Weights for calls")
})

test_that("each plot draws, and the report names its seed", {
  strokes <- function(...) {
    grDevices::pdf(NULL)
    on.exit(grDevices::dev.off())
    grDevices::dev.control("enable")
    plot(...)
    length(grDevices::recordPlot()[[1]])
  }
  tuning <- tune_weights(village, step = 0.1)
  for (type in c("triangle", "matrix", "loss")) {
    expect_gt(strokes(tuning, type), 8)
  }
  expect_gt(strokes(tune_weights(multiplex(village, 1:2), "calls")), 8)
  expect_gt(strokes(evaluate_links(village, "calls", "aa")), 8)
  page <- write_report(village, tempfile(), "calls", "aa", repeats = 1, step = 0.1, seed = 42)
  expect_match(readLines(page), "seed = 42", all = FALSE)
})

test_that("a graph of test links counts as the same data frame does", {
  test <- data.frame(source = "Lark", target = c("Kite", "Rose", "Finch", "Ibis"),
                     layer = c("calls", "calls", "texts", "texts"), label = c(1, 0, 0, 1))
  results <- function(pairs) {
    list(plain(evaluate_links(village, 1:2, "aa", test = pairs)),
         plain(score_links(village, pairs = pairs, eta = "uniform")))
  }
  suppressWarnings(expect_identical(results(igraph::graph_from_data_frame(test)), results(test)))
})

test_that("a report replaces no file that was read", {
  path <- tempfile()
  file.copy(village_path, path)
  for (net in list(path, multiplex(multiplex(path), 1:2))) {
    expect_refusal(write_report(net, path), "also an input")
  }
  expect_refusal(write_report(village, tempfile(fileext = ".pdf")), "html")
  expect_identical(readLines(path), readLines(village_path))
})

test_that("partners may be nodes or a file", {
  net <- multiplex(data.frame(source = c(1, 1, 1, 2, 5), target = c(2, 3, 4, 6, 2)))
  best <- function(...) predict_links(net, method = "cn", nodes = 2, per_node = 5, ...)$target
  file <- tempfile()
  writeLines("3", file)
  expect_equal(best(partners = c(4, 5)), "4")
  expect_equal(best(without_partners = "4"), "3")
  expect_equal(best(partners = file), "3")
})

test_that("rules and their paths come from one model of several layers", {
  model <- fit_model(village, c("calls", "texts"), method = "learned", seed = 1)
  expect_output(print(model), "learned for 2 layers")
  found <- rules(village, "calls", model = model)
  expect_named(found, c("target", "rule", "weight", "confidence", "support"))
  expect_identical(rules(village, "calls", top = 1, seed = 1)$rule, found$rule[1])
  pair <- data.frame(source = "Finch", target = "Rose")
  paths <- explain_paths(village, "calls", pair, model = model)
  expect_match(paths$nodes, "^Finch > .*Rose$")
  maa <- fit_model(village, "calls", "maa")
  expect_refusal(explain_paths(village, "calls", pair, model = maa), "only")
})
