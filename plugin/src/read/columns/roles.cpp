#include "read/columns/roles.hpp"

#include "read/columns/nouns.hpp"
#include "read/columns/sample.hpp"

#include <algorithm>
#include <array>

namespace linkplex::detail {
namespace {

using Strength = Meaning::Strength;

/// Each word has a space on either side. The other languages are those of Gephi.
constexpr std::array<std::pair<Meaning, std::string_view>, 12> header_words{{
    {{Role::source, Strength::certain},
     " source from node1 vertex1 src fromnodeid fromactor nodefrom "},
    {{Role::target, Strength::certain}, " target to node2 vertex2 dst tonodeid toactor nodeto "},
    {{Role::layer, Strength::certain},
     " layer type relation layerid layer1 fromlayer layerfrom sourcelayer "},
    {{Role::target_layer, Strength::certain}, " layer2 tolayer layerto targetlayer "},
    {{Role::weight, Strength::certain}, " weight "},
    {{Role::label, Strength::certain}, " label "},
    {{Role::time, Strength::certain}, " time timestamp date year datetime "},
    {{Role::source, Strength::likely},
     " u i who ego send head subject sender caller origin orig startid startnode parent follower "
     "citing "
     "user person"
     " author actor respondent nominator giver lender buyer customer exporter bait regulator pre"
     " origen origem origine quelle ursprung bron źródło zdroj forrás kaynak источник Источник"
     " 源 來源 ソース 始点 "},
    {{Role::target, Strength::likely},
     " v j whom alter taker receive tail object recipient receiver callee destination dest endid "
     "endnode child "
     "followee "
     "followed"
     " cited friend item movie product nominee borrower seller importer prey post neighbor"
     " neighbour tgt destino destinazione cible ziel doel cel cíl cél hedef цель Цель 目标 目標"
     " ターゲット 終点 "},
    {{Role::layer, Strength::likely},
     " kind channel medium relationship rel predicate interaction metaedge airline carrier line "
     "route tie "
     "network edgetype linktype"
     " tietype etype reltype relationtype relationshiptype interactiontype tipo typ typus típus"
     " tür тип Тип 类型 類型 タイプ clase classe genre sorte art capa couche camada schicht "},
    {{Role::weight, Strength::likely},
     " w wt weights edgeweight strength value count freq frequency rating peso poids gewicht waga"
     " váha súly ağırlık вес Вес 权重 權重 重み "},
    {{Role::time, Strength::likely}, " t ts unixtime createdat datum fecha zeit "},
}};

/// In the order of Role.
constexpr std::array names_of_roles{
    "layer",       "source",    "target",     "weight",        "layer", "label",
    "time",        "direction", "group",      "query",         "score", "source_name",
    "target_name", "tie",       "sign",       "signed_weight", "node",  "attribute",
    "node_name",   "node_set",  "source_set", "target_set",    "-"};

Meaning listed_meaning(const std::string &word) {
    const auto *found =
        std::ranges::find_if(header_words, [&](auto &row) { return has_word(row.second, word); });
    return found == header_words.end() ? Meaning() : found->first;
}

/// Beside KGX's predicate, `relation` only refines it.
void prefer_triple(std::span<const std::string> header, std::span<Meaning> meanings) {
    const auto has = [&](const char *word) { return std::ranges::count(header, word) > 0; };
    if (!has("subject") || !has("predicate") || !has("object")) {
        return;
    }
    for (std::size_t i = 0; i < header.size(); ++i) {
        if (has_word(" subject predicate object ", header[i])) {
            meanings[i].strength = Strength::certain;
        } else if (meanings[i].role == Role::layer) {
            meanings[i] = Meaning();
        }
    }
}

} // namespace

const char *role_name(Role role) {
    return names_of_roles[static_cast<std::size_t>(role)];
}

std::optional<Role> role_named(std::string_view word) {
    const auto *found = std::ranges::find(names_of_roles, lowercase(word == "_" ? "-" : word));
    return found == names_of_roles.end()
               ? std::nullopt
               : std::optional(static_cast<Role>(found - names_of_roles.begin()));
}

std::vector<std::string> role_names() {
    // The first is there twice.
    return {names_of_roles.begin() + 1, names_of_roles.end()};
}

std::string folded_word(std::string_view header) {
    std::string word = lowercase(header);
    if (const std::size_t colon = word.rfind(':');
        colon > 0 && colon < word.size() &&
        has_word(" token token_seq float float_seq int long double string ",
                 word.substr(colon + 1))) {
        word.resize(colon);
    }
    // Joined files leave byte-order marks, and web pages no-break spaces.
    for (const std::string_view blank : {"\uFEFF", "\u00A0", "\u200B"}) {
        for (std::size_t at = 0; (at = word.find(blank, at)) != std::string::npos;) {
            word.replace(at, blank.size(), blank.size(), ' ');
        }
    }
    std::erase_if(word, [](char c) { return (c & 0x80) == 0 && keyword({&c, 1}).empty(); });
    return word;
}

Meaning meaning_of(std::string_view header) {
    // Punctuation within a name is ignored, but not a separator that the row should be split at.
    if (header.find_first_of(",;\t") != std::string_view::npos || is_number(header)) {
        return {};
    }
    // R and pandas leave the header of their row names empty.
    if (header.empty()) {
        return {Role::ignored, Strength::certain};
    }
    // Neo4j's headers, which may name a set, as in :START_ID(Person).
    if (const std::string_view field = header.substr(0, header.find('('));
        field.ends_with(":START_ID") || field.ends_with(":END_ID")) {
        return {field.ends_with(":END_ID") ? Role::target : Role::source, Strength::certain};
    }
    // Gremlin's name for the kind of an edge.
    if (header == "~label") {
        return {Role::layer, Strength::likely};
    }
    const std::string word = folded_word(header);
    Meaning meaning = listed_meaning(word);
    for (const std::string_view noun : {"id", "name", "node", "nodeid", "user", "userid"}) {
        if (meaning.strength == Strength::unknown && word.ends_with(noun)) {
            meaning.role = listed_meaning(word.substr(0, word.size() - noun.size())).role;
            meaning.strength = meaning.role == Role::ignored ? Strength::unknown : Strength::likely;
        }
    }
    return meaning;
}

std::string_view stem_of(std::string_view name) {
    const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
    if (stem.size() < name.size() || name.size() < 2) {
        return name.size() < 2 ? "" : stem;
    }
    const char before = name[name.size() - 2];
    const bool capital = before >= 'a' && before <= 'z' && name.back() >= 'A' && name.back() <= 'Z';
    const bool apart = before == '_' || before == '.' || before == ' ' || before == '-';
    return name.substr(0, name.size() - (capital || apart ? 1 : 0));
}

SurveyQuestion question_of(std::string_view name) {
    const auto trimmed = [](std::string_view text) {
        return text.substr(0, text.find_last_not_of("_.- ") + 1);
    };
    const std::string_view stem = trimmed(stem_of(name));
    const std::size_t last_word = stem.find_last_of("0123456789_.- ") + 1;
    const std::string_view answer = trimmed(stem.substr(0, last_word));
    if (answer.empty() ||
        !has_word(" w wave t time round year ", folded_word(stem.substr(last_word)))) {
        return {std::string(stem), ""};
    }
    return {std::string(trimmed(stem_of(answer))), std::string(name.substr(answer.size()))};
}

std::vector<Meaning> meanings_of(std::span<const std::string> header) {
    std::vector<Meaning> meanings(header.size());
    std::ranges::transform(header, meanings.begin(), meaning_of);
    for (std::size_t i = 0; i < header.size() && header.size() <= wide_table; ++i) {
        const std::string_view stem = stem_of(header[i]);
        std::string marks;
        bool first = true;
        for (std::size_t j = 0; j < header.size(); ++j) {
            if (stem_of(header[j]) == stem && header[j].size() > stem.size()) {
                marks += lowercase(header[j].substr(stem.size()));
                first = first && j >= i;
            }
        }
        if (meanings[i].strength == Strength::unknown && has_word(" 12 01 ab ij uv ", marks)) {
            meanings[i] = {first ? Role::source : Role::target, Strength::likely};
        } else if (meanings[i].strength == Strength::unknown &&
                   has_word(" 123 012 ", marks.substr(0, 3))) {
            // V1, V2, V3 are a header, but say nothing.
            meanings[i].strength = Strength::likely;
        }
        // So are nouns such as gene and id.
        if (meanings[i].strength == Strength::unknown && noun_of(header[i]).is_known()) {
            meanings[i].strength = Strength::likely;
        }
    }
    prefer_triple(header, meanings);
    // The same word twice, as in Person.id and Person.id, names both ends.
    const auto is_source = [](Meaning one) { return one.role == Role::source; };
    if (const auto first = std::ranges::find_if(meanings, is_source);
        std::ranges::count_if(meanings, is_source) == 2 &&
        std::ranges::count(meanings, Role::target, &Meaning::role) == 0) {
        const auto second = std::find_if(first + 1, meanings.end(), is_source);
        if (header[static_cast<std::size_t>(first - meanings.begin())] ==
                header[static_cast<std::size_t>(second - meanings.begin())] &&
            !second->is_certain()) {
            second->role = Role::target;
        }
    }
    return meanings;
}

bool names_ends(const std::vector<Meaning> &meanings, Strength strength) {
    return std::ranges::all_of(std::array{Role::source, Role::target}, [&](Role role) {
        return std::ranges::any_of(
            meanings, [&](Meaning one) { return one.role == role && one.strength >= strength; });
    });
}

bool suggests_group(std::string_view header) {
    const std::string word = folded_word(header);
    return has_word(" group class classroom village school team community site hospital ",
                    word.ends_with("id") ? word.substr(0, word.size() - 2) : word);
}

Direction direction_named(std::string_view cell) {
    const std::string word = folded_word(cell);
    if (has_word(" directed dirigida dirigido dirigé orienté gerichtet direcionada direcionado"
                 " skierowana ориентированное Ориентированное 有向 有向的 ",
                 word)) {
        return Direction::directed;
    }
    return has_word(" undirected mutual nodirigida nodirigido nondirigé nonorienté ungerichtet"
                    " nãodirigida nãodirigido nãodirecionada nãodirecionado nieskierowana"
                    " неориентированное Неориентированное 无向 无向的 無向 ",
                    word)
               ? Direction::undirected
               : Direction::unstated;
}

} // namespace linkplex::detail
