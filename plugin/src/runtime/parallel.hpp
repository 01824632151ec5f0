// Loops on several threads. Only the calling thread talks to igraph, which is not thread-safe.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace linkplex::detail {

/// Sets the number of threads that loops started from this thread use. 0 means one for each core.
class ThreadLimit {
public:
    explicit ThreadLimit(int threads);
    ~ThreadLimit();
    ThreadLimit(const ThreadLimit &) = delete;
    ThreadLimit &operator=(const ThreadLimit &) = delete;

private:
    std::size_t previous_;
};

std::size_t worker_count();

/// Throws if the user asked to stop, or another worker of the same loop failed. For any thread.
void check_interruption();

struct Chunk {
    std::size_t worker;
    std::size_t begin;
    std::size_t end;
};

/// Hands out [0, count) in rising chunks of `grain`, each to the first worker that is free.
/// Progress is reported under the name `task`, if there is one. Where items differ in
/// `cost`, that makes for a better estimate of the time left; it is asked only in a long loop.
void parallel_chunks(std::size_t count, std::size_t grain, const char *task,
                     const std::function<void(Chunk)> &body,
                     const std::function<double(std::size_t)> &cost = {});

template <class Body>
void parallel_for(std::size_t count, std::size_t grain, Body body) {
    parallel_chunks(count, grain, nullptr, [&](Chunk chunk) {
        for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
            body(i);
        }
    });
}

/// Scratch state for each worker, made by the worker that first asks for it.
template <class State>
class PerWorker {
public:
    explicit PerWorker(std::function<State()> make) : make_(std::move(make)) {}

    State &operator[](Chunk chunk) {
        auto &state = states_[chunk.worker];
        if (!state) {
            state = std::make_unique<OwnCacheLine>(OwnCacheLine{make_()});
        }
        return state->value;
    }

    template <class Visit>
    void for_each(Visit visit) {
        for (auto &state : states_) {
            if (state) {
                visit(state->value);
            }
        }
    }

private:
    struct alignas(64) OwnCacheLine {
        State value;
    };
    std::function<State()> make_;
    std::vector<std::unique_ptr<OwnCacheLine>> states_{worker_count()};
};

} // namespace linkplex::detail
