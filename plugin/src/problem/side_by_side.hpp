// Many small targets, each on a thread of its own. No result depends on whether they go so.
#pragma once

#include "network/snapshot.hpp"
#include "problem/budget.hpp"
#include "runtime/parallel.hpp"

namespace linkplex::detail {

/// Whether targets may be worked on by workers, so that nothing may call igraph.
inline bool has_many_small_layers(const Snapshot &network, const WorkBudget &budget) {
    return network.layer_count() > budget.layers_in_turn &&
           network.arc_count() <= budget.arcs_side_by_side;
}

/// Whether so many jobs on such a network keep the threads busier than each one's own loops would.
inline bool go_side_by_side(const Snapshot &network, const WorkBudget &budget, std::size_t jobs) {
    return has_many_small_layers(network, budget) && worker_count() > 1 && jobs > 3 &&
           4 * jobs >= worker_count();
}

/// Gives each job one thread, for its own loops too. Progress is reported if `task` has a name.
template <class Job>
void run_side_by_side(std::size_t jobs, const char *task, Job job) {
    parallel_chunks(jobs, 1, task, [&](Chunk chunk) {
        const ThreadLimit alone(1);
        job(chunk.begin);
    });
}

/// For jobs that call no igraph. One job keeps all threads for its own loops.
template <class Job>
void for_each_job(std::size_t jobs, const char *task, Job job) {
    jobs == 1 ? job(std::size_t{0}) : run_side_by_side(jobs, task, job);
}

} // namespace linkplex::detail
