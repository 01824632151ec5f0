// A network as a dict of bytes and lists, which any Python can pickle. The keys are a stored
// format.
#pragma once

#include <linkplex/links.hpp>

#include <nanobind/nanobind.h>

#include <cstring>
#include <type_traits>

namespace linkplex::python {

template <class Visit>
void for_each_member(LinkColumns &own, Visit visit) {
    visit("nodes", own.nodes);
    visit("node_ids", own.node_ids);
    visit("node_types", own.node_types);
    visit("layers", own.layers);
    visit("layer_ids", own.layer_ids);
    visit("direction", own.direction);
    visit("layer", own.layer);
    visit("source", own.source);
    visit("target", own.target);
    visit("weight", own.weight);
    visit("time", own.time);
    visit("dated", own.dated);
    visit("files", own.files);
    visit("attributes", own.attributes);
    visit("has_newcomers", own.has_newcomers);
    visit("unknown", own.unknown);
    visit("non_links", own.non_links);
    visit("node_groups", own.node_groups);
}

template <class Visit>
void for_each_member(PairPositions &own, Visit visit) {
    visit("layer", own.layer);
    visit("source", own.source);
    visit("target", own.target);
}

template <class Visit>
void for_each_member(NodeAttribute &own, Visit visit) {
    visit("name", own.name);
    visit("kind", own.kind);
    visit("terms", own.terms);
    visit("node", own.node);
    visit("term", own.term);
    visit("value", own.value);
}

/// A text, or a vector of numbers. Both become their bytes.
template <class Value>
concept Flat = std::is_scalar_v<typename Value::value_type>;

template <class Value>
nanobind::object to_plain(Value &value) { // NOLINT(misc-no-recursion): as deep as the types are
    namespace nb = nanobind;
    if constexpr (std::is_scalar_v<Value>) {
        return nb::int_(static_cast<int>(value));
    } else if constexpr (Flat<Value>) {
        return nb::bytes(value.data(), value.size() * sizeof(value[0]));
    } else if constexpr (requires { value.begin(); }) {
        nb::list items;
        for (auto &item : value) {
            items.append(to_plain(item));
        }
        return items;
    } else {
        nb::dict members;
        for_each_member(value, [&](const char *key, auto &own) { members[key] = to_plain(own); });
        return members;
    }
}

template <class Value>
void from_plain(nanobind::handle plain, Value &value) {
    namespace nb = nanobind;
    if constexpr (std::is_scalar_v<Value>) {
        value = static_cast<Value>(nb::cast<int>(plain));
    } else if constexpr (Flat<Value>) {
        const auto bytes = nb::cast<nb::bytes>(plain);
        value.resize(bytes.size() / sizeof(value[0]));
        if (!value.empty()) {
            std::memcpy(value.data(), bytes.data(), value.size() * sizeof(value[0]));
        }
    } else if constexpr (requires { value.begin(); }) {
        for (const nb::handle item : plain) {
            from_plain(item, value.emplace_back());
        }
    } else {
        for_each_member(value, [&](const char *key, auto &own) { from_plain(plain[key], own); });
    }
}

} // namespace linkplex::python
