// XML, by pugixml. Nothing here exists in a build without it.
#pragma once

#include "read/text/packed.hpp"
#include "read/text/text.hpp"

#ifdef LINKPLEX_HAS_PUGIXML
#include <pugixml.hpp>

#include <algorithm>

namespace linkplex::detail {

/// Fails with the line. Entities other than XML's own are never expanded.
inline pugi::xml_document parse_xml(const std::string &path, std::string_view text) {
    pugi::xml_document document;
    const pugi::xml_parse_result result = document.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single);
    if (result.status == pugi::status_out_of_memory) {
        throw std::bad_alloc();
    }
    if (!result) {
        const auto lines =
            std::ranges::count(text.substr(0, static_cast<std::size_t>(result.offset)), '\n');
        fail_in(path, static_cast<std::size_t>(lines) + 1, "expected valid XML, found a fault (",
                result.description(), "); correct it, or the file may be truncated");
    }
    return document;
}

/// Without the prefix of its namespace.
inline std::string_view local_name(const auto &node_or_attribute) {
    const std::string_view name = node_or_attribute.name();
    return name.substr(name.find(':') + 1);
}

inline std::vector<pugi::xml_node> children_named(pugi::xml_node parent, std::string_view name) {
    std::vector<pugi::xml_node> found;
    std::copy_if(parent.begin(), parent.end(), std::back_inserter(found),
                 [&](pugi::xml_node child) { return local_name(child) == name; });
    return found;
}

inline pugi::xml_node child_named(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node child) { return local_name(child) == name; });
}

/// At any depth, in the order of the file.
inline std::vector<pugi::xml_node> descendants_named(pugi::xml_node root, std::string_view name) {
    std::vector<pugi::xml_node> found;
    root.find_node([&](pugi::xml_node node) {
        if (local_name(node) == name) {
            found.push_back(node);
        }
        return false;
    });
    return found;
}

} // namespace linkplex::detail
#endif
