// Gathers the inputs of one network, whether they are files or data that a binding holds.
#pragma once

#include "read/formats/formats.hpp"
#include "read/inference/sets.hpp"

#include <list>

namespace linkplex::detail {

class Intake {
public:
    /// `input_bytes` is roughly the size of all that will be read.
    Intake(const ReadOptions &options, std::size_t input_bytes);

    /// `read` adds the input's links and nodes, and completes its description.
    void add(FileDescription file,
             const std::function<void(FileDescription &, LinkTableBuilder &)> &read);

    /// Settles the node sets. The description gets the files, and may name sets by layer.
    LinkTable finish(Description &description) &&;

private:
    void give_layers_their_sets(const LoadedFile &loaded);
    void check_node_tables();

    const ReadOptions &options_;
    LinkTableBuilder builder_;
    std::list<FileDescription> files_;
    std::vector<LoadedFile> loaded_;
};

} // namespace linkplex::detail
