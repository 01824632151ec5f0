// The rules for tables that are not one link in each row.
#include "read/inference/draft.hpp"

#include "network/shape.hpp"
#include "platform/paths.hpp"
#include "read/columns/cell_values.hpp"
#include "read/text/numbers.hpp"

#include <filesystem>

namespace linkplex::detail {
namespace {

/// Whether the rules of this file may guess at all: a list of pairs has one pair in each row.
bool is_open_network(const Draft &draft) {
    return !draft.spec.option.labelled() && draft.spec.option.empty();
}

/// By stem, the columns that are numbered 1, 2 and so on, in any order.
std::map<std::string, ColumnList> numbered_columns(const Draft &draft) {
    std::map<std::string, ColumnList> families;
    for (std::size_t i = 0; i < draft.sample.header.size(); ++i) {
        const std::string &header = draft.sample.header[i];
        const std::string stem = folded_word(question_of(header).topic);
        if (!draft.settled[i] && !header.empty() && is_number(header.substr(header.size() - 1)) &&
            stem.size() > 1 && !has_word(" col column var field unnamed ", stem)) {
            families[stem].push_back(i);
        }
    }
    return families;
}

/// Whether the columns name the nodes of `key`, or things of one kind.
bool name_nodes(const Draft &draft, std::size_t key, const ColumnList &family,
                bool is_only_family) {
    double with_key = 0;
    bool has_gaps = false;
    for (const std::size_t column : family) {
        const ColumnProfile &own = draft.profiles[column];
        if (own.kind == ValueKind::real || own.kind == ValueKind::date) {
            return false;
        }
        with_key = std::max(with_key, own.values.empty() ? 0 : draft.kinship(key, column));
        has_gaps = has_gaps || own.missing_share > 0;
    }
    if (std::ranges::all_of(family,
                            [&](std::size_t i) { return draft.profiles[i].lies_within(0, 1); })) {
        return false;
    }
    const bool is_text = draft.profiles[family[0]].kind == ValueKind::text;
    const Noun &noun = draft.nouns[family[0]];
    const bool is_relative = noun.kind == Noun::Kind::relative;
    if (family.size() < 3 && is_only_family) {
        // In id, user1, user2 the ids may be those of the links.
        return with_key > 0 && draft.is_unique(key) && (is_relative || is_text || has_gaps);
    }
    return is_text ? with_key > 0 || is_relative || noun.is_set()
                   : with_key >= 0.4 || is_relative || (noun.is_set() && has_gaps);
}

bool is_named_like_nodes(const std::string &place) {
    const std::string name = lowercase(as_path(place).filename().string());
    return std::ranges::any_of(
        std::array{"node", "vertices", "vertex", "attribute", "people", "metadata"},
        [&](const char *word) { return name.find(word) != std::string::npos; });
}

/// Whether some other column names the key's nodes, or two others name the same ones.
bool holds_links(const Draft &draft, std::size_t key) {
    const std::size_t width = std::min<std::size_t>(draft.width(), 12);
    for (std::size_t i = 0; i < width; ++i) {
        const Noun &noun = draft.nouns[i];
        const bool is_text = draft.profiles[i].kind == ValueKind::text;
        if (i != key && draft.equal_share(key, i) < 0.5 &&
            ((is_text && draft.kinship(key, i) > 0.1) ||
             (draft.width() == 2 && noun.kind == Noun::Kind::relative))) {
            return true;
        }
        const std::size_t next = i + 1;
        if (i != key && next != key && next < width && draft.profiles[i].variety() > 7 &&
            draft.shared_values(i, next) > 0.5 && draft.equal_share(i, next) < 0.5) {
            return true;
        }
    }
    return false;
}

bool is_name_of(const Draft &draft, std::size_t name, std::size_t id) {
    const Noun &named = draft.nouns[name];
    const bool by_header = named.form == Noun::Form::name &&
                           draft.nouns[id].form != Noun::Form::name &&
                           named.word == draft.nouns[id].word && !named.word.empty() &&
                           draft.words[name].role == draft.words[id].role;
    if (by_header) {
        return draft.distinct_pairs(name, id) <= 1.02 * draft.profiles[id].variety();
    }
    const auto id_likeness = [&](std::size_t column) {
        return std::tuple(draft.nouns[column].form != Noun::Form::name,
                          draft.nouns[column].form == Noun::Form::id,
                          draft.profiles[column].is_numeric(), draft.width() - column);
    };
    return draft.width() > 3 && id_likeness(id) > id_likeness(name) &&
           draft.profiles[name].kind == ValueKind::text &&
           draft.profiles[id].kind != ValueKind::real && draft.match_one_to_one(name, id);
}

bool holds_bits(const ColumnProfile &column) {
    return std::ranges::all_of(column.values,
                               [](auto cell) { return cell != "-1" && label_named(cell); });
}

/// Whether many of its cells say that there is no tie.
bool is_mostly_absent(const Draft &draft, std::size_t column) {
    const auto &cells = draft.sample.columns[column];
    const auto absent = std::ranges::count_if(cells, [](const std::string &cell) {
        return cell.empty() || (is_number(cell) ? is_zero(cell) : label_named(cell) == false);
    });
    return static_cast<double>(absent) >= 0.2 * draft.rows();
}

bool is_generic_key(const Draft &draft, std::size_t column) {
    const Noun &noun = draft.nouns[column];
    return (noun.kind == Noun::Kind::none && noun.form != Noun::Form::plain) ||
           draft.header(column).find(":ID") != std::string::npos;
}

void take_as_nodes(Draft &draft, std::size_t key) {
    for (std::size_t i = 0; i < draft.width(); ++i) {
        draft.take(i, i == key ? Role::node : Role::attribute);
    }
    const std::vector<std::string_view> header(draft.sample.header.begin(),
                                               draft.sample.header.end());
    // A `label` of few values is a class.
    for (const std::size_t i : {column_named(header, {"name"}), column_named(header, {"label"})}) {
        if (i < draft.width() && i != key && !draft.has(Role::node_name) &&
            draft.profiles[i].kind == ValueKind::text &&
            draft.profiles[i].variety() > 0.7 * draft.rows()) {
            draft.take(i, Role::node_name);
        }
    }
    for (std::size_t i = 0; i < header.size() && !draft.has(Role::node_set); ++i) {
        const auto &values = draft.profiles[i].values;
        const bool is_of_kgx =
            header[i] == "category" && !values.empty() && values[0].starts_with("biolink:");
        if (i != key && (has_word(" type nodetype kind ", keyword(header[i])) ||
                         header[i] == ":LABEL" || is_of_kgx)) {
            draft.take(i, Role::node_set);
        }
    }
    draft.reasons.push_back(
        concat("each row has its own ", draft.title(key), " and names no other node"));
    draft.closed = true;
}

} // namespace

bool take_as_listed_nodes(Draft &draft, std::size_t key) {
    const bool says_so = is_generic_key(draft, key) || is_named_like_nodes(draft.sample.place);
    const auto names_other_node = [&](std::size_t i) {
        const Noun &noun = draft.nouns[i];
        const bool is_text = draft.profiles[i].kind == ValueKind::text;
        // Small numbers are among the ids by chance.
        const bool has_ids =
            draft.profiles[i].variety() > 7 && draft.equal_share(key, i) < 0.5 &&
            draft.profiles[i].shared_with(draft.profiles[key]) > 0.8 * draft.profiles[i].variety();
        return i != key && ((noun.kind == Noun::Kind::relative && (has_ids || !is_text)) ||
                            (!says_so && (has_ids || (noun.is_set() && draft.width() <= 3))));
    };
    // Without a header, so few columns are far more often links.
    if (names_ends(draft.words, Meaning::Strength::likely) || holds_links(draft, key) ||
        !draft.open_columns(names_other_node).empty() ||
        (!says_so && !draft.has_header() && draft.width() <= 3)) {
        return false;
    }
    take_as_nodes(draft, key);
    return true;
}

Verdict sets_row_by_row(Draft &draft) {
    const auto column_for = [&](Role end) {
        const std::string own = lowercase(draft.header(draft.at(end)));
        const std::string stem = keyword(own.substr(0, own.find_first_of("_. ")));
        const ColumnList found = draft.open_columns([&](std::size_t i) {
            const std::string word = keyword(draft.header(i));
            return !stem.empty() && word.starts_with(stem) &&
                   draft.profiles[i].missing_share == 0 &&
                   draft.profiles[i].variety() <= max_node_types &&
                   has_word(" type kind category set ", word.substr(stem.size()));
        });
        return found.empty() ? no_column : found[0];
    };
    const std::size_t of_source = column_for(Role::source);
    const std::size_t of_target = column_for(Role::target);
    if (is_open_network(draft) && draft.spec.alone && std::max(of_source, of_target) != no_column &&
        of_source != of_target) {
        draft.take(of_source, Role::source_set);
        draft.take(of_target, Role::target_set);
        draft.reasons.push_back(concat(draft.title(of_source), " and ", draft.title(of_target),
                                       " give each end's set"));
    }
    return {};
}

Verdict twin_ends(Draft &draft) {
    const std::vector<std::string_view> header(draft.sample.header.begin(),
                                               draft.sample.header.end());
    const std::array columns{column_named(header, {"xid"}), column_named(header, {"yid"}),
                             column_named(header, {"xname"}), column_named(header, {"yname"})};
    if (is_open_network(draft) && !draft.has(Role::source) && !draft.has(Role::target) &&
        std::max(columns[0], columns[1]) != no_column) {
        draft.take(columns[0], Role::source);
        draft.take(columns[1], Role::target);
        for (const std::size_t end : {0U, 1U}) {
            if (columns.at(2 + end) != no_column) {
                draft.take(columns.at(2 + end), end == 0 ? Role::source_name : Role::target_name);
            }
        }
        draft.ends_named = draft.ends_certain = true;
    }
    return {};
}

Verdict numbered_targets(Draft &draft) {
    auto families = numbered_columns(draft);
    const auto is_numbered = [&](std::size_t column) {
        return std::ranges::any_of(
            families, [&](auto &own) { return std::ranges::count(own.second, column) > 0; });
    };
    std::erase_if(families, [](const auto &entry) { return entry.second.size() < 2; });
    if (!is_open_network(draft) || families.empty() || draft.has(Role::target) ||
        draft.width() > wide_table) {
        return {};
    }
    const ColumnList keys = draft.open_columns([&](std::size_t i) {
        return !is_numbered(i) &&
               (draft.is_unique(i) || draft.words[i].role == Role::source || i == 0);
    });
    for (const std::size_t key :
         draft.has(Role::source) ? ColumnList{draft.at(Role::source)} : keys) {
        for (const auto &[stem, family] : families) {
            if (!name_nodes(draft, key, family, families.size() == 1)) {
                continue;
            }
            for (const std::size_t column : family) {
                draft.take(column, Role::target);
                const bool zero_is_nobody =
                    draft.profiles[column].has_zero && draft.profiles[key].low > 0;
                draft.reading[column].nobody = zero_is_nobody ? "0" : "";
            }
        }
        if (draft.has(Role::target)) {
            draft.take(key, Role::source);
            draft.ends_named = draft.ends_certain = true;
            draft.reasons.emplace_back("the numbered columns each name a target");
            break;
        }
    }
    return {};
}

Verdict a_table_of_nodes(Draft &draft) {
    if (!is_open_network(draft) || !draft.has_header() || draft.ends_named ||
        draft.has(Role::target)) {
        return {};
    }
    const ColumnList keys =
        draft.open_columns([&](std::size_t i) { return i < 2 && draft.is_unique(i); });
    if (keys.empty() || draft.rows() < 2 || holds_links(draft, keys[0])) {
        return {};
    }
    const Noun &key = draft.nouns[keys[0]];

    const auto other_nouns = [&](auto wanted) {
        return !draft
                    .open_columns(
                        [&](std::size_t i) { return i != keys[0] && wanted(draft.nouns[i]); })
                    .empty();
    };
    const bool has_names = other_nouns([&](const Noun &noun) {
        return noun.form == Noun::Form::name && (noun.word.empty() || noun.word == key.word);
    });
    const bool has_other_end = other_nouns([](const Noun &noun) {
        return noun.kind == Noun::Kind::relative || (noun.is_set() && noun.form == Noun::Form::id);
    });
    const bool is_wide_list =
        key.is_known() && draft.width() > 2 && !has_other_end && !draft.nouns[keys[0] + 1].is_set();
    const bool is_list = (has_names && !has_other_end && key.is_known()) ||
                         (!draft.spec.alone && (is_generic_key(draft, keys[0]) || is_wide_list ||
                                                is_named_like_nodes(draft.sample.place)));
    if (is_list) {
        take_as_nodes(draft, keys[0]);
    }
    return {};
}

Verdict an_id_and_its_name(Draft &draft) {
    const auto count_words = [&](Role role) {
        return std::ranges::count(draft.words, role, &Meaning::role);
    };
    if (draft.has(Role::source) || draft.has(Role::target) || draft.spec.option.labelled() ||
        (count_words(Role::source) == 1 && count_words(Role::target) == 1)) {
        return {};
    }
    const ColumnList open = draft.open_columns([](std::size_t i) { return i < 12; });
    std::size_t left = open.size();
    for (const std::size_t id : open) {
        for (const std::size_t name : open) {
            if (left > 2 && id != name && !draft.settled[id] && !draft.settled[name] &&
                !draft.name_columns.contains(id) && !draft.name_columns.contains(name) &&
                is_name_of(draft, name, id)) {
                draft.name_columns[id] = name;
                draft.take(name, Role::ignored);
                draft.reasons.push_back(
                    concat(draft.title(name), " names the ids in ", draft.title(id)));
                --left;
            }
        }
    }
    return {};
}

/// One "#N/A" would make layers of a column of ratings, or hide a column of ties.
Verdict stray_text_among_numbers(Draft &draft) {
    if (!is_open_network(draft) || draft.has(Role::layer) || draft.rows() < 20 ||
        (draft.ends_certain && !draft.lists_all_pairs())) {
        return {};
    }
    const auto is_word = [](std::string_view cell) {
        return !is_missing(cell) && !std::isfinite(parse_number(cell).value_or(NAN));
    };
    for (const std::size_t i : draft.open_columns([&](std::size_t column) {
             return draft.profiles[column].kind == ValueKind::text &&
                    draft.words[column].role != Role::layer &&
                    draft.profiles[column].missing_share == 0 && draft.repeats_like_a_layer(column);
         })) {
        const auto &cells = draft.sample.columns[i];
        const auto words = static_cast<double>(std::ranges::count_if(cells, is_word));
        if (words > 0 && words <= draft.rows() / 20) {
            return Doubt{concat(draft.title(i), " holds numbers, but also ",
                                shown(*std::ranges::find_if(cells, is_word)),
                                ", which may need correcting"),
                         {{{i, Role::ignored}}, {{i, Role::layer}}}};
        }
    }
    return {};
}

Verdict a_column_for_each_tie(Draft &draft) {
    if (!is_open_network(draft) || draft.has(Role::weight) || draft.has(Role::tie) ||
        std::ranges::count(draft.reading, Role::target, &ColumnUse::role) > 1) {
        return {};
    }
    const auto is_spare = [&](std::size_t i) { return draft.words[i].role != Role::time; };
    const ColumnList spare = draft.open_columns(is_spare);
    const ColumnList bits =
        draft.open_columns([&](std::size_t i) { return holds_bits(draft.profiles[i]); });
    const auto says_tie = [&](std::size_t i) {
        return folded_word(draft.header(i)).ends_with("tie") ||
               draft.nouns[i].kind == Noun::Kind::relative;
    };
    ColumnList ties;
    if (draft.lists_all_pairs() && !draft.has(Role::layer)) {
        ties = draft.open_columns([&](std::size_t i) {
            const ColumnProfile &own = draft.profiles[i];
            return holds_bits(own) || (own.lies_within(0, HUGE_VAL) && is_mostly_absent(draft, i));
        });
        // Beside other measures of a pair, one that is often 0 is just another.
        if (ties != spare) {
            std::erase_if(ties, [&](std::size_t i) {
                return !holds_bits(draft.profiles[i]) && !says_tie(i);
            });
        }
    } else if (draft.has_header() && bits == spare && !draft.has(Role::layer) &&
               (std::ranges::any_of(bits, says_tie) || (bits.size() > 1 && !draft.ends_certain))) {
        ties = bits;
    }
    if (std::ranges::any_of(ties,
                            [&](std::size_t i) { return !draft.profiles[i].lies_within(0, 0); }) &&
        std::ranges::any_of(ties, [&](std::size_t i) {
            return draft.profiles[i].variety() > 1 || draft.profiles[i].missing_share > 0;
        })) {
        for (const std::size_t column : ties) {
            draft.take(column, Role::tie);
        }
        draft.reasons.emplace_back("the rows list pairs, and a 0 says that they have no tie");
        draft.ends_named = draft.ends_certain = true;
    }
    return {};
}

} // namespace linkplex::detail
