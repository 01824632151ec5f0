// Links as records of named values, whose names are judged as the headers of a table are.
#pragma once

#include "read/formats/formats.hpp"
#include "read/text/json.hpp"

namespace linkplex::detail {

/// Past this many, a name that is no header word is ignored.
inline constexpr std::size_t max_record_names = 100;

struct LinkRecords {
    /// Passes each record to its argument. It is called more than once, so that the records need
    /// not be held.
    std::function<void(const std::function<void(const Record &)> &)> each;
    /// The node that a record's source or target stands for, given its line.
    std::function<NodeId(std::string_view, std::size_t)> node;
    /// Stated for a graph, as against a table of records.
    Direction direction = Direction::unstated;
    bool has_listed_nodes = false;
};

void add_records(const Source &source, const LinkRecords &records, LinkTableBuilder &builder);

} // namespace linkplex::detail
