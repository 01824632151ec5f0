#include "commands/rules.hpp"

#include "options/spelling.hpp"
#include "problem/splits.hpp"

namespace linkplex::detail {

TimeLimit time_limit_for(const Options &options) {
    return {options.max_hours, concat("ask for fewer targets, methods, repeats or nodes, or give ",
                                      spelled("max_hours", "0"), " to go on all the same")};
}

bool lacks_triads(const Network &network, std::span<const Layer> targets) {
    return !network.snapshot.shape().type_names.empty() &&
           std::ranges::any_of(targets, [&](Layer target) {
               return !PairSpace(network.snapshot, target).has_triads();
           });
}

Method stand_in_method() {
    return method_named(method_names(&MethodEntry::stands_in).at(0));
}

Method default_method_for(const Network &network, std::span<const Layer> targets) {
    const Method usual = Options().method;
    if (!lacks_triads(network, targets)) {
        return usual;
    }
    note("using ", name_of(stand_in_method()), ", because ", name_of(usual),
         " closes triads and so scores zero between the two sides");
    return stand_in_method();
}

void note_unused_times(const Network &network, const Options &options) {
    const bool has_times =
        !network.snapshot.shape().history.empty() || !network.unreadable_times.empty();
    if (has_times && !splitter_of(as_of_now(network, options)).splits_by_time) {
        note("ignored the times of the links; ", spelled("protocol", "temporal"), " uses them");
    }
}

void note_unused_attributes(const Network &network, std::span<const Method> methods) {
    if (!network.attributes.empty() &&
        std::ranges::none_of(methods, &MethodEntry::serves_newcomers, entry_of)) {
        note("ignored the attributes of the nodes; the method ",
             methods_that(&MethodEntry::serves_newcomers), " uses them");
    }
}

void note_if_idle(bool idle, std::string_view option, std::string_view reason) {
    if (idle) {
        note(spelled(option), " was ignored: ", reason);
    }
}

void note_idle_options(const Options &options, std::span<const Method> methods) {
    for (const auto &given : {std::pair("eta", has_given_weights(options)),
                              {"beta", options.beta.has_value()},
                              {"degree_rule", options.degree_rule.has_value()},
                              {"step", options.step.has_value()}}) {
        const auto reads = [&](const MethodEntry &entry) { return entry.reads(given.first); };
        note_if_idle(given.second && std::ranges::none_of(methods, reads, entry_of), given.first,
                     concat("only ", methods_that(reads), " use it"));
    }
}

} // namespace linkplex::detail
