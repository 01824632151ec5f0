#include "read/inference/sets.hpp"

#include "network/sides.hpp"
#include "options/spelling.hpp"
#include "read/columns/nouns.hpp"

#include <set>

namespace linkplex::detail {
namespace {

/// What the ids of a file's links show, if all are numbers.
struct IdSurvey {
    std::array<double, 2> distinct{};
    std::array<double, 2> highest{};
    double shared = 0;
    double links = 0;
    double loops = 0;
    double loops_by_chance = 0;
    /// Among the links within the ids that both ends have.
    double rising = 0;
    double falling = 0;

    /// Whether the end with the smaller ids uses nearly all of them, and the other goes well
    /// beyond.
    [[nodiscard]] bool counts_each_end_apart() const {
        const std::size_t smaller = highest[0] < highest[1] ? 0 : 1;
        return distinct[smaller] >= 0.8 * highest[smaller] &&
               highest[1 - smaller] >= 1.2 * highest[smaller] &&
               std::min(rising, falling) >= 0.1 * (rising + falling) && links >= 20;
    }
    /// User 1 rates film 1 as often as any other, but people hardly ever name themselves.
    [[nodiscard]] bool has_loops_by_chance() const {
        return loops > 0 && loops >= loops_by_chance / 5 && loops <= 5 * loops_by_chance + 1;
    }
};

void for_each_link(const LoadedFile &loaded, LinkTableBuilder &builder, auto visit) {
    for (const Layer layer : loaded.layers) {
        for (const IdPair link : builder.rows()[layer].ends) {
            visit(link);
        }
    }
}

IdSurvey survey_ids(const LoadedFile &loaded, LinkTableBuilder &builder) {
    IdSurvey survey;
    std::vector<std::array<std::uint32_t, 2>> degrees(builder.nodes().size());
    for_each_link(loaded, builder, [&](IdPair link) {
        ++degrees[link.u][0];
        ++degrees[link.v][1];
        ++survey.links;
        survey.loops += link.u == link.v ? 1 : 0;
    });
    std::vector<double> numbers(degrees.size());
    for (std::size_t id = 0; id < degrees.size(); ++id) {
        const auto number = plain_number(builder.nodes().ids()[id]);
        numbers[id] = static_cast<double>(number.value_or(0));
        for (const std::size_t end : {0U, 1U}) {
            if (degrees[id][end] == 0) {
                continue;
            }
            if (!number) {
                return {};
            }
            ++survey.distinct[end];
            survey.highest[end] = std::max(survey.highest[end], numbers[id]);
        }
        survey.shared += degrees[id][0] > 0 && degrees[id][1] > 0 ? 1 : 0;
        survey.loops_by_chance +=
            static_cast<double>(degrees[id][0]) * degrees[id][1] / survey.links;
    }
    const auto [common, highest] = std::minmax(survey.highest[0], survey.highest[1]);
    if (highest >= 1.2 * common) {
        for_each_link(loaded, builder, [&, limit = common](IdPair link) {
            if (std::max(numbers[link.u], numbers[link.v]) <= limit && link.u != link.v) {
                ++(numbers[link.u] < numbers[link.v] ? survey.rising : survey.falling);
            }
        });
    }
    return survey;
}

/// Whether another file links the sources alone, as users trust users beside their ratings.
bool has_file_of_sources(const IdSurvey &ids, std::span<const LoadedFile> files,
                         LinkTableBuilder &builder) {
    return ids.highest[0] < ids.highest[1] &&
           std::ranges::any_of(files, [&](const LoadedFile &other) {
               const IdSurvey own = survey_ids(other, builder);
               return own.shared > 0 &&
                      std::max(own.highest[0], own.highest[1]) <= 1.1 * ids.highest[0];
           });
}

void settle_doubtful_sets(const LoadedFile &loaded, bool names_two_ids,
                          std::span<const LoadedFile> files, LinkTableBuilder &builder) {
    const IdSurvey ids = survey_ids(loaded, builder);
    const bool doubtful = names_two_ids ? ids.counts_each_end_apart() || ids.has_loops_by_chance()
                                        : ids.counts_each_end_apart() && ids.has_loops_by_chance();
    if (doubtful && ids.shared > 0 && has_file_of_sources(ids, files, builder)) {
        loaded.file->sets = {loaded.file->layer + " source", loaded.file->layer + " target"};
        note(place(loaded.file->path),
             ": took its sources and targets as two sets of nodes with the same ids, since another "
             "file links the sources alone; ",
             spelled("one_mode"), " takes them as one");
    } else if (doubtful && ids.shared > 0) {
        const auto whole = [](double count) { return static_cast<std::size_t>(count); };
        const double both = ids.distinct[0] + ids.distinct[1];
        fail_in(loaded.file->path, 0, "the sources run to ", whole(ids.highest[0]),
                " and the targets to ", whole(ids.highest[1]),
                ", so they may be two sets of nodes with the same ids; give ", spelled("two_mode"),
                " (", whole(both), " nodes) or ", spelled("one_mode"), " (",
                whole(both - ids.shared), " nodes)");
    }
}

/// All people are of one set, which has the first name that any table gives them.
class SetNames {
public:
    std::string of(const Noun &noun) {
        if (noun.kind != Noun::Kind::person) {
            return noun.is_set() ? noun.word : "";
        }
        return people_ = people_.empty() ? noun.word : people_;
    }

private:
    std::string people_;
};

/// In `user,item,layer` some layer may link users to users. Names, unlike numbers, show that.
bool names_recur_as_targets(const LoadedFile &loaded, LinkTableBuilder &builder) {
    if (loaded.layers.size() < 2) {
        return false;
    }
    std::vector<std::array<bool, 2>> at_end(builder.nodes().size());
    for_each_link(loaded, builder,
                  [&](IdPair link) { at_end[link.u][0] = at_end[link.v][1] = true; });
    std::size_t sources = 0;
    std::size_t both = 0;
    for (std::size_t id = 0; id < at_end.size(); ++id) {
        sources += at_end[id][0] ? 1U : 0U;
        both +=
            at_end[id][0] && at_end[id][1] && !plain_number(builder.nodes().ids()[id]) ? 1U : 0U;
    }
    return 3 * both > sources;
}

void name_sets(const LoadedFile &loaded, std::span<const LoadedFile> files, SetNames &names,
               LinkTableBuilder &builder) {
    Reading &columns = loaded.file->columns;
    const auto source = std::ranges::find(columns, Role::source, &ColumnUse::role);
    if (source == columns.end()) {
        const auto key = std::ranges::find(columns, Role::node, &ColumnUse::role);
        key->set = names.of(noun_of(key->column));
        return;
    }
    const Noun from = noun_of(source->column);
    if (from.is_set() && names_recur_as_targets(loaded, builder)) {
        return;
    }
    for (ColumnUse &column : columns) {
        if (column.role != Role::target) {
            continue;
        }
        const Noun to = noun_of(column.column);
        if (from.is_set() && to.is_set()) {
            source->set = names.of(from);
            column.set = names.of(to);
        } else if (from.kind == Noun::Kind::relative || to.kind == Noun::Kind::relative) {
            // The friends of a user are users, but the targets of a drug are no drugs.
            const bool of_people = from.kind == Noun::Kind::person || to.kind == Noun::Kind::person;
            source->set = column.set = of_people ? names.of(from.is_set() ? from : to) : "";
        } else if (from.word != to.word || from.word.empty()) {
            const bool names_two_ids = from.word != to.word &&
                                       (from.is_set() || from.form == Noun::Form::id) &&
                                       (to.is_set() || to.form == Noun::Form::id);
            settle_doubtful_sets(loaded, names_two_ids, files, builder);
            return;
        }
    }
}

} // namespace

void infer_sets(std::span<const LoadedFile> files, LinkTableBuilder &builder) {
    SetNames names;
    std::vector<ColumnUse *> named;
    std::vector<std::string> sets;
    for (const LoadedFile &loaded : files) {
        if (!loaded.file->sets_are_open || !loaded.file->sets.source.empty() ||
            std::ranges::count(loaded.file->columns, Role::source_set, &ColumnUse::role) > 0) {
            continue;
        }
        name_sets(loaded, files, names, builder);
        for (ColumnUse &column : loaded.file->columns) {
            named.push_back(&column);
            if (!column.set.empty() && column.role != Role::node &&
                std::ranges::count(sets, column.set) == 0) {
                sets.push_back(column.set);
            }
        }
    }
    // Two sets that never share an id show in the links, and there have the names source and
    // target.
    if (sets.size() < 2 || (sets.size() == 2 && looks_two_mode(builder.rows()))) {
        for (ColumnUse *column : named) {
            column->set.clear();
        }
        return;
    }
    note("by the headers, took ", in_words(sets, sets.size()),
         " as sets of nodes, whose ids are kept apart; ", spelled("one_mode"),
         " takes them as one");
}

} // namespace linkplex::detail
