#include "session.hpp"

#include <linkplex/handlers.hpp>

#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <optional>
#include <utility>

namespace linkplex::python {
namespace {

namespace nb = nanobind;
using Clock = std::chrono::steady_clock;

/// All that igraph keeps for the whole process.
struct Hooks {
    igraph_error_handler_t *error;
    igraph_warning_handler_t *warning;
    igraph_progress_handler_t *progress;
    igraph_interruption_handler_t *interruption;
    const igraph_attribute_table_t *attributes;

    /// Installs these, and keeps those that were installed.
    void swap() {
        *this = {igraph_set_error_handler(error), igraph_set_warning_handler(warning),
                 igraph_set_progress_handler(progress),
                 igraph_set_interruption_handler(interruption),
                 igraph_set_attribute_table(attributes)};
    }
};

struct Session;
thread_local Session *current = nullptr;

struct Session {
    static bool interrupted() {
        Session &own = *current;
        if (!own.raised && Clock::now() >= own.next_check) {
            const nb::gil_scoped_acquire gil;
            own.hooks.swap();
            try {
                if (PyErr_CheckSignals() != 0) {
                    throw nb::python_error();
                }
                own.listener.attr("show_progress")(own.task, own.percent);
            } catch (...) {
                own.raised = std::current_exception();
            }
            own.hooks.swap();
            own.next_check = Clock::now() + std::chrono::milliseconds(100);
        }
        return own.raised != nullptr;
    }

    nb::handle listener;
    std::string task{};
    double percent = 0;
    std::vector<std::string> notes{};
    std::string error{};
    std::exception_ptr raised{};
    Clock::time_point next_check = Clock::now() + std::chrono::milliseconds(100);
    Hooks hooks{[](const char *reason, const char *, int, igraph_error_t) {
                    current->error = terminal_safe(reason);
                },
                [](const char *reason, const char *, int) {
                    current->notes.push_back(terminal_safe(reason));
                },
                [](const char *name, igraph_real_t done, void *) {
                    current->task = name;
                    current->percent = done;
                    return IGRAPH_SUCCESS;
                },
                interruption_handler<interrupted>, nullptr};
};

} // namespace

void run_in_session(nb::handle listener, const std::function<igraph_error_t()> &work) {
    Session session{listener};
    Session *outer = std::exchange(current, &session);
    // A python-igraph that shares our igraph library has put its attribute table there, and must
    // not run while its hooks are away.
    std::optional<nb::gil_scoped_release> released;
    if (!igraph_has_attribute_table()) {
        released.emplace();
    }
    session.hooks.swap();
    const igraph_error_t code = work();
    session.hooks.swap();
    released.reset();
    current = outer;
    if (session.raised) {
        std::rethrow_exception(session.raised);
    }
    if (code == IGRAPH_ENOMEM) {
        throw std::bad_alloc();
    }
    listener.attr("finish")(session.notes, code == IGRAPH_SUCCESS || !session.error.empty()
                                               ? session.error
                                               : igraph_strerror(code));
}

} // namespace linkplex::python
