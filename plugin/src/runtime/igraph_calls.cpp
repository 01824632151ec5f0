#include "runtime/igraph_calls.hpp"

#include "runtime/files_read.hpp"
#include "runtime/listener.hpp"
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

/// Stands between one igraph function and the host's handlers, which may throw: an exception must
/// not pass through igraph's C frames, or their clean-up entries would dangle.
class HandlerShield {
public:
    HandlerShield() {
        // A level of our own, so that a failure frees nothing of the host's.
        IGRAPH_FINALLY_ENTER();
    }
    ~HandlerShield() {
        IGRAPH_FINALLY_EXIT();
        igraph_set_error_handler(hosts_error_handler_);
        igraph_set_warning_handler(hosts_warning_handler_);
        igraph_set_progress_handler(hosts_progress_handler_);
        igraph_set_interruption_handler(hosts_interruption_handler_);
        innermost = outer_;
    }
    HandlerShield(const HandlerShield &) = delete;
    HandlerShield &operator=(const HandlerShield &) = delete;

    /// Throws what a handler of the host threw, or else igraph's error.
    void check(igraph_error_t code) const {
        if (thrown_) {
            std::rethrow_exception(thrown_);
        }
        if (code != IGRAPH_SUCCESS) {
            throw Error(printable(reason_[0] != '\0' ? reason_.data() : igraph_strerror(code)),
                        code);
        }
    }

private:
    /// igraph calls this again at each level of its stack; the first reason is the real one.
    static void on_error(const char *reason, const char * /*file*/, int /*line*/,
                         igraph_error_t /*code*/) {
        auto &kept = innermost->reason_;
        if (kept[0] == '\0') {
            std::string_view(reason).copy(kept.data(), kept.size() - 1);
        }
        IGRAPH_FINALLY_FREE();
    }

    static void on_warning(const char *reason, const char * /*file*/, int /*line*/) {
        igraph_set_warning_handler(innermost->hosts_warning_handler_);
        try {
            listener().note(reason);
        } catch (...) {
            innermost->thrown_ = std::current_exception();
        }
        igraph_set_warning_handler(on_warning);
    }

    static bool should_stop() {
        igraph_interruption_handler_t *own =
            igraph_set_interruption_handler(innermost->hosts_interruption_handler_);
        bool stop = true;
        try {
            stop = innermost->thrown_ || listener().interrupted();
        } catch (...) {
            innermost->thrown_ = std::current_exception();
        }
        igraph_set_interruption_handler(own);
        // An interrupted igraph function returns without freeing anything.
        if (stop) {
            IGRAPH_FINALLY_FREE();
        }
        return stop;
    }

    static inline thread_local HandlerShield *innermost = nullptr;

    IgraphLock lock_;
    std::array<char, 512> reason_{};
    std::exception_ptr thrown_;
    HandlerShield *outer_ = std::exchange(innermost, this);
    igraph_error_handler_t *hosts_error_handler_ = igraph_set_error_handler(on_error);
    igraph_warning_handler_t *hosts_warning_handler_ = igraph_set_warning_handler(on_warning);
    igraph_progress_handler_t *hosts_progress_handler_ = igraph_set_progress_handler(nullptr);
    igraph_interruption_handler_t *hosts_interruption_handler_ =
        igraph_set_interruption_handler(interruption_handler<should_stop>);
};

igraph_error_t report_error(const char *reason, igraph_error_t code) noexcept {
    if (code == IGRAPH_INTERRUPTED) {
        return code;
    }
    try {
        listener().error(reason, code);
    } catch (...) {
        // No exception may leave the library, and the code tells the host all the same.
        return code;
    }
    return code;
}

} // namespace

void call_igraph(const std::function<igraph_error_t()> &call) {
    HandlerShield shield; // NOLINT(misc-const-correctness): its handlers write to it.
    shield.check(call());
}

igraph_error_t run_guarded(int threads, const std::function<void()> &body) noexcept {
    try {
        const ThreadLimit limit(threads);
        reset_notes();
        files_read().clear();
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
