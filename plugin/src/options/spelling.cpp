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

std::string as_r_value(std::string_view value, OptionInfo::Kind kind) {
    const bool several =
        kind == OptionInfo::Kind::list && value.find(',') != std::string_view::npos;
    std::string quoted = "\"";
    for (const char letter : value) {
        quoted += letter == '"' || letter == '\\' ? "\\" : "";
        quoted += several && letter == ',' ? "\", \"" : std::string(1, letter);
    }
    return several ? "c(" + quoted + "\")" : quoted + '"';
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
    return concat("`", member, toggle ? " = TRUE" : "",
                  value.empty() ? "" : " = " + as_r_value(value, row.info.kind), "`");
}

} // namespace linkplex::detail

void linkplex::set_option_spelling(Spelling spelling) noexcept {
    detail::callers_spelling = spelling;
}
