#include "commands/rules.hpp"

#include "network/time_range.hpp"
#include "options/spelling.hpp"
#include "problem/splits.hpp"
#include "read/text/times.hpp"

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

void note_times(const Network &network, const Options &options) {
    const Shape &shape = network.snapshot.shape();
    if (shape.history.empty() && network.unreadable_times.empty()) {
        return;
    }
    if (follows(options, Protocol::last)) {
        return;
    }
    if (!hides(with_default_protocol(network, options), Hidden::future)) {
        note("ignored the times of the links; ", spelled("protocol", "temporal"), " uses them");
    } else if (const TimeRange &range = TimeRange::of(network.snapshot);
               range.stray_rows > 0 && !shape.now && range.magnitude <= largest_time) {
        note(counted(range.stray_rows, "row"), range.stray_rows == 1 ? " lies " : " lie ",
             duration_text(range.first_stray - range.last_before_strays, network.dated),
             " after all others, at ", time_text(range.first_stray, network.dated),
             ", which makes the others look old; if that time is a mistake, correct it or give ",
             spelled("at"), " a time just after ",
             time_text(range.last_before_strays, network.dated));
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
                              {"step", options.step.has_value()},
                              {"objective", options.objective != Options().objective}}) {
        const auto reads = [&](const MethodEntry &entry) { return entry.reads(given.first); };
        note_if_idle(given.second && std::ranges::none_of(methods, reads, entry_of), given.first,
                     concat("only ", methods_that(reads), " use it"));
    }
    const bool has_weights = has_given_weights(options);
    note_if_idle(has_weights && options.step, "step", "given weights are not tuned");
    note_if_idle(has_weights && options.objective != Options().objective, "objective",
                 "given weights are not tuned");
}

} // namespace linkplex::detail
