#include "runtime/message.hpp"

#include "runtime/listener.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace linkplex::detail {
namespace {

/// Each note with its place in the order of sending.
std::map<std::string, std::size_t> &notes_sent() {
    thread_local std::map<std::string, std::size_t> notes;
    return notes;
}

thread_local int muted = 0;
thread_local std::vector<std::string> *held_notes = nullptr;

} // namespace

MutedNotes::MutedNotes() {
    ++muted;
}

MutedNotes::~MutedNotes() {
    --muted;
}

HeldNotes::HeldNotes(std::vector<std::string> &list) : outer_(std::exchange(held_notes, &list)) {}

HeldNotes::~HeldNotes() {
    held_notes = outer_;
}

void send_note(const std::string &text) {
    if (muted == 0 && held_notes != nullptr) {
        held_notes->push_back(text);
    } else if (muted == 0 && notes_sent().try_emplace(text, notes_sent().size()).second) {
        listener().note(text.c_str());
    }
}

std::vector<std::string> notes_so_far() {
    std::vector<std::string> notes(notes_sent().size());
    for (const auto &[text, place] : notes_sent()) {
        notes[place] = text;
    }
    return notes;
}

void reset_notes() {
    notes_sent().clear();
}

std::string shown(std::string_view text) {
    return "'" + printable(shortened(text, 120)) + "'";
}

std::string counted(std::size_t count, std::string_view noun) {
    return concat(count, " ", noun, count == 1 ? "" : "s");
}

std::string listed(std::span<const std::string> names, std::size_t most) {
    std::string text;
    for (std::size_t i = 0; i < names.size() && i < most; ++i) {
        text += (i == 0 ? "" : ", ") + printable(shortened(names[i], 120));
    }
    return names.size() > most ? concat(text, " and ", names.size() - most, " more") : text;
}

std::string in_words(std::span<const std::string> names, std::size_t most) {
    if (names.size() < 2 || names.size() > most) {
        return listed(names, most);
    }
    return listed(names.first(names.size() - 1), most) + " and " + listed(names.last(1), 1);
}

std::string shell_word(std::string_view word) {
    const auto is_safe = [](char c) {
        return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
               std::string_view("-_./,:=").find(c) != std::string_view::npos;
    };
    if (!word.empty() && std::ranges::all_of(word, is_safe)) {
        return std::string(word);
    }
    std::string quoted = "'";
    for (const char letter : word) {
        quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
    }
    return quoted + '\'';
}

} // namespace linkplex::detail
