#include "session.hpp"

#include <linkplex/handlers.hpp>

#include <cpp11.hpp>

#include <chrono>
#include <utility>

namespace linkplex::r {
namespace {

using Clock = std::chrono::steady_clock;

struct Failure : std::exception {};

struct Session;
Session *current = nullptr;

/// Installs igraph's handlers for its lifetime.
struct Session {
    explicit Session(bool progress) : show_progress(progress) {}
    ~Session() {
        igraph_set_error_handler(error_handler);
        igraph_set_warning_handler(warning_handler);
        igraph_set_progress_handler(progress_handler);
        igraph_set_interruption_handler(interruption_handler);
        current = outer;
        if (progress_shown) {
            REprintf("\r%56s\r", "");
        }
    }
    Session(const Session &) = delete;
    Session &operator=(const Session &) = delete;

    /// R leaves by a long jump. cpp11 turns that into an exception, which is kept until the library
    /// has cleaned up.
    static bool interrupted() {
        if (!current->jump && Clock::now() >= current->next_check) {
            current->next_check = Clock::now() + std::chrono::milliseconds(50);
            try {
                cpp11::check_user_interrupt();
            } catch (const cpp11::unwind_exception &) {
                current->jump = std::current_exception();
            }
        }
        return current->jump != nullptr;
    }

    static igraph_error_t on_progress(const char *task, igraph_real_t percent, void * /*data*/) {
        if (current->show_progress && Clock::now() >= current->next_progress) {
            current->next_progress = Clock::now() + std::chrono::milliseconds(200);
            current->progress_shown = true;
            REprintf("\r%3.0f%% %-50s", percent, task);
        }
        return IGRAPH_SUCCESS;
    }

    bool show_progress;
    bool progress_shown = false;
    Clock::time_point next_check = Clock::now();
    Clock::time_point next_progress = Clock::now() + std::chrono::milliseconds(500);
    std::exception_ptr jump;
    std::vector<std::string> notes;
    std::vector<std::string> errors;

    Session *outer = std::exchange(current, this);
    igraph_error_handler_t *error_handler =
        igraph_set_error_handler([](const char *reason, const char *, int, igraph_error_t) {
            current->errors.emplace_back(reason);
        });
    igraph_warning_handler_t *warning_handler = igraph_set_warning_handler(
        [](const char *reason, const char *, int) { current->notes.emplace_back(reason); });
    igraph_progress_handler_t *progress_handler = igraph_set_progress_handler(on_progress);
    igraph_interruption_handler_t *interruption_handler =
        igraph_set_interruption_handler(linkplex::interruption_handler<interrupted>);
};

} // namespace

void check(igraph_error_t code) {
    if (current->jump) {
        std::rethrow_exception(current->jump);
    }
    if (code != IGRAPH_SUCCESS) {
        current->errors.emplace_back(igraph_strerror(code));
        throw Failure();
    }
}

cpp11::list run_in_session(bool progress, const std::function<cpp11::sexp()> &work) {
    using cpp11::literals::operator""_nm;
    Session session(progress); // NOLINT(misc-const-correctness): its handlers write to it.
    cpp11::sexp value;
    try {
        value = work();
    } catch (const Failure &) {
        value = R_NilValue;
    }
    return cpp11::writable::list(
        {"value"_nm = value, "notes"_nm = session.notes, "error"_nm = session.errors});
}

} // namespace linkplex::r
