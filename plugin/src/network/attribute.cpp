#include "network/attribute.hpp"

#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

#include <cmath>
#include <numeric>
#include <set>

namespace linkplex::detail {

void Attribute::check_entries(std::size_t node_count) const {
    using enum Kind;
    const bool has_values = kind == number || kind == vector || (kind == words && !value.empty());
    if (name.empty() || kind < category || kind > vector || node.size() > INT32_MAX ||
        term.size() != (kind == number ? 0 : node.size()) ||
        value.size() != (has_values ? node.size() : 0) ||
        std::ranges::any_of(term, [&](int own) { return own < 0 || own >= std::ssize(terms); })) {
        fail("the attribute ", shown(name),
             " is damaged: it needs a name, and for each entry the term or value of its kind");
    }
    if (std::ranges::any_of(value, [](double own) { return std::isinf(own); })) {
        fail("the attribute ", shown(name), " has an infinite value; leave that entry out");
    }
    for (const int id : node) {
        if (id < 0 || static_cast<std::size_t>(id) >= node_count) {
            throw Error(concat("the attribute ", shown(name), " names the unknown node ", id),
                        IGRAPH_EINVVID);
        }
    }
}

std::vector<std::uint32_t> Attribute::sorted_entries(std::size_t node_count) const {
    std::vector<std::uint32_t> next(node_count + 1);
    for (const int id : node) {
        ++next[NodeId(id) + 1];
    }
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::uint32_t> order(node.size());
    for (std::uint32_t entry = 0; entry < node.size(); ++entry) {
        order[next[NodeId(node[entry])]++] = entry;
    }
    for (std::size_t id = 0; is_profile(kind) && id < node_count; ++id) {
        std::ranges::sort(order.begin() + (id > 0 ? next[id - 1] : 0), order.begin() + next[id], {},
                          [&](std::uint32_t entry) { return std::pair(term[entry], entry); });
    }
    return order;
}

Attribute::Attribute(NodeAttribute given, const std::vector<std::string> &nodes)
    : NodeAttribute(std::move(given)), first_(nodes.size() + 1) {
    check_entries(nodes.size());
    NodeAttribute sorted;
    std::optional<std::uint32_t> last;
    for (const std::uint32_t entry : sorted_entries(nodes.size())) {
        if (std::isnan(value_at(entry))) {
            continue;
        }
        if (!last || node[*last] != node[entry] ||
            (is_profile(kind) && term[*last] != term[entry])) {
            sorted.node.push_back(node[entry]);
            sorted.term.push_back(static_cast<int>(term_at(entry)));
            sorted.value.push_back(value_at(entry));
            ++first_[NodeId(node[entry]) + 1];
            last = entry;
        } else if (kind == Kind::words) {
            sorted.value.back() += value_at(entry);
        } else if (term_at(*last) != term_at(entry) || value_at(*last) != value_at(entry)) {
            fail("the node ", shown(nodes[NodeId(node[entry])]), " has two values for ",
                 shown(name), "; keep one, or list them as tags");
        }
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    node = std::move(sorted.node);
    term = kind == Kind::number ? std::vector<int>() : std::move(sorted.term);
    value = kind == Kind::category ? std::vector<double>() : std::move(sorted.value);
}

std::shared_ptr<const Attribute> attribute_named(const Attributes &attributes,
                                                 std::string_view name) {
    const auto found = std::ranges::find(attributes, name, [](auto &own) { return own->name; });
    return found == attributes.end() ? nullptr : *found;
}

void add_attributes(std::vector<NodeAttribute> given, const std::vector<std::string> &nodes,
                    Attributes &attributes) {
    std::set<std::string> names;
    for (const NodeAttribute &own : given) {
        if (!names.insert(own.name).second) {
            fail("two attributes are named ", shown(own.name), "; rename one");
        }
    }
    std::erase_if(attributes, [&](const auto &own) { return names.contains(own->name); });
    const std::size_t kept = attributes.size();
    attributes.resize(kept + given.size());
    parallel_for(given.size(), 1, [&](std::size_t i) {
        attributes[kept + i] = std::make_shared<const Attribute>(std::move(given[i]), nodes);
    });
}

} // namespace linkplex::detail
