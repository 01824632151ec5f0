// Errors and notes, and the wording that they share.
#pragma once

#include <igraph.h>

#include <cstddef>
#include <locale>
#include <span>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace linkplex::detail {

class Error : public std::runtime_error {
public:
    explicit Error(const std::string &message, igraph_error_t code = IGRAPH_EINVAL)
        : std::runtime_error(message), code_(code) {}
    [[nodiscard]] igraph_error_t code() const { return code_; }

private:
    igraph_error_t code_;
};

/// A layer with too few links to hide. Work on other layers can go on.
class Untestable : public Error {
public:
    using Error::Error;
};

/// A method that refuses a network of this size or kind. Other methods can go on.
class Unsuitable : public Error {
public:
    using Error::Error;
};

template <class... Parts>
std::string concat(const Parts &...parts) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    (text << ... << parts);
    return text.str();
}

template <class... Parts>
[[noreturn]] void fail(const Parts &...parts) {
    throw Error(concat(parts...));
}

/// Sends a note to the listener, once for each public call. Not for worker threads.
void send_note(const std::string &text);

template <class... Parts>
void note(const Parts &...parts) {
    send_note(concat(parts...));
}

std::vector<std::string> notes_so_far();

/// While one exists, notes are dropped: those of a trial run would only confuse.
class MutedNotes {
public:
    MutedNotes();
    ~MutedNotes();
    MutedNotes(const MutedNotes &) = delete;
    MutedNotes &operator=(const MutedNotes &) = delete;
};

/// While one exists, this thread's notes go into a list. So a worker may have notes too.
class HeldNotes {
public:
    explicit HeldNotes(std::vector<std::string> &list);
    ~HeldNotes();
    HeldNotes(const HeldNotes &) = delete;
    HeldNotes &operator=(const HeldNotes &) = delete;

private:
    std::vector<std::string> *outer_;
};

/// Forgets which notes were sent.
void reset_notes();

/// A user's text, quoted, shortened and safe to print on one line.
std::string shown(std::string_view text);

/// "1 link", "2 links".
std::string counted(std::size_t count, std::string_view noun);

/// The first names of a list, for a message that gives the valid choices.
std::string listed(std::span<const std::string> names, std::size_t most = 40);
/// "a, b and c".
std::string in_words(std::span<const std::string> names, std::size_t most);

/// Quoted if a shell would need that.
std::string shell_word(std::string_view word);

} // namespace linkplex::detail
