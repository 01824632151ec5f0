test_that("every kind of input gives the same predictions", {
  expected <- best_calls(village)
  by_layer <- split(village_links[1:2], factor(village_links$layer, village$layers))
  graphs <- lapply(by_layer, function(links) graph_of(rev(links$target), rev(links$source)))
  renamed <- stats::setNames(village_links, c("who", "whom", "how"))
  inputs <- list(
    village_path, village_links, graphs, multiplex_layers(village),
    tibble::as_tibble(village_links),
    igraph::graph_from_data_frame(village_links, directed = FALSE),
    data.frame(lapply(village_links, function(column) factor(column, unique(column)))),
    multiplex(renamed, columns = c("how", "who", "whom"))
  )
  for (input in inputs) {
    expect_identical(best_calls(input), expected)
  }
})

test_that("graphs with different vertex sets are matched by name", {
  net <- multiplex(list(x = graph_of(c("a", "c"), c("b", "d")), y = graph_of("e", "b")))
  expect_equal(summary(net)$nodes, c(4, 2))
  links <- suppressWarnings(predict_links(net, 1, eta = c(y = 1, x = 1)))
  expect_equal(c(links$source, links$target), c("a", "e"))
})

test_that("graphs without names give the worked example, with ids from 1", {
  graphs <- list(numbered_graph(6, c(1, 3, 2, 3, 3, 4, 4, 5)),
                 numbered_graph(6, c(1, 4, 2, 5, 3, 5, 1, 3)),
                 numbered_graph(6, c(2, 4, 1, 5, 5, 6)))
  links <- score_links(graphs, 1, rbind(c(1, 2), c(2, 6)), eta = c(5, 3, 2))
  expect_identical(links$target, c(2L, 6L))
  expect_equal(links$score, c(0.374598592, 0.062470528))
  expect_equal(igraph::as_edgelist(links_to_graph(links)), rbind(c(1, 2), c(2, 6)))
})

test_that("numbers and text in any encoding stay the same nodes", {
  net <- multiplex(data.frame(from = c(1e5, 3e9), to = c(7L, 7L)))
  expect_equal(net$nodes, c("7", "100000", "3000000000"))
  names <- c("Zo\u00eb", iconv("Zo\u00eb", "UTF-8", "latin1"))
  net <- multiplex(data.frame(from = names, to = c("\u674e", "Al")))
  expect_equal(net$nodes, c("Al", "Zo\u00eb", "\u674e"))
})

test_that("numbers that may have been rounded or respelt are not taken in silence", {
  expect_refusal(multiplex(data.frame(from = 2^53 + 2, to = 1)), "as text")
  expect_length(multiplex(data.frame(from = 0.3, to = 0.1 + 0.2))$nodes, 2)
  expect_warning(multiplex(list(graph_of("1e+05", "7"), graph_of("100000", "8"))), "same number")
})

test_that("a number that could mean two layers is refused", {
  net <- multiplex(data.frame(from = "a", to = c("b", "c", "d"), layer = 2:4))
  expect_refusal(multiplex(net, 2), "ambiguous")
  expect_equal(c(multiplex(net, "2")$layers, multiplex(net, 4)$layers), c("2", "4"))
})

test_that("a path keeps its bytes", {
  path <- paste0(tempfile(), rawToChar(as.raw(0xe9)), ".csv")
  file.copy(village_path, path)
  expect_equal(read_multiplex(path)$layers, village$layers)
})

test_that("layers can be selected from a network", {
  expect_identical(best_calls(multiplex(village, c("friends", "calls"))),
                   best_calls(read_multiplex(village_path, c("friends", "calls"))))
})

test_that("tuned weights follow their layers' names", {
  tuning <- tune_weights(multiplex(village, 3:1), "calls", step = 0.1, seed = 1)
  for (eta in list(tuning, summary(tuning))) {
    expect_equal(attr(predict_links(village, "calls", eta), "weights")$eta, rev(tuning$eta))
  }
})

test_that("columns mean what they do in a file", {
  gephi <- data.frame(Source = "a", Target = "b", Type = "Undirected", Layer = "x")
  expect_equal(c(multiplex(gephi)$layers, multiplex(gephi[1:3])$layers), c("x", "1"))
  test <- data.frame(source = "Lark", target = c("Kite", "Rose"), y = c(TRUE, FALSE))
  expect_refusal(evaluate_links(village, "calls", "aa", test = test), "name it label")
})

test_that("cleaning warns, and a weight of zero is no link", {
  expect_warning(multiplex(data.frame(from = c("a", "a"), to = c("a", "b"))), "1 self-loop",
                 class = "linkplex_warning")
  expect_warning(net <- multiplex(graph_of(c("a", "b"), c("b", "c"), weight = 0:1)), "weight 0")
  expect_equal(summary(net)$links, 1)
})

test_that("doubtful input is refused", {
  named <- graph_of("a", "b")
  expect_refusal(multiplex(list(named, numbered_graph(2, 1:2))), "some have none")
  expect_refusal(multiplex(list(numbered_graph(3, 1:2), numbered_graph(2, 1:2))), "3, 2 vertices")
  expect_refusal(multiplex(list(a = named, a = named)), "same name")
  expect_refusal(multiplex(igraph::set_vertex_attr(named, "name", value = "a")), "named 'a'")
  expect_refusal(multiplex(graph_of("a", "b", kind = "x")), "layer_attribute")
  expect_refusal(multiplex(data.frame(from = c("a", NA), to = "b")), "NA .* position 2")
  expect_refusal(multiplex(data.frame(from = "\xff", to = "b")), "UTF-8")
  expect_refusal(multiplex(data.frame(a = 1, b = 2, c = 3)), "columns")
  expect_refusal(multiplex(list(1)), "list of igraph graphs")
  expect_refusal(read_multiplex(tempfile()), "cannot read")
})

test_that("bad arguments and damaged objects are errors", {
  expect_refusal(predict_links(village, "fax"), "calls, texts, friends")
  expect_refusal(predict_links(village, eta = c(1, NA, 1)), "eta")
  expect_refusal(predict_links(village, top = -1), "whole number")
  expect_refusal(predict_links(village, protocol = "best"), "uniform, exclusive, paper")
  expect_refusal(predict_links(village, sede = 1), "seed")
  expect_refusal(score_links(village, "calls", cbind("Lark", "Lark"), method = "maa"), "itself")
  expect_refusal(auc_bounds(NA_real_, 1), "NaN")
  village$source[[1]] <- 1000L
  expect_refusal(predict_links(village), "damaged")
})

test_that("a network saved in format 1 still opens", {
  links <- predict_links(dget(test_path("format-1.txt")), "work", eta = "uniform", top = 1)
  expect_equal(c(links$source, links$target), c("Ann", "Cy"))
})

test_that("a path takes the arguments that its errors advise", {
  path <- tempfile()
  writeLines(c("Ann,Bo,caf\xe9", "Bo,Cy,caf\xe9"), path, useBytes = TRUE)
  expect_refusal(multiplex(path, encoding = "UTF-8"), "`encoding`")
  expect_equal(multiplex(path, format = "mpx", encoding = "latin1")$layers, "caf\u00e9")
})

test_that("a network is indexed once for many calls, and again after it is read back", {
  index <- function(net) {
    predict_links(net, "calls", eta = "uniform")
    last_used$index
  }
  expect_identical(index(village), index(village))
  other <- multiplex(village, 1:2)
  expect_identical(best_calls(unserialize(serialize(village, NULL))), best_calls(village_path))
  expect_false(identical(index(other), index(village)))
})

test_that("the help lists the library's methods and settings", {
  expect_match(help_list(-1), "ra}}{resource allocation", fixed = TRUE)
  expect_match(help_list(1), "cold}: drop, keep", fixed = TRUE)
})

test_that("adding links equals reading all rows again", {
  first <- multiplex(village_links[1:100, ])
  rest <- village_links[-(1:100), ]
  path <- tempfile(fileext = ".csv")
  utils::write.csv(rest, path, row.names = FALSE)
  for (rows in list(rest, path)) {
    expect_identical(best_calls(add_links(first, rows)), best_calls(village))
  }
  expect_identical(add_links(first, rest[0, ]), first)
  expect_refusal(add_links(first, rest, directed = TRUE), "kind")
})
