team_links <- subset(expand.grid(source = 1:60, target = 1:60),
                     source < target & source %% 3 == target %% 3 & (source * target) %% 7 < 3)
team_nodes <- data.frame(node = 1:61, team = paste0("t", 1:61 %% 3))

teams_for_newcomer <- function(net, ...) {
  found <- suppressWarnings(predict_links(net, nodes = 61, top = 5, seed = 1, ...))
  unique(as.integer(found$target) %% 3)
}

test_that("a newcomer gets its team, from a data frame or a matrix", {
  one_hot <- diag(4)[1:61 %% 3 + 1, ]
  for (given in list(team_nodes, list(team_nodes[-61, ], team_nodes[61, ]), one_hot + 0.5,
                     Matrix::Matrix(one_hot, sparse = TRUE))) {
    expect_equal(teams_for_newcomer(team_links, attributes = given), 1)
  }
})

test_that("a graph's own attributes are used when asked", {
  graph <- igraph::graph_from_data_frame(team_links, FALSE, team_nodes)
  expect_equal(teams_for_newcomer(graph, attributes = TRUE), 1)
  expect_length(multiplex(graph)$attributes, 0)
  expect_refusal(multiplex(team_links, attributes = TRUE), "needs a graph")
})

test_that("attributes are saved with a network", {
  net <- quietly(multiplex(team_links, attributes = team_nodes))
  multiplex(team_links[1:5, ], one_mode = TRUE)
  expect_equal(teams_for_newcomer(unserialize(serialize(net, NULL))), 1)
})

test_that("a newcomer of which nothing is known stays one in a saved network", {
  net <- quietly(multiplex(team_links, attributes = cbind(team_nodes[1], name = paste0("n", 1:61))))
  ask <- function(net) suppressWarnings(predict_links(net, nodes = 61, top = 5, seed = 1))
  before <- ask(net)
  multiplex(team_links[1:5, ], one_mode = TRUE)
  expect_equal(nrow(before), 5)
  expect_equal(ask(unserialize(serialize(net, NULL))), before)
})

test_that("a network saved in format 3 still opens", {
  expect_equal(teams_for_newcomer(dget(test_path("format-3.txt"))), 1)
})

test_that("ids with decimals and embeddings reach the library as they are", {
  ring <- data.frame(source = 1:6 + 0.1, target = c(2:6, 1) + 0.1)
  people <- data.frame(id = 1:6 + 0.1)
  for (embedding in list(lapply(1:6, function(i) i / 7 + 1:8), matrix(1:48 / 7, 6))) {
    people$embedding <- embedding
    quietly(expect_warning(net <- multiplex(ring, attributes = people), "a vector of 8"))
    expect_length(net$nodes, 6)
  }
})
