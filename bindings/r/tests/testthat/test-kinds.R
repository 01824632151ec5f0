# As a later R process would get it, with no index at hand.
reopened <- function(x) {
  path <- tempfile()
  saveRDS(x, path)
  multiplex(data.frame(source = "a", target = "b"))
  readRDS(path)
}

rich_links <- transform(village_links, weight = seq_along(source) %% 5 + 1,
                        date = as.Date("2025-01-01") + (seq_along(source) * 37) %% 100)
purchases <- unique(data.frame(source = (1:300 * 7) %% 31, target = (1:300)^2 %% 23,
                               layer = "buys"))

test_that("frames, graphs, files and saved networks agree on direction, weights and times", {
  path <- tempfile(fileext = ".csv")
  utils::write.csv(rich_links, path, row.names = FALSE)
  # igraph turns dates into numbers of days.
  as_text <- transform(rich_links, date = format(date))
  graph <- igraph::graph_from_data_frame(as_text)
  graphs <- lapply(split(as_text, factor(rich_links$layer, village$layers)),
                   igraph::graph_from_data_frame)
  net <- multiplex(rich_links, directed = TRUE, weighted = TRUE)
  quality <- function(x, ...) {
    plain(quietly(evaluate_links(x, "calls", c("maa", "learned"), protocol = "temporal",
                                 split_at = as.Date("2025-03-20"), seed = 1, ...)))
  }
  expected <- quality(net)
  expect_equal(expected$positives + expected$cold_links,
               rep(sum(rich_links$layer == "calls" & rich_links$date >= "2025-03-20"), 2))
  for (x in list(path, graph, graphs, multiplex_layers(net))) {
    expect_equal(quality(x, directed = TRUE, weighted = TRUE), expected)
  }
  expect_equal(quality(reopened(net)), expected)
})

test_that("a tuning on directed layers gives the weights of their arms", {
  net <- multiplex(village_links, directed = TRUE)
  best <- predict_links(net, "calls", method = "maa", seed = 1)
  tuning <- tune_weights(net, "calls", seed = 1)
  expect_equal(plain(predict_links(net, "calls", tuning)), plain(best))
  expect_true(igraph::is_directed(links_to_graph(best)))
  expect_refusal(multiplex(village, directed = TRUE), "make it again")
})

test_that("two modes may share names", {
  net <- multiplex(purchases, two_mode = TRUE)
  expect_length(net$nodes, 31 + length(unique(purchases$target)))
  best <- quietly(predict_links(reopened(net), per_node = 1, seed = 1))
  expect_equal(plain(best), plain(quietly(predict_links(net, per_node = 1, seed = 1))))
  expect_setequal(best$source, as.character(Filter(function(user) {
    !all(purchases$target %in% purchases$target[purchases$source == user])
  }, 0:30)))
  for (graph in list(links_to_graph(best), links_to_graph(best, net), multiplex_layers(net)$buys)) {
    ends <- igraph::as_edgelist(graph, names = FALSE)
    types <- igraph::vertex_attr(graph, "type")
    expect_true(all(types[ends[, 1]] != types[ends[, 2]]))
  }
  expect_refusal(predict_links(net, method = "aa"), "learned")
})

test_that("types come from a vector, a data frame or the vertices", {
  types <- structure(ifelse(village$nodes < "H", "a", "b"), names = village$nodes)
  across <- village_links[types[village_links$source] != types[village_links$target], ]
  graph <- igraph::graph_from_data_frame(across, FALSE, data.frame(names(types), type = types))
  negatives <- function(x, ...) {
    quality <- quietly(evaluate_links(x, "calls", "pa", cold = "keep", ...))
    quality$negatives + sum(across$layer == "calls")
  }
  expect_equal(negatives(graph), prod(table(types)))
  expect_equal(negatives(graph, one_mode = TRUE), choose(72, 2))
  expect_equal(negatives(across, node_types = types), prod(table(types)))
  expect_equal(negatives(across, node_types = data.frame(names(types), types)), prod(table(types)))
})

test_that("a model scores as when it was fitted, however it is kept", {
  model <- fit_model(village, "calls", "learned", seed = 2)
  path <- write_model(model, tempfile(fileext = ".json"))
  expected <- plain(predict_links(village, "calls", method = "learned", seed = 2))
  for (kept in list(model, reopened(model), path, read_model(path))) {
    expect_equal(plain(predict_links(village, "calls", model = kept)), expected)
  }
  expect_output(print(model), "learned for layer calls")
  expect_warning(predict_links(multiplex(village, c("calls", "texts")), model = model),
                 "lacks 1 of the model's 3 layers")
  expect_refusal(write_model(model, file.path(tempfile(), "model.json")), "cannot write")
})

test_that("a model keeps its candidates", {
  net <- multiplex(data.frame(source = c("a", "b", "c", "a"), target = c("b", "c", "d", "c"),
                              layer = c("x", "x", "x", "y")))
  model <- fit_model(net, "x", "cn", candidates = "unlinked", seed = 1)
  listed <- function(...) nrow(suppressWarnings(predict_links(net, model = model, ...)))
  expect_equal(c(listed(), listed(candidates = "all")), c(2, 3))
})

test_that("writing a model keeps links, modes and other kinds of file", {
  model <- fit_model(village, "calls", "maa", seed = 2)
  paths <- tempfile(c("kept", "link", "table"), fileext = c(".json", ".json", ".csv"))
  file.create(paths[[1]])
  Sys.chmod(paths[[1]], "600")
  file.symlink(paths[[1]], paths[[2]])
  write_model(model, paths[[2]])
  expect_equal(read_model(paths[[1]]), model)
  expect_equal(format(file.mode(paths[[1]])), "600")
  writeLines("a,b", paths[[3]])
  expect_refusal(write_model(model, paths[[3]]), "ends in .json")
  expect_equal(readLines(paths[[3]]), "a,b")
})

test_that("min_score lists every link that reaches it", {
  all <- predict_links(village, "calls", "uniform", top = 1000)
  expect_equal(predict_links(village, "calls", "uniform", min_score = 0.1)$score,
               all$score[all$score >= 0.1])
})

test_that("a network saved in format 2 still opens", {
  net <- dget(test_path("format-2.txt"))
  pairs <- data.frame(source = c("Ann", "Cy"), target = c("Cy", "Ann"))
  scores <- quietly(score_links(net, "asks", pairs, eta_source = c(1, 0), eta_target = c(0, 1)))
  # Weights 1 and 3 have the median 2, and each node but Ann has one link to it.
  strength <- log2(1 + c(1, 3) / 2)
  expect_equal(scores$score, c(prod(strength) / (sum(strength) / 3 * log(2)), 0))
})

test_that("a made network drops its direction or weights on request", {
  links <- data.frame(source = c("a", "b", "c", "b"), target = c("b", "c", "d", "e"), weight = 1:4)
  best <- function(net, ...) suppressWarnings(predict_links(net, eta = "uniform", ...)$score)
  for (kind in c("directed", "weighted")) {
    made <- suppressWarnings(do.call(multiplex, stats::setNames(list(links, TRUE), c("x", kind))))
    expect_false(identical(best(made), best(links)))
    expect_equal(do.call(best, stats::setNames(list(made, FALSE), c("net", kind))), best(links))
  }
})

test_that("matrices take their sets from the names of their axes", {
  cells <- outer(1:9, 1:12, function(u, v) as.numeric((u + v) %% 3 == 0))
  named <- function(...) structure(cells, dimnames = list(drug = 1:9, ...))
  net <- quietly(multiplex(list(binds = named(protein = 1:12), causes = named(effect = 1:12))))
  expect_equal(c(table(net$node_types)), c(drug = 9, effect = 12, protein = 12))
})
