# From igraph graphs to predicted links, their quality and their pictures.
# Usage: Rscript examples/r/village.R   (writes village.pdf)
library(linkplex)
set.seed(1)

links <- read.csv(system.file("extdata", "village.csv", package = "linkplex"), comment.char = "#")
graphs <- lapply(split(links[1:2], links$layer), igraph::graph_from_data_frame, directed = FALSE)
net <- multiplex(graphs)
print(net)

best <- predict_links(net, "calls", top = 10)
print(best)
quality <- evaluate_links(net, "calls", c("aa:calls", "maa", "learned"), repeats = 5)
print(quality)
tuning <- tune_weights(net)

pdf("village.pdf")
plot(links_to_graph(best), main = "Predicted calls")
plot(quality)
plot(tuning)
plot(tuning, "triangle", target = "calls")
invisible(dev.off())
