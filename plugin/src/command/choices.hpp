// The words by which users of the command line and of R choose among options.
#pragma once

#include "runtime/message.hpp"
#include "write/table.hpp"

#include <linkplex/options.hpp>

#include <algorithm>

namespace linkplex::detail {

template <class Enum>
struct Choices {
    const char *noun;
    std::vector<std::string> names; ///< in the order of the enumerators

    const std::string &operator[](Enum value) const {
        return names.at(static_cast<std::size_t>(value));
    }

    [[nodiscard]] Enum parse(std::string_view name) const {
        const auto found = std::find(names.begin(), names.end(), name);
        if (found == names.end()) {
            fail("unknown ", noun, " ", shown(name), "; choose from ", listed(names));
        }
        return static_cast<Enum>(found - names.begin());
    }
};

inline Choices<Method> method_choices() {
    return {"method", {"maa", "aa", "cn", "jc", "pa", "katz", "mkatz", "learned"}};
}

inline Choices<DegreeRule> degree_rule_choices() {
    return {"degree rule", {"floor", "shift"}};
}

inline Choices<Candidates> candidate_choices() {
    return {"kind of candidates", {"all", "unlinked"}};
}

inline Choices<Protocol> protocol_choices() {
    return {"protocol", {"uniform", "exclusive", "paper"}};
}

inline Choices<Cold> cold_choices() {
    return {"treatment of cold nodes", {"drop", "keep"}};
}

inline Choices<Objective> objective_choices() {
    return {"objective", {"auc", "precision"}};
}

inline Choices<OutputFormat> output_format_choices() {
    return {"output format", {"table", "csv", "json"}};
}

} // namespace linkplex::detail
