#include "runtime/igraph_calls.hpp"

#include "runtime/igraph_versions.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"
#include "runtime/unicode.hpp"

#include <array>
#include <cstdio>
#include <new>
#include <string>
#include <utility>

namespace linkplex::detail {
namespace {

thread_local std::array<char, 512> first_igraph_reason;

/// igraph calls a handler again at each level of its stack; the first reason is the real one.
void keep_first_reason(const char *reason, const char * /*file*/, int /*line*/,
                       igraph_error_t /*code*/) {
    if (first_igraph_reason[0] == '\0') {
        first_igraph_reason[std::string_view(reason).copy(first_igraph_reason.data(),
                                                          first_igraph_reason.size() - 1)] = '\0';
    }
    IGRAPH_FINALLY_FREE();
}

thread_local igraph_interruption_handler_t *callers_interruption_handler = nullptr;

/// An interrupted igraph function returns without freeing anything, and by then its variables are
/// gone. So they must be freed here, whether or not the caller's handler does so.
bool ask_caller_and_clean_up() {
    igraph_interruption_handler_t *own =
        igraph_set_interruption_handler(callers_interruption_handler);
    const bool stop = interruption_requested();
    igraph_set_interruption_handler(own);
    if (stop) {
        IGRAPH_FINALLY_FREE();
    }
    return stop;
}

igraph_error_t report_error(const char *reason, igraph_error_t code) {
    if (code == IGRAPH_INTERRUPTED) {
        return code;
    }
    // With no handler installed igraph would abort the program.
    igraph_error_handler_t *handler = igraph_set_error_handler(igraph_error_handler_printignore);
    if (handler != nullptr) {
        igraph_set_error_handler(handler);
    }
    igraph_error(reason, "linkplex", 0, code);
    igraph_set_error_handler(handler);
    return code;
}

} // namespace

void call_igraph(const std::function<igraph_error_t()> &call) {
    first_igraph_reason[0] = '\0';
    igraph_error_handler_t *previous = igraph_set_error_handler(keep_first_reason);
    igraph_interruption_handler_t *outer = std::exchange(
        callers_interruption_handler,
        igraph_set_interruption_handler(interruption_handler<ask_caller_and_clean_up>));
    // A level of our own, so that a failure frees nothing of the caller's.
    IGRAPH_FINALLY_ENTER();
    const igraph_error_t code = call();
    IGRAPH_FINALLY_EXIT();
    igraph_set_interruption_handler(std::exchange(callers_interruption_handler, outer));
    igraph_set_error_handler(previous);
    if (code != IGRAPH_SUCCESS) {
        const char *reason = first_igraph_reason.data();
        throw Error(printable(*reason != '\0' ? reason : igraph_strerror(code)), code);
    }
}

igraph_error_t guarded(int threads, const std::function<void()> &body) noexcept {
    try {
        const ThreadLimit limit(threads);
        reset_notes();
        body();
        return IGRAPH_SUCCESS;
    } catch (const Error &error) {
        return report_error(error.what(), error.code());
    } catch (const std::bad_alloc &) {
        return report_error("not enough memory", IGRAPH_ENOMEM);
    } catch (const std::exception &error) {
        return report_error(error.what(), IGRAPH_FAILURE);
    } catch (...) {
        return report_error("a handler threw an exception", IGRAPH_FAILURE);
    }
}

std::span<igraph_real_t> resized(igraph_vector_t *vector, std::size_t size) {
    call_igraph([&] { return igraph_vector_resize(vector, static_cast<igraph_integer_t>(size)); });
    return elements(vector);
}

std::span<igraph_integer_t> resized(igraph_vector_int_t *vector, std::size_t size) {
    call_igraph(
        [&] { return igraph_vector_int_resize(vector, static_cast<igraph_integer_t>(size)); });
    return elements(vector);
}

} // namespace linkplex::detail
