#include "commands/selection.hpp"

#include "commands/requests.hpp"
#include "commands/strangers.hpp"
#include "network/node_index.hpp"
#include "read/files.hpp"
#include "read/node_list.hpp"
#include "runtime/formulas.hpp"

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
    const std::vector<NamedNode> rows = read_node_list(Files(encoding).load(choice.file), network);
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

} // namespace

void read_node_choices(const Network &network, Request &request) {
    read_choice(network, request.read.encoding,
                may_ask_about_strangers(request) && !network.snapshot.shape().has_groups()
                    ? Strangers::skipped
                    : Strangers::refused,
                request.nodes);
    read_choice(network, request.read.encoding, Strangers::skipped, request.partners);
    read_choice(network, request.read.encoding, Strangers::skipped, request.without_partners);
}

Selection selection_for(const Network &network, const Request &request, Layer target,
                        std::optional<NodeType> strangers_set) {
    const Shape &shape = network.snapshot.shape();
    auto [sources, targets] =
        request.nodes.names || request.partners.names || request.without_partners.names
            ? NodeIndex::of(network)->sets_joined_by(target)
            : std::array<std::optional<NodeType>, 2>();
    if (request.incoming) {
        std::swap(sources, targets);
    }
    Selection selection{.nodes = ids_of(network, request.nodes, sources, Strangers::refused),
                        .incoming = request.incoming};
    // The partners of goods are customers.
    const bool targets_ask =
        strangers_set
            ? strangers_set == targets
            : targets && selection.nodes &&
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

    for (const std::string &layer : request.avoid) {
        selection.avoid.push_back(layer_named(network, layer));
    }
    // A list leaves such pairs out by itself.
    const bool tests_unlinked =
        (request.command == Command::evaluate || request.command == Command::split) &&
        request.options.candidates == Candidates::unlinked;
    for (Layer layer = 0; tests_unlinked && layer < network.snapshot.layer_count(); ++layer) {
        selection.avoid.push_back(layer);
    }
    return selection;
}

} // namespace linkplex::detail
