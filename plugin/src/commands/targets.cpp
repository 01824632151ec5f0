#include "commands/targets.hpp"

#include "commands/layer_notes.hpp"
#include "problem/side_by_side.hpp"
#include "runtime/message.hpp"
#include "runtime/progress.hpp"

#include <numeric>

namespace linkplex::detail {
namespace {

/// The notes of more targets wait until all are done, and those that are alike become one.
constexpr std::size_t targets_noted_singly = 6;

/// What a worker could not tell the user itself.
struct Preparation {
    std::vector<std::string> notes;
    std::exception_ptr failure;
};

/// By layer.
std::vector<Preparation> prepare_side_by_side(const Network &network,
                                              const std::vector<Layer> &targets,
                                              const TargetWork &prepare) {
    std::vector<Preparation> all(network.layers.size());
    const auto prepare_one = [&](Layer target) {
        const HeldNotes held(all[target].notes);
        try {
            prepare(target);
        } catch (const Untestable &) {
            all[target].failure = std::current_exception();
        }
    };
    // One of middling size goes first, because it makes what most share, such as one model for all
    // layers. The large ones follow, so that no worker is left with one at the end.
    std::vector<Layer> rest = targets;
    std::ranges::stable_sort(rest, std::greater(),
                             [&](Layer target) { return network.snapshot.link_count(target); });
    const auto middle = rest.begin() + std::ssize(rest) / 2;
    prepare_one(*middle);
    rest.erase(middle);
    run_side_by_side(rest.size(), "Testing layers", [&](std::size_t i) { prepare_one(rest[i]); });
    return all;
}

} // namespace

void for_each_testable(const Network &network, const std::vector<Layer> &targets,
                       const TargetWork &work) {
    std::size_t untestable = 0;
    const auto size_of = [&](Layer target) {
        return static_cast<double>(network.snapshot.link_count(target));
    };
    Steps steps(targets.size(),
                std::transform_reduce(targets.begin(), targets.end(), 0.0, std::plus(), size_of));
    LayerNotes gathered;
    for (const Layer target : targets) {
        steps.begin_next(size_of(target));
        std::vector<std::string> notes;
        try {
            std::optional<HeldNotes> held;
            if (targets.size() > targets_noted_singly) {
                held.emplace(notes);
            }
            try {
                work(target);
            } catch (const Untestable &error) {
                if (++untestable == targets.size()) {
                    throw;
                }
                note(error.what());
            }
        } catch (...) {
            gathered.add(network.layers[target], notes);
            gathered.send();
            throw;
        }
        gathered.add(network.layers[target], notes);
    }
    gathered.send();
}

void for_each_testable(const Network &network, const std::vector<Layer> &targets,
                       const TargetWork &prepare, const TargetWork &conclude) {
    if (!go_side_by_side(network.snapshot, WorkBudget(), targets.size())) {
        for_each_testable(network, targets, [&](Layer target) {
            prepare(target);
            conclude(target);
        });
        return;
    }
    const std::vector<Preparation> prepared = prepare_side_by_side(network, targets, prepare);
    for_each_testable(network, targets, [&](Layer target) {
        std::ranges::for_each(prepared[target].notes, send_note);
        if (prepared[target].failure) {
            std::rethrow_exception(prepared[target].failure);
        }
        conclude(target);
    });
}

} // namespace linkplex::detail
