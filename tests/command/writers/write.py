"""Writes links.csv again with networkx, python-igraph, pandas and SciPy.

A folder gets one file for the whole network, or one for each layer.
"""
import json
from pathlib import Path

import igraph
import networkx as nx
import pandas as pd
import scipy.io
import scipy.sparse

links = pd.read_csv("links.csv")
whole = nx.from_pandas_edgelist(links, edge_attr=True, create_using=nx.MultiGraph)
whole_igraph = igraph.Graph.TupleList(links.itertuples(index=False), edge_attrs=["layer", "weight"])
names = sorted(whole)


def path(form, name):
    Path(form).mkdir(exist_ok=True)
    return f"{form}/{name}"


links.to_csv(path("pandas csv with index", "net.csv"))
links.to_csv(path("pandas tsv", "net.tsv"), sep="\t", index=False)
links.to_csv(path("pandas no header", "net.csv"), header=False, index=False)
links.to_csv(path("pandas decimal commas", "net.csv"), sep=";", decimal=",")
links.to_json(path("pandas records", "net.json"), orient="records")
links.to_json(path("pandas lines", "net.jsonl"), orient="records", lines=True)
nx.write_edgelist(whole, path("networkx edgelist", "net.edgelist"))
nx.write_graphml(whole, path("networkx graphml", "net.graphml"))
nx.write_gml(whole, path("networkx gml", "net.gml"))
nx.write_pajek(whole, path("networkx pajek", "net.net"))
Path(path("networkx node-link", "net.json")).write_text(json.dumps(nx.node_link_data(whole)))
whole_igraph.write_graphml(path("igraph graphml", "net.graphml"))
whole_igraph.write_graphmlz(path("igraph graphmlz", "net.graphml.gz"))
whole_igraph.write_gml(path("igraph gml", "net.gml"))

for layer, rows in links.groupby("layer"):
    graph = nx.from_pandas_edgelist(rows, edge_attr="weight")
    graph.add_nodes_from(names)
    nx.write_weighted_edgelist(graph, path("networkx weighted edgelist", f"{layer}.edgelist"))
    nx.write_adjlist(graph, path("networkx adjlist", f"{layer}.adjlist"))
    matrix = nx.to_pandas_adjacency(graph, names)
    matrix.to_csv(path("pandas adjacency", f"{layer}.csv"))
    scipy.io.mmwrite(path("numbered scipy sparse", f"{layer}.mtx"), scipy.sparse.coo_matrix(matrix))
    scipy.io.mmwrite(path("numbered scipy dense", f"{layer}.mtx"), matrix.to_numpy())
    own = igraph.Graph.TupleList(rows.drop(columns="layer").itertuples(index=False), weights=True)
    own.write_ncol(path("igraph ncol", f"{layer}.ncol"))
    own.write_lgl(path("igraph lgl", f"{layer}.lgl"))
    own.vs["id"] = own.vs["name"]
    own.write_pajek(path("igraph pajek", f"{layer}.net"))
    igraph.Graph.Adjacency((matrix > 0).to_numpy().tolist()).write_adjacency(
        path("numbered igraph adjacency", f"{layer}.txt"))
