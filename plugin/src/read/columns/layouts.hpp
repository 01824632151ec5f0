// The one rule that says which column holds what: each layout gets points for what the header and
// the data say in its favour.
#pragma once

#include "read/columns/roles.hpp"
#include "read/columns/sample.hpp"

namespace linkplex::detail {

struct Layout {
    Roles roles;
    double points;

    /// `roles.size()` if no column has the role.
    [[nodiscard]] std::size_t position(Role role) const;
};

class Evidence {
public:
    /// `sample` must outlive this. With `any_layer`, a column of text can be the layer although
    /// the header names the ends and gives it no meaning.
    Evidence(const TableSample &sample, std::vector<Meaning> meanings, bool labelled,
             bool any_layer);

    /// Best first, one for each choice of source, target and layer.
    [[nodiscard]] std::vector<Layout> layouts() const;
    /// The best layout with the source, target and layer of these roles.
    [[nodiscard]] Layout judged(Roles roles) const;
    /// The points by which one layout beats another, which count for less in a short table.
    [[nodiscard]] double lead(const Layout &first, const Layout &second) const;

private:
    struct Ends {
        std::size_t source;
        std::size_t target;
    };

    [[nodiscard]] std::vector<std::size_t> candidates(Role role) const;
    [[nodiscard]] double as_ends(Ends ends) const;
    [[nodiscard]] double as_layer(std::size_t column, Ends ends) const;
    [[nodiscard]] double as_value(std::size_t column, Role role, Ends ends) const;
    [[nodiscard]] double points(std::size_t column, Role role, Ends ends) const;
    [[nodiscard]] double word_points(std::size_t column, Role role) const;
    [[nodiscard]] double equal_share(std::size_t a, std::size_t b) const;
    [[nodiscard]] Layout completed(Ends ends, std::size_t layer, double points_of_ends) const;

    const TableSample &sample_;
    std::vector<Meaning> meanings_;
    std::vector<ColumnProfile> profiles_;
    double rows_;
    double most_variety_ = 1;
    bool labelled_;
    bool any_layer_;
    bool ends_named_;
};

} // namespace linkplex::detail
