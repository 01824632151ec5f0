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
  expect_equal(parts_of_matrix(chain)[c("weights", "direction")],
               list(weights = c(2, 1), direction = 1L))
  expect_equal(parts_of_matrix(chain * upper.tri(chain))$direction, 2L)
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
