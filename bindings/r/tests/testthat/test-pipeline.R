test_that("a function or a table is tested as a built-in method", {
  mine <- function(training) quietly(predict_links(training, "calls", method = "ra", top = 10000))
  result <- quietly(evaluate_links(village, "calls", list("ra", mine = mine), repeats = 2,
                                   seed = 1))
  expect_equal(result$method, c("ra", "mine"))
  expect_equal(result$auc[[1]], result$auc[[2]])
  split <- split_links(village, "calls", seed = 1)
  given <- evaluate_links(split$train, "calls", list(mine = mine(split$train)), test = split$test)
  built_in <- evaluate_links(village, "calls", "ra", seed = 1)
  expect_equal(given$mrr, built_in$mrr)
  ranks <- attr(built_in, "ranks")
  expect_equal(mean(1 / c(ranks$rank_from_source, ranks$rank_from_target)), built_in$mrr)
})

test_that("examples and pairs have the same features", {
  examples <- training_examples(village, "calls")
  pairs <- pair_features(village, "calls", data.frame(source = "Lark", target = "Kite"))
  expect_equal(setdiff(names(examples), names(pairs)), c("label", "weight", "fold"))
})

ties_with_gaps <- function() {
  ties <- outer(1:40, 1:40, function(u, v) as.numeric(u %/% 8 == v %/% 8 & (u * v + u) %% 5 < 3))
  diag(ties) <- 0
  ties[c(3, 12, 20), ] <- NA
  ties
}

test_that("a matrix, an array and a statnet network mark the same rows as unknown", {
  ties <- ties_with_gaps()
  best <- function(x) {
    links <- quietly(predict_links(multiplex(x, directed = TRUE), method = "learned", seed = 1))
    list(as.integer(links$source), links$score)
  }
  expect_true(all(best(ties)[[1]] %in% c(3, 12, 20)))
  expect_equal(best(array(ties, c(40, 40, 1))), best(ties))
  skip_if_not_installed("network")
  expect_equal(best(network::network(ties)), best(ties))
})

test_that("completed networks are graphs", {
  ties <- ties_with_gaps()
  net <- quietly(multiplex(ties, directed = TRUE))
  for (graph in quietly(complete_network(net, draws = 2, seed = 1))) {
    seen <- igraph::E(graph)$observed
    expect_equal(sum(seen), sum(ties, na.rm = TRUE))
    expect_setequal(igraph::as_edgelist(graph, names = FALSE)[!seen, 1], c(3, 12, 20))
  }
  expect_equal(nrow(quietly(doubt_links(net, seed = 1))), sum(ties, na.rm = TRUE))
})

test_that("a network saved in format 4 keeps its groups and gaps", {
  # In each class, 2 links 1, 3 and 4. In A, 1 to 3 is false; in B, 3 did not respond.
  net <- dget(test_path("format-4.txt"))
  listed <- function(...) {
    links <- quietly(predict_links(net, method = "learned", top = 20, ...))
    paste(links$group, links$source, links$target)
  }
  expect_setequal(listed(), c("B 3 1", "B 3 2", "B 3 4"))
  expect_equal(c("A 1 3", "A 3 1") %in% listed(protocol = "uniform"), c(FALSE, TRUE))
})
