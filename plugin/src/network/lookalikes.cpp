#include "network/lookalikes.hpp"

#include "runtime/message.hpp"
#include "runtime/read_double.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace linkplex::detail {
namespace {

/// "2" and "2.0", or "100000" and "1e+05", as two tools write one number.
void note_respelt_numbers(NameTable &nodes) {
    std::map<double, const std::string *> unusual;
    for (const std::string &name : nodes.ids()) {
        if (plain_number(name) || name.find_first_not_of("0123456789.eE+-") != std::string::npos) {
            continue;
        }
        double value = 0;
        const char *end = name.data() + name.size();
        if (read_double(name, value).ptr != end || std::abs(value) >= 0x1p53) {
            continue;
        }
        const auto [first, is_new] = unusual.try_emplace(value, &name);
        const std::string whole = std::to_string(static_cast<std::int64_t>(value));
        if (!is_new || (value == std::trunc(value) && whole != name && nodes.contains(whole))) {
            note("the nodes ", shown(is_new ? whole : *first->second), " and ", shown(name),
                 " spell the same number, and were kept apart; if they are one node, spell all ids "
                 "one way");
            return;
        }
    }
}

/// Visits each character's code and its bytes. A byte that is not valid UTF-8 stands alone.
template <class Visit>
void for_each_character(std::string_view name, Visit visit) {
    while (!name.empty()) {
        const Character first = first_character(name);
        const std::size_t length = std::max<std::size_t>(first.bytes, 1);
        visit(first.code, name.substr(0, length));
        name.remove_prefix(length);
    }
}

/// Spaces of any kind and number become one, and invisible characters go.
std::string with_plain_spaces(std::string_view name) {
    std::string plain;
    for_each_character(name, [&](char32_t code, std::string_view bytes) {
        const bool space = code == ' ' || code == '\t' || code == 0xA0 || code == 0x202F ||
                           code == 0x3000 || (code >= 0x2000 && code <= 0x200A);
        const bool invisible = code == 0xAD || code == 0xFEFF || (code >= 0x200B && code <= 0x200F);
        if (space) {
            plain += plain.empty() || plain.ends_with(' ') ? "" : " ";
        } else if (!invisible) {
            plain += bytes;
        }
    });
    return plain.substr(0, plain.find_last_not_of(' ') + 1);
}

void note_respelt_spaces(NameTable &table, std::string_view noun) {
    std::map<std::string, const std::string *> unusual;
    for (const std::string &name : table.ids()) {
        if (std::ranges::all_of(name, [](char c) { return c > ' ' && c < '\x7F'; })) {
            continue;
        }
        const std::string plain = with_plain_spaces(name);
        if (plain == name) {
            continue;
        }
        if (const auto [first, is_new] = unusual.try_emplace(plain, &name);
            !is_new || table.contains(plain)) {
            note("the ", noun, "s ", shown(is_new ? plain : *first->second), " and ", shown(name),
                 " differ only in spaces or invisible characters, and were kept apart; if they are "
                 "one ",
                 noun, ", spell it one way");
            return;
        }
    }
}

/// In lower case, with East Asian wide letters as plain ones, and without a last full stop.
std::string folded_word(std::string_view name) {
    constexpr char32_t first_wide = 0xFF01;
    constexpr char32_t last_wide = 0xFF5E;
    std::string plain;
    name = name.substr(0, name.find_last_not_of('.') + 1);
    for_each_character(name, [&](char32_t code, std::string_view bytes) {
        if (code >= first_wide && code <= last_wide) {
            plain += static_cast<char>(code - first_wide + '!');
        } else {
            plain += bytes;
        }
    });
    return lowercase(plain);
}

void note_respelt_words(const std::vector<std::string> &nodes,
                        const std::vector<std::string> &layers) {
    std::map<std::string, const std::string *> folded;
    for (const std::string &layer : layers) {
        if (const auto [first, is_new] = folded.try_emplace(folded_word(layer), &layer); !is_new) {
            note("the layers ", shown(*first->second), " and ", shown(layer),
                 " differ only in case, the width of letters or a full stop, and were kept apart");
            break;
        }
    }
    if (std::ranges::count(nodes, "NA") > 0) {
        note("took NA as the name of a node; if it marks a missing one, remove those rows");
    }
    // In UTF-8, C3 starts the accented Latin letters, and CC the combining accents.
    const auto has = [](char lead) {
        return [lead](const std::string &name) { return std::ranges::count(name, lead) > 0; };
    };
    for (const auto *names : {&nodes, &layers}) {
        const auto split = std::ranges::find_if(*names, has('\xCC'));
        if (split != names->end() && std::ranges::any_of(*names, has('\xC3'))) {
            note("some names, such as ", shown(*split),
                 ", have accents as separate characters and others do not; ",
                 "such spellings were kept apart");
        }
    }
}

} // namespace

void note_lookalikes(NameTable &nodes, NameTable &layers) {
    note_respelt_numbers(nodes);
    note_respelt_spaces(nodes, "node");
    note_respelt_spaces(layers, "layer");
    note_respelt_words(nodes.ids(), layers.ids());
}

} // namespace linkplex::detail
