#include "network/groups.hpp"

#include "runtime/message.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

bool has_mark(const std::string &id) {
    return id.find(group_mark) != std::string::npos;
}

/// A data frame lists its bare ids before its rows say which groups have them.
void drop_bare_ids(LinkTable &table) {
    const std::vector<std::string> &ids = table.nodes.ids();
    for (std::size_t layer = 0; layer < table.rows.size(); ++layer) {
        for (const auto [u, v] : table.rows[layer].ends) {
            if (!has_mark(ids[u]) || !has_mark(ids[v])) {
                fail("some links of layer ", shown(table.layers[layer]),
                     " have no group; give every table a column for it");
            }
        }
    }
    std::vector<std::uint32_t> kept(ids.size());
    std::iota(kept.begin(), kept.end(), 0);
    std::erase_if(kept, [&](std::uint32_t id) { return !has_mark(ids[id]); });
    table.reorder_nodes(kept);
}

} // namespace

void settle_groups(LinkTable &table) {
    if (!std::exchange(table.marks_groups, false)) {
        return;
    }
    drop_bare_ids(table);
    std::vector<std::string> ids = table.nodes.ids();
    std::vector<std::string> names = table.nodes.all();
    for (std::size_t i = 0; i < ids.size(); ++i) {
        const std::size_t mark = ids[i].find(group_mark);
        table.node_groups.push_back(ids[i].substr(0, mark));
        // A label that several nodes have ends with their ids.
        if (const std::size_t at = names[i].find(ids[i]); at != std::string::npos) {
            names[i].erase(at, mark + 1);
        }
        ids[i][mark] = ':';
    }
    table.nodes = Names::verbatim(std::move(ids), std::move(names));
    for (NodeTable &listed : table.node_tables) {
        for (std::string &id : listed.ids) {
            std::ranges::replace(id, group_mark, ':');
        }
    }
}

void number_groups(const LinkTable &table, Shape &shape) {
    std::vector<std::string> &names = shape.group_names = table.node_groups;
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    for (const std::string &group : table.node_groups) {
        shape.group_of_id.push_back(
            static_cast<std::uint32_t>(std::ranges::lower_bound(names, group) - names.begin()));
    }
}

std::optional<std::uint32_t> group_named_in(const Shape &shape, std::string_view text) {
    const std::vector<std::string> &names = shape.group_names;
    for (std::size_t colon = text.find(':'); colon < text.size();
         colon = text.find(':', colon + 1)) {
        const auto found = std::ranges::lower_bound(names, text.substr(0, colon), std::less<>());
        if (found != names.end() && *found == text.substr(0, colon)) {
            return static_cast<std::uint32_t>(found - names.begin());
        }
    }
    return std::nullopt;
}

} // namespace linkplex::detail
