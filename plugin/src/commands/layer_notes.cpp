#include "commands/layer_notes.hpp"

#include "runtime/message.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::size_t most_alike_notes = 3;

/// Without the layer's name, the numbers and the letter s, which marks a plural.
std::string pattern_of(std::string text, const std::string &layer) {
    const std::string name = shown(layer);
    if (const std::size_t place = text.find(name); place != std::string::npos) {
        text.erase(place, name.size());
    }
    std::erase_if(
        text, [](char c) { return (c >= '0' && c <= '9') || c == '.' || c == '-' || c == 's'; });
    return text;
}

} // namespace

void LayerNotes::add(const std::string &layer, const std::vector<std::string> &notes) {
    for (const std::string &text : notes) {
        const std::string pattern = pattern_of(text, layer);
        const auto found = std::ranges::find(kinds_, pattern, &Kind::pattern);
        Kind &kind = found != kinds_.end() ? *found : kinds_.emplace_back(Kind{pattern, {}, {}});
        if (std::ranges::count(kind.texts, text) == 0) {
            kind.texts.push_back(text);
            kind.layers.push_back(layer);
        }
    }
}

void LayerNotes::send() const {
    for (const auto &[pattern, texts, layers] : kinds_) {
        if (texts.size() <= most_alike_notes) {
            std::ranges::for_each(texts, send_note);
        } else {
            note(texts[0], " (and likewise for ", layers.size() - 1,
                 " more layers: ", listed(std::span(layers).subspan(1), 6), ")");
        }
    }
}

} // namespace linkplex::detail
