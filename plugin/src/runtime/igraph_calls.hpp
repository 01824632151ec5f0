// Calling igraph from code that uses exceptions, and being called as igraph is.
#pragma once

#include <igraph.h>

#include <cstddef>
#include <functional>
#include <span>

namespace linkplex::detail {

/// Runs one igraph function under the lock, and throws its error instead of reporting it.
void call_igraph(const std::function<igraph_error_t()> &call);

/// The public boundary: runs `body` on `threads` threads, and turns what it throws into a call of
/// the listener and a code.
igraph_error_t run_guarded(int threads, const std::function<void()> &body) noexcept;

template <class Body>
igraph_error_t guarded(int threads, const Body &body) noexcept {
    // A reference is wrapped without allocating, which could throw outside the guard.
    return run_guarded(threads, std::cref(body));
}

/// Owns an igraph object.
template <class Object, void (*Destroy)(Object *)>
class Owned {
public:
    /// Calls `init(&object, arguments...)`.
    template <class Init, class... Arguments>
    explicit Owned(Init init, Arguments... arguments) {
        igraph_error_t code = IGRAPH_FAILURE;
        try {
            call_igraph([&] { return code = init(&object_, arguments...); });
        } catch (...) {
            // A warning handler may throw although igraph went on to succeed.
            if (code == IGRAPH_SUCCESS) {
                Destroy(&object_);
            }
            throw;
        }
    }
    ~Owned() { Destroy(&object_); }
    Owned(const Owned &) = delete;
    Owned &operator=(const Owned &) = delete;

    Object *get() { return &object_; }
    [[nodiscard]] const Object *get() const { return &object_; }

private:
    Object object_{};
};

using OwnedGraph = Owned<igraph_t, igraph_destroy>;
using OwnedMatrix = Owned<igraph_matrix_t, igraph_matrix_destroy>;
using OwnedReals = Owned<igraph_vector_t, igraph_vector_destroy>;
using OwnedIntegers = Owned<igraph_vector_int_t, igraph_vector_int_destroy>;

inline std::span<igraph_real_t> elements(const igraph_vector_t *vector) {
    return {VECTOR(*vector), static_cast<std::size_t>(igraph_vector_size(vector))};
}

inline std::span<igraph_integer_t> elements(const igraph_vector_int_t *vector) {
    return {VECTOR(*vector), static_cast<std::size_t>(igraph_vector_int_size(vector))};
}

/// Resizes a vector and returns its elements.
std::span<igraph_real_t> resized(igraph_vector_t *vector, std::size_t size);
std::span<igraph_integer_t> resized(igraph_vector_int_t *vector, std::size_t size);

} // namespace linkplex::detail
