// HTML and SVG. A string becomes markup only by being escaped, so a name cannot become an element.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

namespace linkplex::detail {

struct TagAttribute {
    TagAttribute(const char *name, std::string_view value);
    TagAttribute(const char *name, double value);

    std::string written;
};

class Markup {
public:
    Markup() = default;
    Markup(const char *text) : Markup(std::string(text)) {}
    Markup(const std::string &text);

    /// For what source() once returned.
    static Markup from_source(std::string source) {
        Markup markup;
        markup.source_ = std::move(source);
        return markup;
    }

    [[nodiscard]] const std::string &source() const { return source_; }

    Markup &operator+=(const Markup &more) {
        source_ += more.source_;
        return *this;
    }
    friend Markup operator+(Markup front, const Markup &back) { return std::move(front += back); }

    friend Markup element(std::string_view name, std::initializer_list<TagAttribute> attributes,
                          const Markup &contents);

private:
    std::string source_;
};

Markup element(std::string_view name, std::initializer_list<TagAttribute> attributes,
               const Markup &contents);

inline Markup element(std::string_view name, const Markup &contents) {
    return element(name, {}, contents);
}

/// To a tenth of a pixel, with no needless zero.
std::string coordinate(double value);

} // namespace linkplex::detail
