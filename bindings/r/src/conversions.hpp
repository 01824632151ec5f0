// Between R's lists and the library's types.
#pragma once

#include <linkplex/linkplex.hpp>

#include <cpp11.hpp>

namespace linkplex::r {

using Texts = std::vector<std::string>;
using Numbers = std::vector<double>;

/// An element of a list; the type's default where it is NULL or absent.
template <class Value>
Value field(const cpp11::list &list, const char *name) {
    SEXP value = list[name];
    return value == R_NilValue ? Value() : cpp11::as_cpp<Value>(value);
}

/// Paths pass in the native encoding, where all other text is UTF-8.
Texts paths_from(SEXP paths);
Settings settings_from(const cpp11::list &list);
LinkColumns columns_from(const cpp11::list &list);
NetworkPart part_from(const cpp11::list &list);
PairColumns pairs_from(const cpp11::list &list);

cpp11::writable::list to_r(const Table &table);
cpp11::writable::list to_r(const Answer &answer);
cpp11::writable::list to_r(const LinkColumns &columns);

} // namespace linkplex::r
