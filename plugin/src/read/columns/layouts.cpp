#include "read/columns/layouts.hpp"

#include "read/columns/cell_values.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

using ValueKind = ColumnProfile::Kind;

/// The points for what cannot be.
constexpr double unfit = -8;
/// Past this many, a column needs a header word to get a role.
constexpr std::size_t max_judged_columns = 12;

/// Whether the values are numbers from 0 or 1 with few gaps, as ids are.
bool counts_up(const ColumnProfile &column) {
    return column.kind == ValueKind::whole && column.low <= 1 &&
           column.lies_within(0, 1.25 * column.variety());
}

/// Dates, or the seconds or milliseconds since 1970 of the years 1979 to 2096.
bool holds_moments(const ColumnProfile &column) {
    return column.kind == ValueKind::date || column.lies_within(3e8, 4e9) ||
           column.lies_within(3e11, 4e12);
}

double as_time(const ColumnProfile &column) {
    const bool years = column.lies_within(1800, 2100);
    const bool clock = column.ascending && column.variety() >= 10 && column.low > 1;
    if (holds_moments(column) || (column.kind == ValueKind::whole && (years || clock))) {
        return holds_moments(column) ? 3 : 2.5;
    }
    return column.kind == ValueKind::text ? -5 : -1;
}

} // namespace

std::size_t Layout::position(Role role) const {
    return static_cast<std::size_t>(std::ranges::find(roles, role) - roles.begin());
}

Evidence::Evidence(const TableSample &sample, std::vector<Meaning> meanings, bool labelled,
                   bool any_layer)
    : sample_(sample), meanings_(std::move(meanings)),
      profiles_(sample.columns.begin(), sample.columns.end()),
      rows_(static_cast<double>(sample.row_count())), labelled_(labelled), any_layer_(any_layer),
      ends_named_(names_ends(meanings_, Meaning::Strength::likely)) {
    for (const ColumnProfile &column : profiles_) {
        most_variety_ = std::max(most_variety_, column.variety());
    }
}

double Evidence::equal_share(std::size_t a, std::size_t b) const {
    double equal = 0;
    for (std::size_t row = 0; row < sample_.row_count(); ++row) {
        equal += sample_.columns[a][row] == sample_.columns[b][row] ? 1 : 0;
    }
    return equal / std::max(rows_, 1.0);
}

/// Source and target are names of one kind, have many values and share them, and differ in a row.
double Evidence::as_ends(Ends ends) const {
    const ColumnProfile &a = profiles_[ends.source];
    const ColumnProfile &b = profiles_[ends.target];
    double shared = std::sqrt(a.shared_with(b) / std::max({a.variety(), b.variety(), 1.0}));
    // A sample of a large network shares few names, but ids still share their range.
    if (a.kind == ValueKind::whole && b.kind == a.kind) {
        shared =
            std::max(shared * shared, (std::min(a.high, b.high) - std::max(a.low, b.low)) /
                                          (std::max(a.high, b.high) - std::min(a.low, b.low) + 1));
    }
    double sum = (a.kind == b.kind ? 1 : 0) + 3 * shared +
                 unfit * equal_share(ends.source, ends.target) +
                 3 * std::log1p(std::min(a.variety(), b.variety())) / std::log1p(most_variety_);
    sum -= holds_moments(a) == holds_moments(b) ? 0 : 4;
    for (const ColumnProfile *end : {&a, &b}) {
        const bool names = end->kind == ValueKind::whole || end->kind == ValueKind::text;
        const bool row_numbers = rows_ >= 8 && end->ascending && end->variety() == rows_ &&
                                 end->kind == ValueKind::whole && end->low <= 1;
        const bool grades = counts_up(*end) && end->variety() <= 5 && rows_ > 5 * end->variety();
        sum += unfit * (names ? end->missing_share : 1 - shared) - (row_numbers ? 5 : 0) -
               (grades ? 2 : 0);
    }
    return sum + word_points(ends.source, Role::source) + word_points(ends.target, Role::target);
}

/// A layer column has few values. As text they are not node names, and as numbers they count up.
double Evidence::as_layer(std::size_t column, Ends ends) const {
    const ColumnProfile &layers = profiles_[column];
    const ColumnProfile &sources = profiles_[ends.source];
    const ColumnProfile &targets = profiles_[ends.target];
    const double variety = layers.variety();
    const bool repeats = variety <= std::max(rows_ / 2, std::min(rows_ * 0.75, 6.0)) || rows_ <= 3;
    const bool few = variety < rows_ && variety <= std::min(sources.variety(), targets.variety());
    const bool text = layers.kind == ValueKind::text;
    const bool nodes =
        text && 2 * std::max(layers.shared_with(sources), layers.shared_with(targets)) >= variety;
    if (nodes || layers.missing_share > 0 || (!text && layers.kind != ValueKind::whole) ||
        (!repeats && (text || rows_ >= 8)) || (ends_named_ && variety < 2 && !any_layer_)) {
        return unfit;
    }
    if (text) {
        return few ? 3 : 0.5;
    }
    if (!few || !repeats || holds_moments(layers)) {
        return -1;
    }
    if (column < std::max(ends.source, ends.target)) {
        return counts_up(layers) ? 3 : 2;
    }
    // After the ends, small numbers are as likely to be weights, unless the rows are grouped by
    // them.
    if (!counts_up(layers) || variety < 2) {
        return -2;
    }
    return layers.ascending && rows_ >= 20 ? 4 : 1.9;
}

double Evidence::as_value(std::size_t column, Role role, Ends ends) const {
    const ColumnProfile &own = profiles_[column];
    const bool after_ends = column > std::max(ends.source, ends.target);
    if (role == Role::time) {
        return as_time(own);
    }
    if (role == Role::label) {
        const auto is_label = [](std::string_view cell) { return label_named(cell).has_value(); };
        return labelled_ && after_ends && !own.values.empty() &&
                       std::ranges::all_of(own.values, is_label)
                   ? 6
                   : unfit;
    }
    if (!own.is_numeric()) {
        return unfit;
    }
    return after_ends || own.kind == ValueKind::real ? 2 : -1;
}

double Evidence::word_points(std::size_t column, Role role) const {
    const Meaning meaning = meanings_[column];
    if (meaning.is_certain()) {
        return meaning.role == role ? 100 : -100;
    }
    if (meaning.role == Role::ignored) {
        return 0;
    }
    return meaning.role == role ? 4 : -1;
}

double Evidence::points(std::size_t column, Role role, Ends ends) const {
    const bool open = !ends_named_ || (any_layer_ && role == Role::layer &&
                                       profiles_[column].kind == ValueKind::text);
    if (meanings_[column].role != role &&
        (!open || role == Role::direction || column >= max_judged_columns)) {
        return unfit;
    }
    double data = 0;
    if (role == Role::layer) {
        data = as_layer(column, ends);
    } else if (role == Role::target_layer) {
        // In `u layer v layer` and `layer u layer v`, it mostly repeats the layer.
        const bool interleaved = ends.target == ends.source + 2 && column >= 2 &&
                                 (column == ends.target + 1 || column + 1 == ends.target);
        data =
            interleaved && profiles_[column].variety() > 1 && equal_share(column - 2, column) > 0.6
                ? 4
                : unfit;
    } else if (role != Role::direction) {
        data = as_value(column, role, ends);
    }
    return data + word_points(column, role);
}

Layout Evidence::completed(Ends ends, std::size_t layer, double points_of_ends) const {
    Layout layout{Roles(profiles_.size(), Role::ignored), points_of_ends};
    layout.roles[ends.source] = Role::source;
    layout.roles[ends.target] = Role::target;
    const bool layered = layer < profiles_.size();
    if (layered) {
        layout.roles[layer] = Role::layer;
        layout.points += points(layer, Role::layer, ends);
    }
    for (const Role role :
         {Role::target_layer, Role::direction, Role::label, Role::time, Role::weight}) {
        std::pair<double, std::size_t> best{0, 0};
        for (std::size_t i = 0; i < profiles_.size(); ++i) {
            const bool free =
                layout.roles[i] == Role::ignored &&
                (role != Role::target_layer || layer + 2 == i || meanings_[i].role == role);
            const double own = free ? points(i, role, ends) : 0;
            best = own > best.first ? std::pair(own, i) : best;
        }
        layout.roles[best.second] = best.first > 0 ? role : layout.roles[best.second];
        layout.points += best.first;
    }
    // The ends stand side by side, but for a layer between them.
    const auto [left, right] = std::minmax(ends.source, ends.target);
    layout.points -= right - left > (layer > left && layer < right ? 2U : 1U) &&
                             layout.position(Role::target_layer) > right + 1
                         ? 1
                         : 0;
    return layout;
}

std::vector<std::size_t> Evidence::candidates(Role role) const {
    std::vector<std::size_t> columns;
    for (std::size_t i = 0; i < profiles_.size() && columns.size() < 2 * max_judged_columns; ++i) {
        if (meanings_[i].role == role ||
            (i < max_judged_columns && (!ends_named_ || role == Role::layer))) {
            columns.push_back(i);
        }
    }
    return columns;
}

std::vector<Layout> Evidence::layouts() const {
    std::vector<Layout> all;
    for (const std::size_t source : candidates(Role::source)) {
        for (const std::size_t target : candidates(Role::target)) {
            // Only a header can put the target first.
            const bool turned =
                meanings_[source].role == Role::source && meanings_[target].role != Role::source;
            if (source == target ||
                (source > target && !turned && meanings_[target].role != Role::target)) {
                continue;
            }
            const Ends ends{source, target};
            const double own = as_ends(ends);
            all.push_back(completed(ends, profiles_.size(), own));
            for (const std::size_t layer : candidates(Role::layer)) {
                if (layer != source && layer != target && points(layer, Role::layer, ends) > -2) {
                    all.push_back(completed(ends, layer, own));
                }
            }
        }
    }
    std::ranges::stable_sort(all, std::greater(), &Layout::points);
    return all;
}

Layout Evidence::judged(Roles roles) const {
    const Layout given{std::move(roles), 0};
    const Ends ends{given.position(Role::source), given.position(Role::target)};
    return completed(ends, given.position(Role::layer), as_ends(ends));
}

double Evidence::lead(const Layout &first, const Layout &second) const {
    return (first.points - second.points) * (rows_ + 0.5) / (rows_ + 3);
}

} // namespace linkplex::detail
