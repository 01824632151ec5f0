// What a column of a table of links can hold, and what its header says about that.
#pragma once

#include <linkplex/links.hpp>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace linkplex::detail {

enum class Role {
    layer,
    source,
    target, ///< there may be several, as in friend1 to friend5
    weight,
    target_layer,
    label, ///< tells links from known non-links
    time,
    direction,
    group, ///< one of many small networks
    query, ///< in a list of pairs, those that are ranked together
    score, ///< in a list of pairs
    source_name,
    target_name,
    tie,           ///< a layer of its own, whose links are the rows with a value other than 0
    sign,          ///< a negative one moves its row to a layer of its own
    signed_weight, ///< a sign and a weight at once
    node,          ///< the ids in a table of nodes
    attribute,
    node_name,  ///< an attribute that also labels its node
    node_set,   ///< an attribute that also gives its node's set
    source_set, ///< the set of an end, row by row
    target_set,
    ignored
};

/// One for each column.
using Roles = std::vector<Role>;

/// A second layer is that of the target.
const char *role_name(Role role);
std::optional<Role> role_named(std::string_view word);
std::vector<std::string> role_names();

inline bool names_nodes(Role role) {
    return role == Role::source || role == Role::target || role == Role::node;
}

inline bool describes_node(Role role) {
    return role == Role::attribute || role == Role::node_name || role == Role::node_set;
}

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

/// What a survey's column asks, whatever its place among the answers: "friend" and "_w1" for
/// friend2_w1, and "friend" with no wave for friend_2.
struct SurveyQuestion {
    std::string topic;
    std::string wave;
};
SurveyQuestion question_of(std::string_view name);

/// Lower-case letters and digits, without a type such as RecBole's ":float".
std::string folded_word(std::string_view header);

/// `words` has a space on either side of each.
inline bool has_word(std::string_view words, const std::string &word) {
    return words.find(' ' + word + ' ') != std::string_view::npos;
}

/// Whether a header such as "village" suggests that the table holds many networks.
bool suggests_group(std::string_view header);

/// What a cell of Gephi's Type column says.
Direction direction_named(std::string_view cell);

} // namespace linkplex::detail
