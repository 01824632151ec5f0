# Measures a score of your own, here igraph's Dice similarity, with the bounds of its AUC.
# Usage: Rscript examples/r/own_score.R
library(linkplex)
set.seed(1)

net <- read_multiplex(system.file("extdata", "village.csv", package = "linkplex"))
calls <- multiplex_layers(net)$calls
hidden <- sample(igraph::ecount(calls), igraph::ecount(calls) %/% 5)
scores <- igraph::similarity(igraph::delete_edges(calls, hidden), method = "dice")

links <- igraph::as_edgelist(calls, names = FALSE)
unlinked <- upper.tri(scores)
unlinked[rbind(links, links[, 2:1])] <- FALSE
print(auc_bounds(scores[links[hidden, ]], scores[unlinked]), digits = 3)
