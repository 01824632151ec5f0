#include "runtime/message.hpp"

#include "runtime/unicode.hpp"

#include <set>

namespace linkplex::detail {
namespace {

std::set<std::string> &notes_sent() {
    thread_local std::set<std::string> notes;
    return notes;
}

} // namespace

void send_note(const std::string &text) {
    if (notes_sent().insert(text).second) {
        igraph_warning(text.c_str(), "linkplex", 0);
    }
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

} // namespace linkplex::detail
