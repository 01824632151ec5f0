#include "runtime/listener.hpp"

#include "runtime/igraph_versions.hpp"
#include "system/system.hpp"

#include <memory>
#include <mutex>
#include <utility>

namespace linkplex {
namespace {

thread_local Listener *own_listener = nullptr;
thread_local std::size_t locks_held = 0;
std::mutex igraph_mutex;

/// A forked child has none of the other threads, which may have held the mutex.
[[maybe_unused]] const bool survives_forks = detail::call_in_forked_child([] {
    if (locks_held == 0) {
        std::construct_at(&igraph_mutex);
    }
});

} // namespace

IgraphLock::IgraphLock() {
    if (locks_held++ == 0 && IGRAPH_THREAD_SAFE == 0) {
        igraph_mutex.lock();
    }
}

IgraphLock::~IgraphLock() {
    if (--locks_held == 0 && IGRAPH_THREAD_SAFE == 0) {
        igraph_mutex.unlock();
    }
}

Listener::~Listener() = default;

void Listener::note(const char *text) {
    const IgraphLock lock;
    igraph_warning(text, "linkplex", 0);
}

igraph_error_t Listener::progress(const char *task, igraph_real_t percent) {
    const IgraphLock lock;
    return igraph_progress(task, percent, nullptr);
}

bool Listener::interrupted() {
    const IgraphLock lock;
    return detail::interruption_requested();
}

void Listener::error(const char *reason, igraph_error_t code) {
    const IgraphLock lock;
    // With no handler installed igraph would abort the program.
    igraph_error_handler_t *handler = igraph_set_error_handler(nullptr);
    igraph_set_error_handler(handler);
    (handler != nullptr ? handler : igraph_error_handler_printignore)(reason, "linkplex", 0, code);
}

Listener *set_listener(Listener *listener) noexcept {
    return std::exchange(own_listener, listener);
}

Listener &detail::listener() {
    static Listener forwarding;
    return own_listener != nullptr ? *own_listener : forwarding;
}

} // namespace linkplex
