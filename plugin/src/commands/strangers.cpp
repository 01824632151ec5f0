#include "commands/strangers.hpp"

#include "commands/requests.hpp"
#include "commands/selection.hpp"
#include "network/node_index.hpp"

#include <unordered_set>

namespace linkplex::detail {
namespace {

/// Nothing is known of a stranger but its set, so one spare node serves for all of a set.
struct Spare {
    Network network;
};

struct BoundToSpare {
    std::shared_ptr<const Spare> spare;
    Predictor predictor;
};

} // namespace

bool may_ask_about_strangers(const Request &request) {
    return request.command == Command::predict && !request.similar &&
           (uses_saved_model(request) ||
            (request.methods_named && request.methods[0] != "auto" &&
             entry_of(method_named(request.methods[0])).serves_newcomers));
}

void set_strangers_aside(const Network &network, Request &request) {
    if (!request.nodes.names || !may_ask_about_strangers(request) ||
        network.snapshot.shape().has_groups()) {
        return;
    }
    const auto index = NodeIndex::of(network);
    const std::vector<std::string> &sets = network.snapshot.shape().type_names;
    std::vector<std::string> known;
    std::unordered_set<std::string_view> seen;
    for (const std::string &name : *request.nodes.names) {
        if (!seen.insert(name).second) {
            continue;
        }
        if (name.empty() || index->find(name)) {
            known.push_back(name);
            continue;
        }
        if (request.strangers.empty()) {
            request.unknown_node = index->unknown(name);
        }
        const auto set = std::ranges::find_if(sets, [&](const std::string &own) {
            return name.starts_with(own + ':') && name.size() > own.size() + 1;
        });
        request.strangers.push_back(
            set == sets.end() ? Stranger{name, "", known.size()}
                              : Stranger{name.substr(set->size() + 1), *set, known.size()});
    }
    request.nodes.names = std::move(known);
}

void check_strangers(const Request &request, bool serves_newcomers) {
    if (request.strangers.empty()) {
        return;
    }
    if (!serves_newcomers) {
        fail(request.unknown_node);
    }
    std::vector<std::string> names;
    for (const Stranger &own : request.strangers) {
        names.push_back(own.set.empty() ? own.name : concat(own.set, ':', own.name));
    }
    note("nothing is known of ", in_words(names, 3),
         ", so the list says only who is likely to link to anyone; check the spelling, give the id "
         "that the links use, or give a row in ",
         spelled("attributes"));
}

Predictor predictor_for_stranger(const Predictor &predictor, const Request &request,
                                 const Stranger &stranger) {
    const Problem &problem = predictor.problem();
    const Network &network = problem.network;
    const std::vector<std::string> &sets = network.snapshot.shape().type_names;
    const NodeType set =
        stranger.set.empty()
            ? NodeIndex::of(network)
                  ->sets_joined_by(problem.target)[request.incoming ? 1 : 0]
                  .value_or(0)
            : static_cast<NodeType>(std::ranges::find(sets, stranger.set) - sets.begin());
    Options options = problem.options;
    options.selection = {.incoming = request.incoming};
    const auto bound = predictor.kept().get<BoundToSpare>(
        set,
        [&] {
            const auto spare = network.kept.get<Spare>(set, [&] {
                const std::array node{Newcomer{"", sets.empty() ? "" : sets[set]}};
                return std::make_shared<Spare>(Spare{network.with(node)});
            });
            const SharedParameters part = predictor.parameters().newcomers_part();
            return std::make_shared<BoundToSpare>(
                BoundToSpare{spare, Predictor({spare->network, problem.target, options},
                                              part ? part : predictor.shared_parameters())});
        },
        max_node_types);
    if (request.partners.names || request.without_partners.names || !request.avoid.empty()) {
        options.selection = selection_for(network, request, problem.target, set);
        options.selection.shard = {};
    }
    return bound->predictor.asking({bound->spare->network, problem.target, options});
}

} // namespace linkplex::detail
