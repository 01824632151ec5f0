// What a format provides: how to tell its files, and how to read them.
#pragma once

#include "network/link_table_builder.hpp"
#include "read/columns/cell_values.hpp"
#include "read/description.hpp"
#include "read/files.hpp"
#include "read/text/dialect.hpp"

namespace linkplex::detail {

struct Source {
    const Text &text;
    const ReadOptions &options;
    /// What is known of the file. A reader adds what it finds out.
    FileDescription &file;
    /// For the files that it refers to, or has beside it.
    Files &files;
    /// For a file that does not name its layers.
    std::string layer_name;
    /// False if it is one of several files, each a layer.
    bool alone = true;
    /// For data that a binding holds, how its language counts: from 0 or 1.
    std::optional<int> counts_from{};

    /// Whether other files were given, if only tables of nodes.
    bool has_company = false;

    /// The edge attribute that the user has chosen to name the layer, if any.
    [[nodiscard]] const std::string &layer_attribute() const { return file.layer_attribute; }
};

struct Format {
    /// How much a sign of a format counts, from most to least. The best sign decides.
    enum class Sign { unmistakable, ending, first_words, hint, shape, none };

    void (*read)(const Source &, LinkTableBuilder &);
    /// In lower case.
    std::vector<std::string_view> endings{};
    /// Whether the contents show the format, and what that counts for.
    bool (*detect)(const Source &) = nullptr;
    Sign detected_by = Sign::first_words;
    bool takes_columns = false;
    bool takes_layer_attribute = false;
};

#define LINKPLEX_FORMAT(name) Format name##_format();
#include "read/formats/format_list.hpp"
#undef LINKPLEX_FORMAT

/// The format that the file's description names, or else the detected one, which it then names.
const Format &format_of(const Source &source);

std::vector<std::string> input_format_names();
/// Those of all formats, and of tables.
std::vector<std::string_view> network_file_endings();

/// The cells of the first row, split at blanks and in lower case; at least three.
std::vector<std::string> first_words(const Text &text);

} // namespace linkplex::detail
