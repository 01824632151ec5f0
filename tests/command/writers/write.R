# Writes links.csv again with base R, igraph and Matrix, in folders as write.py does.
links <- read.csv("links.csv")
names <- sort(unique(c(links$source, links$target)), method = "radix")

path <- function(form, name, ending) {
  dir.create(form, showWarnings = FALSE)
  file.path(form, paste0(name, ".", ending))
}

write.csv(links, path("R write.csv", "net", "csv"))
write.csv2(links, path("R write.csv2", "net", "csv"))
write.table(links, path("R write.table", "net", "txt"))
write.table(links, path("R write.table without quotes", "net", "tsv"), sep = "\t", quote = FALSE)
whole <- igraph::graph_from_data_frame(links, directed = FALSE)
igraph::write_graph(whole, path("R graphml", "net", "graphml"), "graphml")
igraph::write_graph(whole, path("R gml", "net", "gml"), "gml")

for (layer in unique(links$layer)) {
  graph <- igraph::graph_from_data_frame(links[links$layer == layer, -3], FALSE, names)
  sparse <- igraph::as_adjacency_matrix(graph, attr = "weight")
  write.csv(as.matrix(sparse), path("R matrix as csv", layer, "csv"))
  write.table(as.matrix(sparse), path("R matrix as table", layer, "txt"))
  Matrix::writeMM(sparse, path("numbered R writeMM", layer, "mtx"))
  igraph::write_graph(graph, path("R ncol", layer, "ncol"), "ncol")
  igraph::write_graph(graph, path("numbered R pajek", layer, "net"), "pajek")
}
