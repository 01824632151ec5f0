#include "commands/selection.hpp"

#include "commands/requests.hpp"
#include "network/node_index.hpp"
#include "read/files.hpp"
#include "read/node_list.hpp"
#include "write/table_text.hpp"

#include <unordered_set>

namespace linkplex::detail {
namespace {

/// A catalogue may well list goods that nobody has touched, but a node that is asked about must
/// exist.
enum class Strangers { refused, skipped };

void read_choice(const Network &network, const std::string &encoding, Strangers strangers,
                 NodeChoice &choice) {
    if (choice.file.empty()) {
        return;
    }
    const auto index = NodeIndex::of(network);
    const std::vector<NamedNode> rows = read_node_list(Files(encoding).load(choice.file));
    choice.names = choice.names.value_or(std::vector<std::string>());
    for (const auto &[cell, line] : rows) {
        const std::string name =
            index->find(cell) ? cell : std::string(unguarded(cell).value_or(cell));
        const bool is_known = index->find(name).has_value();
        if (!is_known && line == rows[0].line && rows.size() > 1 && !plain_number(name)) {
            note(place(choice.file, line), ": took ", shown(name),
                 " as a header, because it names no node");
        } else if (!is_known && strangers == Strangers::refused) {
            fail_in(choice.file, line, index->unknown(name));
        } else {
            choice.names->push_back(name);
        }
    }
}

/// Each once, in the order given.
std::optional<std::vector<igraph_integer_t>> ids_of(const Network &network,
                                                    const NodeChoice &choice,
                                                    std::optional<NodeType> expected,
                                                    Strangers strangers) {
    if (!choice.names) {
        return std::nullopt;
    }
    const auto index = NodeIndex::of(network);
    std::vector<igraph_integer_t> ids;
    std::unordered_set<std::uint32_t> seen;
    std::vector<std::string> unknown;
    for (const std::string &name : *choice.names) {
        const auto id = strangers == Strangers::refused ? index->at(name, expected)
                                                        : index->find(name, expected);
        if (!id) {
            unknown.push_back(name);
        } else if (seen.insert(id->number()).second) {
            ids.push_back(id->number());
        }
    }

    if (!unknown.empty()) {
        note("skipped ", counted(unknown.size(), "partner"), " that the network lacks, such as ",
             shown(unknown[0]));
    }
    return ids;
}

/// A mistyped name must not change the method, so it takes one that was chosen.
bool may_ask_about_strangers(const Request &request) {
    return request.command == Command::predict && !request.similar &&
           (uses_saved_model(request) ||
            (request.methods_named && request.methods[0] != "auto" &&
             entry_of(method_named(request.methods[0])).serves_newcomers));
}

} // namespace

std::optional<Network> with_strangers(const Network &network, Request &request) {
    if (!request.nodes.names || !may_ask_about_strangers(request)) {
        return std::nullopt;
    }
    const auto index = NodeIndex::of(network);
    const std::vector<std::string> &sets = network.snapshot.shape().type_names;
    const auto set =
        index->sets_joined_by(request.new_target ? 0 : targets_of(network, request)[0])[0];
    std::vector<Newcomer> strangers;
    for (const std::string &name :
         std::set(request.nodes.names->begin(), request.nodes.names->end())) {
        if (!name.empty() && !index->find(name)) {
            request.strangers.push_back(name);
            const auto named = std::ranges::find_if(sets, [&](const std::string &own) {
                return name.starts_with(own + ':') && name.size() > own.size() + 1;
            });
            strangers.push_back(named != sets.end()
                                    ? Newcomer{name.substr(named->size() + 1), *named}
                                    : Newcomer{name, sets.empty() ? "" : sets[set.value_or(0)]});
        }
    }
    if (strangers.empty()) {
        return std::nullopt;
    }
    request.unknown_node = index->unknown(request.strangers[0]);
    Network larger = network;
    larger.shares_ids =
        network.shares_ids || std::ranges::any_of(strangers, [&](const Newcomer &own) {
            return index->find(own.name).has_value();
        });
    add_newcomers(larger, strangers);
    return larger;
}

void check_strangers(const Request &request, bool serves_newcomers) {
    if (request.strangers.empty()) {
        return;
    }
    if (!serves_newcomers) {
        fail(request.unknown_node);
    }
    note("nothing is known of ", in_words(request.strangers, 3),
         ", so the list says only who is likely to link to anyone; check the spelling, give the id "
         "that the links use, or give a row in ",
         spelled("attributes"));
}

void read_node_choices(const Network &network, Request &request) {
    read_choice(network, request.read.encoding,
                may_ask_about_strangers(request) ? Strangers::skipped : Strangers::refused,
                request.nodes);
    read_choice(network, request.read.encoding, Strangers::skipped, request.partners);
    read_choice(network, request.read.encoding, Strangers::skipped, request.without_partners);
}

Selection selection_for(const Network &network, const Request &request, Layer target) {
    const Shape &shape = network.snapshot.shape();
    const auto [sources, targets] =
        request.nodes.names || request.partners.names || request.without_partners.names
            ? NodeIndex::of(network)->sets_joined_by(target)
            : std::array<std::optional<NodeType>, 2>();
    Selection selection{ids_of(network, request.nodes, sources, Strangers::refused)};
    // The partners of goods are customers.
    const bool targets_ask =
        targets && selection.nodes &&
        std::ranges::all_of(*selection.nodes, [&, set = *targets](igraph_integer_t id) {
            return shape.type_of_id[NodeId(id)] == set;
        });
    const auto partners = targets_ask ? sources : targets;
    selection.partners = ids_of(network, request.partners, partners, Strangers::skipped);
    if (const auto &names = request.partners.names;
        names && !names->empty() && selection.partners == std::vector<igraph_integer_t>()) {
        fail("none of the partners is in the network: ",
             NodeIndex::of(network)->unknown(names->front()));
    }
    selection.without_partners =
        ids_of(network, request.without_partners, partners, Strangers::skipped)
            .value_or(std::vector<igraph_integer_t>());
    selection.shard = request.shard;
    for (const std::string &name : request.strangers) {
        selection.without_partners.push_back(NodeIndex::of(network)->at(name).number());
    }
    for (const std::string &layer : request.avoid) {
        selection.avoid.push_back(layer_named(network, layer));
    }
    return selection;
}

} // namespace linkplex::detail
