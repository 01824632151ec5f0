// For programs that listen to the library, print what it tells them, or call it from several
// threads.
#pragma once

#include <linkplex/export.hpp>

#include <igraph.h>

#include <string>
#include <string_view>

namespace linkplex {

/// An igraph interruption handler that asks `Requested`, in the form that this igraph takes.
template <bool (*Requested)()>
#if IGRAPH_VERSION_MAJOR >= 1
igraph_bool_t interruption_handler() {
    return Requested();
}
#else
igraph_error_t interruption_handler(void * /*data*/) {
    return Requested() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
}
#endif

/// Hears the calls of one thread, on that thread. Unless it is overridden, each function forwards
/// to igraph's handler, of which the usual build of igraph has one for the whole process.
class LINKPLEX_EXPORT Listener {
public:
    Listener() = default;
    virtual ~Listener();
    Listener(const Listener &) = delete;
    Listener &operator=(const Listener &) = delete;

    /// What was assumed, dropped or estimated.
    virtual void note(const char *text);
    /// Any code but \c IGRAPH_SUCCESS interrupts the call.
    virtual igraph_error_t progress(const char *task, igraph_real_t percent);
    /// It is asked often, so it should be quick.
    virtual bool interrupted();
    /// Why the call will return this code. An interruption is no error.
    virtual void error(const char *reason, igraph_error_t code);
};

/**
 * \function set_listener
 * \brief Says who hears this thread's calls.
 *
 * \param listener It must last until another is set. With a null pointer, igraph's handlers
 *     hear them.
 * \return The previous listener, or a null pointer.
 *
 * Time complexity: O(1).
 */
LINKPLEX_EXPORT Listener *set_listener(Listener *listener) noexcept;

/// The library holds one while it calls igraph or igraph's handlers. Hold one too while you call
/// igraph, if another thread may be in the library. One thread may hold several.
class LINKPLEX_EXPORT IgraphLock {
public:
    IgraphLock();
    ~IgraphLock();
    IgraphLock(const IgraphLock &) = delete;
    IgraphLock &operator=(const IgraphLock &) = delete;
};

/**
 * \function terminal_safe
 * \brief A text with its control characters and invalid bytes as backslash escapes.
 *
 * \param text Any bytes.
 * \return The text, safe to print on one line.
 *
 * Time complexity: the length of the text.
 */
LINKPLEX_EXPORT std::string terminal_safe(std::string_view text);

} // namespace linkplex
