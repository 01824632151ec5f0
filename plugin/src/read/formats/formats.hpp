// One reader for each file format. To add a format, write a reader and list it in read.cpp.
#pragma once

#include "read/columns/headers.hpp"
#include "read/columns/row_blocks.hpp"

#include <linkplex/io.hpp>

#include <filesystem>

namespace linkplex::detail {

struct Source {
    const Text &text;
    const ReadOptions &options;
    /// For a file that does not name its layers.
    std::string layer_name;
    /// False if it is one of several files, each a layer.
    bool alone = true;
};

/// `layer u v [weight]`, with *layers.txt and *nodes.txt beside it.
void read_comunelab(const Source &source, LinkTableBuilder &builder);
/// Columns by header or by the user's word; Netzschleuder's edges.csv, with nodes.csv beside it.
void read_table(const Source &source, LinkTableBuilder &builder);
void read_mpx(const Source &source, LinkTableBuilder &builder);
void read_muxviz(const Source &source, LinkTableBuilder &builder);
void read_infomap(const Source &source, LinkTableBuilder &builder);

void read_ncol(const Source &source, LinkTableBuilder &builder);
void read_lgl(const Source &source, LinkTableBuilder &builder);
void read_adjacency_list(const Source &source, LinkTableBuilder &builder);
/// Cytoscape's `node relation node...`.
void read_sif(const Source &source, LinkTableBuilder &builder);
void read_networkx(const Source &source, LinkTableBuilder &builder);
void read_json(const Source &source, LinkTableBuilder &builder);
void read_matrix(const Source &source, LinkTableBuilder &builder);
void read_matrix_market(const Source &source, LinkTableBuilder &builder);
void read_pajek(const Source &source, LinkTableBuilder &builder);
void read_gml(const Source &source, LinkTableBuilder &builder);
void read_graphml(const Source &source, LinkTableBuilder &builder);
void read_dl(const Source &source, LinkTableBuilder &builder);

bool looks_like_matrix(const Text &text);
bool looks_like_matrix_market(const Text &text);
bool looks_like_networkx(const Text &text);
bool looks_like_mpx(const Text &text);
bool looks_like_muxviz(const Text &text);
bool looks_like_infomap(const Text &text);

/// Whether a muxViz config in the file's folder lists it as a layer.
bool is_muxviz_layer(const std::filesystem::path &file, const ReadOptions &options);

} // namespace linkplex::detail
