#include "runtime/igraph_calls.hpp"
#include "runtime/igraph_versions.hpp"

#include "session.hpp"

#include <cpp11.hpp>

#include <chrono>

namespace linkplex::r {
namespace {

using Clock = std::chrono::steady_clock;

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
            REprintf("\r%40s\r", "");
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
            REprintf("\r%-20s %3.0f%%", task, percent);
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
        igraph_set_interruption_handler(detail::interruption_handler<interrupted>);
};

} // namespace

cpp11::list run_in_session(int threads, bool progress, const std::function<void()> &work,
                           const std::function<cpp11::sexp()> &convert) {
    using cpp11::literals::operator""_nm;
    Session session(progress);
    const igraph_error_t code = detail::guarded(threads, work);
    if (session.jump) {
        std::rethrow_exception(session.jump);
    }
    if (code != IGRAPH_SUCCESS && session.errors.empty()) {
        session.errors.emplace_back(igraph_strerror(code));
    }
    const cpp11::sexp value = code == IGRAPH_SUCCESS ? convert() : cpp11::sexp();
    return cpp11::writable::list(
        {"value"_nm = value, "notes"_nm = session.notes, "error"_nm = session.errors});
}

} // namespace linkplex::r
