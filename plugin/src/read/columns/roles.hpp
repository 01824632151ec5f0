// What a column of a table of links can hold, and what its header says about that.
#pragma once

#include <linkplex/links.hpp>

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace linkplex::detail {

enum class Role { layer, source, target, weight, target_layer, label, time, direction, ignored };

/// One for each column.
using Roles = std::vector<Role>;

const char *role_name(Role role);

struct Meaning {
    /// A certain word settles its column. A likely one counts only if the data agrees.
    enum class Strength { unknown, likely, certain };

    Role role = Role::ignored;
    Strength strength = Strength::unknown;

    [[nodiscard]] bool is_certain() const { return strength == Strength::certain; }
};

Meaning meaning_of(std::string_view header);

/// As meaning_of(), and twins such as user_a and user_b are likely a source and a target.
std::vector<Meaning> meanings_of(std::span<const std::string> header);

/// Whether a source and a target are named with this strength or more.
bool names_ends(const std::vector<Meaning> &meanings, Meaning::Strength strength);

/// A name without the number or the letter that tells it from its siblings, as in V1 or gene_a.
std::string_view stem_of(std::string_view name);

/// What a cell of Gephi's Type column says.
Direction direction_named(std::string_view cell);

} // namespace linkplex::detail
