#include "write/report/markup.hpp"

#include "runtime/unicode.hpp"
#include "write/table_text.hpp"

#include <cmath>

namespace linkplex::detail {

TagAttribute::TagAttribute(const char *name, std::string_view value)
    : written(std::string(" ") + name + "=\"" + Markup(std::string(value)).source() + '"') {}

TagAttribute::TagAttribute(const char *name, double value)
    : TagAttribute(name, coordinate(value)) {}

Markup::Markup(const std::string &text) {
    for (const char letter : printable(text)) {
        if (std::string_view("&<>\"").find(letter) == std::string_view::npos) {
            source_ += letter;
        } else {
            source_ += "&#" + std::to_string(letter) + ';';
        }
    }
}

Markup element(std::string_view name, std::initializer_list<TagAttribute> attributes,
               const Markup &contents) {
    Markup markup;
    markup.source_.append("<").append(name);
    for (const TagAttribute &attribute : attributes) {
        markup.source_ += attribute.written;
    }
    markup.source_.append(">").append(contents.source_).append("</").append(name).append(">");
    return markup;
}

std::string coordinate(double value) {
    return exact_digits(std::round(10 * value) / 10 + 0.0);
}

} // namespace linkplex::detail
