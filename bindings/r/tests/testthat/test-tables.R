people <- c("Ann", "Bo", "Cy")
chain <- matrix(c(0, 2, 0, 2, 0, 1, 0, 1, 0), 3, dimnames = list(people, people))

counts <- function(...) {
  net <- suppressWarnings(multiplex(...))
  c(length(net$nodes), length(net$layers), sum(summary(net)$links))
}

test_that("a matrix is the same network, dense or sparse, with its columns in any order", {
  sparse <- Matrix::Matrix(chain, sparse = TRUE)
  for (x in list(chain, chain > 0, chain[, 3:1], sparse, sparse > 0, sparse[, 3:1])) {
    best <- predict_links(suppressWarnings(multiplex(x)), eta = "uniform", top = 1)
    expect_equal(c(best$source, best$target), c("Ann", "Cy"))
  }
  expect_equal(counts(list(work = chain, play = sparse[2:3, 2:3])), c(3, 2, 3))
})

test_that("a symmetric matrix gives each link once, and another is directed", {
  net <- multiplex(chain, weighted = TRUE)
  expect_equal(c(net$weights, net$direction), c(2, 1, 1))
  expect_equal(multiplex(chain * upper.tri(chain) > 0, directed = TRUE)$direction, 2L)
})

test_that("row 1 of a matrix that is not square is not column 1", {
  expect_equal(counts(rbind(c(1, 0, 1), c(0, 1, 1))), c(5, 1, 4))
  expect_equal(counts(table(user = c(1, 1, 2), film = c(1, 2, 3))), c(5, 1, 3))
})

test_that("a matrix of two columns is still a list of links", {
  expect_equal(counts(rbind(c(1, 2), c(2, 3))), c(3, 1, 2))
})

test_that("a data frame's columns are judged as a file's are", {
  mail <- data.frame(channel = c("mail", "phone", "mail"), sender = people,
                     recipient = c("Bo", "Cy", "Di"))
  expect_warning(net <- multiplex(mail), "source=sender")
  expect_equal(net$layers, c("mail", "phone"))
  expect_equal(counts(stats::setNames(mail, c("p", "q", "r"))), c(4, 2, 3))
  expect_equal(counts(mail, columns = c(target = "sender", source = "recipient")), c(4, 1, 3))
  expect_refusal(multiplex(mail, columns = c("sender", "recipient", "channel")), "holds nodes")
})

test_that("two modes come from a graph's structure, and from both halves of a matrix", {
  star <- igraph::make_graph(~ u1 - f, u2 - f)
  expect_equal(counts(star, two_mode = TRUE), c(3, 1, 2))
  expect_refusal(multiplex(igraph::make_ring(3), two_mode = TRUE), "odd length")
  expect_equal(counts(1 - diag(3), two_mode = TRUE), c(6, 1, 6))
  expect_equal(counts(rbind(c(1, 0, 1), c(0, 1, 1)), one_mode = TRUE), c(5, 1, 4))
})

test_that("weights and times are found as in a file", {
  triplets <- Matrix::sparseMatrix(c(1, 1), c(2, 2), x = c(1, 2), dims = c(2, 2), repr = "T")
  expect_equal(suppressWarnings(multiplex(triplets, weighted = TRUE))$weights, 3)
  expect_equal(multiplex(list(graph_of("a", "b", Weight = 5)), weighted = TRUE)$weights, 5)
  expect_equal(multiplex(graph_of("a", "b", time = 5))$time, 5)
})

test_that("the options of the input reach it from any command, or are refused", {
  links <- data.frame(source = c("a", "b"), target = c("b", "c"), x = c("p", "q"), y = c("q", "r"))
  best <- suppressWarnings(predict_links(links, method = "cn",
                                         columns = c(source = "x", target = "y")))
  expect_equal(c(best$source, best$target), c("p", "r"))
  expect_equal(counts(list(x = links[1:2], y = links[1:2])), c(3, 2, 4))
  expect_refusal(multiplex(links, layer_attribute = "zzz"), "is for graphs")
  expect_refusal(multiplex(village, columns = "source=a"), "already made")
})

test_that("data frames have the shapes and node sets of files", {
  listens <- data.frame(user = c(1, 1, 2, 3), artist = c(1, 2, 2, 3))
  friends <- data.frame(user = c(1, 2), friend = c(2, 3))
  net <- suppressWarnings(multiplex(list(listens = listens, friends = friends)))
  expect_equal(summary(net)$joins, c("user - artist", "user - user"))
  best <- suppressWarnings(predict_links(net, "listens", "uniform", nodes = "artist:1"))
  expect_equal(unlist(best[c("source", "target", "source_set", "target_set")], use.names = FALSE),
               c("2", "1", "user", "artist"))
  expect_equal(igraph::vcount(links_to_graph(best, net)), 6)
  class <- data.frame(id = 1:4, friend1 = c(2, 3, 4, 1), friend2 = c(3, NA, NA, NA), friend3 = NA)
  expect_equal(counts(class), c(4, 1, 5))
})

test_that("a description is a network", {
  path <- tempfile(fileext = ".json")
  writeLines(describe_multiplex(village_path), path)
  expect_equal(best_calls(path), best_calls(village))
})
