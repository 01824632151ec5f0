#include "options/spelling.hpp"

#include "options/table.hpp"
#include "runtime/message.hpp"

#include <algorithm>
#include <atomic>

namespace linkplex::detail {
namespace {

std::atomic<Spelling> callers_spelling = Spelling::member;

std::string as_flag(std::string name, std::string_view value) {
    std::ranges::replace(name, '_', '-');
    return concat("--", name, value.empty() ? "" : " ", value.empty() ? "" : shell_word(value));
}

/// As R or Python would write it.
std::string as_literal(std::string_view value, OptionInfo::Kind kind, bool python) {
    const bool several =
        kind == OptionInfo::Kind::list && value.find(',') != std::string_view::npos;
    std::string quoted = "\"";
    for (const char letter : value) {
        quoted += letter == '"' || letter == '\\' ? "\\" : "";
        quoted += several && letter == ',' ? "\", \"" : std::string(1, letter);
    }
    if (several) {
        return python ? "[" + quoted + "\"]" : "c(" + quoted + "\")";
    }
    return quoted + '"';
}

} // namespace

std::string spelled(std::string_view name, std::string_view value) {
    const OptionRow &row = option_named(name);
    if (callers_spelling == Spelling::flag) {
        return as_flag(row.info.name, value);
    }
    const std::string member = row.member.empty() ? row.info.name : row.member;
    const bool toggle = row.info.kind == OptionInfo::Kind::toggle;
    if (callers_spelling == Spelling::member) {
        return concat("the option ", member, value.empty() ? "" : " = ", value);
    }
    const bool python = callers_spelling == Spelling::keyword;
    const char *equals = python ? "=" : " = ";
    if (toggle) {
        return concat("`", member, equals, python ? "True" : "TRUE", "`");
    }
    return concat("`", member,
                  value.empty() ? "" : equals + as_literal(value, row.info.kind, python), "`");
}

} // namespace linkplex::detail

void linkplex::set_option_spelling(Spelling spelling) noexcept {
    detail::callers_spelling = spelling;
}
