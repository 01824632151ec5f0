village_path <- system.file("extdata", "village.csv", package = "linkplex")
village <- read_multiplex(village_path)
village_links <- utils::read.csv(village_path, comment.char = "#")

# The columns alone.
plain <- function(frame) lapply(frame, identity)

best_calls <- function(net) {
  plain(predict_links(net, "calls", top = 20, method = "maa", step = 0.1, seed = 3))
}

graph_of <- function(from, to, ...) {
  igraph::graph_from_data_frame(data.frame(from, to, ...), directed = FALSE)
}

numbered_graph <- function(nodes, ends) {
  igraph::add_edges(igraph::make_empty_graph(nodes, directed = FALSE), ends)
}

expect_refusal <- function(code, words) {
  testthat::expect_error(code, words, class = "linkplex_error")
}

quietly <- function(code) suppressWarnings(code, classes = "linkplex_warning")
