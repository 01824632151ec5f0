// Between R's lists and the library's types.
#pragma once

#include "command/commands.hpp"

#include <cpp11.hpp>

namespace linkplex::r {

using Texts = std::vector<std::string>;

/// An element of a list; none where it is NULL or absent.
template <class Value>
std::optional<Value> optional_field(const cpp11::list &list, const char *name) {
    SEXP value = list[name];
    return value == R_NilValue ? std::nullopt : std::optional(cpp11::as_cpp<Value>(value));
}

template <class Value>
Value field(const cpp11::list &list, const char *name) {
    return optional_field<Value>(list, name).value_or(Value());
}

/// Paths pass in the native encoding, where all other text is UTF-8.
Texts path_field(const cpp11::list &list, const char *name);
cpp11::sexp paths_to_r(const Texts &paths);

/// A network as R holds it, copied so that the library can read it without touching R.
struct HeldNetwork {
    explicit HeldNetwork(const cpp11::list &list);

    /// Fails if someone has changed the parts so that they no longer fit together.
    void check() const;
    void for_each_link(const std::function<void(detail::Layer, detail::Pair)> &visit) const;

    Texts nodes, node_ids, layers, layer_ids;
    std::vector<int> layer, source, target; ///< by link, counted from 1
};

/// Returns a step that finishes the request, so that a bad word fails inside the session.
std::function<detail::CommandRequest()> request_from(const cpp11::list &settings);

cpp11::sexp to_r(const detail::Table &table);
cpp11::sexp to_r(const detail::Answer &answer);
cpp11::sexp to_r(const detail::Network &network, const detail::LinkLists &links,
                 const detail::Table &info);

} // namespace linkplex::r
