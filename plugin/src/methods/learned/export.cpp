#include "methods/learned/export.hpp"

#include "methods/learned/model.hpp"

namespace linkplex::detail {
namespace {

void check_size_of_table(std::size_t rows, std::size_t columns) {
    constexpr std::size_t most_values = 500'000'000;
    if (rows * columns > most_values) {
        fail(counted(rows, "pair"), " with ", counted(columns, "feature"), " pass the limit of ",
             most_values / 1'000'000, " million values; ask for them in parts");
    }
}

} // namespace

FeatureTable examples_of(const Problem &problem) {
    FeatureTable table;
    with_own_layout(problem, [&](Problem seen, FeatureLayout layout) {
        seen.budget.fitted_lists = 0;
        table = naming_layer(seen, [&] { return make_feature_table(seen, std::move(layout)); });
    });
    return table;
}

FeatureTable features_of(const Problem &problem, std::span<const Pair> pairs) {
    FeatureTable table;
    with_own_layout(problem, [&](const Problem &seen, FeatureLayout layout) {
        layout.paths = mine_paths(seen, layout, {&seen.target, 1});
        const Features features(seen, layout);
        const PairSpace &space = features.context().space;
        check_size_of_table(pairs.size(), features.list().size());
        table.columns = features.list();
        std::vector<Pair> canonical;
        for (const Pair pair : pairs) {
            table.rows.push_back({space.network().ids_of(pair), seen.target,
                                  space.is_link(canonical.emplace_back(space.canonical(pair))), 1,
                                  0, false});
        }
        table.values.resize(pairs.size(), std::vector<float>(table.columns.size()));
        features.for_each(canonical, [&](std::size_t i, const FeatureValues &values) {
            for (const auto [slot, value] : values.entries()) {
                table.values[i][slot] = value;
            }
        });
    });
    if (const auto links = std::ranges::count_if(table.rows, &FeatureTable::Row::is_link);
        links > 0 && !problem.options.recurring) {
        note("layer ", shown(problem.network.layers[problem.target]), " links ",
             counted(static_cast<std::size_t>(links), "pair"),
             " of these already, which their features may give away; fit a model on the examples "
             "instead");
    }
    return table;
}

std::vector<std::string> column_names(const FeatureTable &table) {
    std::vector<std::string> names;
    for (const Feature &feature : table.columns) {
        std::string name = feature.key;
        while (std::ranges::count(names, name) > 0) {
            name += '+';
        }
        names.push_back(std::move(name));
    }
    return names;
}

} // namespace linkplex::detail
