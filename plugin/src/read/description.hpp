// What each file of a network holds. Inference proposes it, the user can print and edit it, and the
// readers obey it.
#pragma once

#include "network/network.hpp"
#include "read/columns/roles.hpp"
#include "read/text/text.hpp"

#include <filesystem>

namespace linkplex::detail {

struct ColumnUse {
    /// Its header, or its number from 1.
    std::string column{};
    Role role = Role::ignored;
    /// For a target or a tie, the layer of its links, if they have their own.
    std::string layer{};
    /// For an end, or the ids of a table of nodes.
    std::string set{};
    /// For one of several targets, a cell that names nobody, besides an empty one and NA.
    std::string nobody{};
};

/// One for each column of a table.
using Reading = std::vector<ColumnUse>;

inline Roles roles_in(const Reading &reading) {
    Roles roles(reading.size());
    std::ranges::transform(reading, roles.begin(), &ColumnUse::role);
    return roles;
}

/// Empty members are open, and reading the file fills them in.
struct FileDescription {
    std::string path;
    std::string format{};
    /// The layer of the links that name none.
    std::string layer{};
    std::string layer_attribute{};
    std::optional<char> separator{};
    std::optional<bool> has_header{};
    Reading columns{};
    /// The sets of a matrix's rows and columns, or of all the file's links.
    EndSets sets{};
    /// Whether the headers and the ids may still say what sets the ends are in. It is not saved.
    bool sets_are_open = false;
};

struct Description {
    std::vector<FileDescription> files{};
    /// By layer, in place of the sets of its file's columns.
    std::map<std::string, EndSets> layer_sets{};
    ReadOptions options{};
};

/// None if the text is not meant as a description. Its paths then start from the working folder.
std::optional<Description> description_in(const Text &text);

/// The options of a description, and over them those that the user gives now.
ReadOptions with_options(const Description &description, const ReadOptions &given);

/// As JSON, with paths that start from `folder`.
std::string description_text(const Network &network, const std::filesystem::path &folder);

} // namespace linkplex::detail
