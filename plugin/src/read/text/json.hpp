// JSON as a series of flat records.
#pragma once

#include "read/text/text.hpp"

#include <functional>
#include <vector>

namespace linkplex::detail {

inline constexpr std::size_t max_json_depth = 100;

/// Named values as text, in the order of the file.
struct Record {
    std::vector<std::pair<std::string, std::string>> fields;
    std::size_t line = 0;

    /// The first field of this name; null if there is none.
    [[nodiscard]] const std::string *find(std::string_view name) const;
    /// Empty if there is no such field.
    [[nodiscard]] std::string_view operator[](std::string_view name) const;
};

bool looks_like_json(const Text &text);

/// Visits each object at the top of the text, and each in an array, with the key of that array.
/// An object within a record adds its fields after the record's own. As a source, target or id, an
/// object stands for its id, and an array is written as Python writes a tuple. Numbers keep their
/// digits; null, NaN and Infinity are empty.
void read_json_records(const Text &text,
                       const std::function<void(std::string_view list, Record &)> &visit);

} // namespace linkplex::detail
