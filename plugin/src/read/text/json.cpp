#include "read/text/json.hpp"

#include "runtime/unicode.hpp"

#include <algorithm>
#include <charconv>

namespace linkplex::detail {
namespace {

constexpr std::string_view json_blanks = " \t\r\n";

class JsonScanner {
public:
    explicit JsonScanner(const Text &text) : text_(text), rest_(text.contents()) {}

    [[nodiscard]] std::size_t line() const { return line_; }

    /// Reads `open item, item close`.
    template <class ReadItem>
    void sequence(char open, char close, ReadItem read_item) {
        expect(open);
        if (!accept(close)) {
            do {
                read_item();
            } while (accept(','));
            expect(close);
        }
    }

    void expect(char token) {
        if (!accept(token)) {
            fail_expecting(shown({&token, 1}));
        }
    }

    void expect_end() {
        skip_blanks();
        if (!rest_.empty()) {
            fail_expecting("the end of the file");
        }
    }

    std::string scalar() {
        if (accept('"')) {
            return rest_of_string();
        }
        const std::string_view word = take(rest_.find_first_of(" \t\r\n,:[]{}\""));
        if (word.empty()) {
            fail_expecting("a string or a number");
        }
        return std::string(word == "null" ? "" : word);
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        line_ += static_cast<std::size_t>(std::ranges::count(taken, '\n'));
        return taken;
    }

    void skip_blanks() { take(rest_.find_first_not_of(json_blanks)); }

    bool accept(char token) {
        skip_blanks();
        return rest_.starts_with(token) && !take(1).empty();
    }

    std::string rest_of_string() {
        std::string value;
        while (true) {
            value += take(rest_.find_first_of("\"\\\n"));
            if (rest_.starts_with('"')) {
                take(1);
                return value;
            }
            if (!rest_.starts_with('\\')) {
                fail_expecting("a closing quote");
            }
            append_character(value, escaped());
        }
    }

    char32_t escaped() {
        const std::size_t simple = std::string_view("\"\\/bfnrt").find(rest_[1]);
        if (simple != std::string_view::npos) {
            take(2);
            return static_cast<char32_t>(std::string_view("\"\\/\b\f\n\r\t")[simple]);
        }
        const char32_t high = code_unit();
        if (high < 0xD800 || high > 0xDFFF) {
            return high;
        }
        const char32_t low = code_unit();
        if (high > 0xDBFF || low < 0xDC00 || low > 0xDFFF) {
            fail_expecting("a valid surrogate pair before this");
        }
        return 0x10000 + ((high - 0xD800) << 10U) + (low - 0xDC00);
    }

    char32_t code_unit() {
        unsigned unit = 0;
        if (!rest_.starts_with("\\u") || rest_.size() < 6 ||
            std::from_chars(rest_.data() + 2, rest_.data() + 6, unit, 16).ptr != rest_.data() + 6) {
            fail_expecting("an escape such as \\n or \\u00e9");
        }
        take(6);
        return unit;
    }

    [[noreturn]] void fail_expecting(const std::string &expected) const {
        fail_in(
            text_.path(), line_, "expected ", expected, " in an array of flat JSON records, found ",
            rest_.size() <= 1 ? "the end; the file may be truncated" : shown(rest_.substr(0, 20)));
    }

    const Text &text_;
    std::string_view rest_;
    std::size_t line_ = 1;
};

} // namespace

std::string json_string(std::string_view text) {
    std::string json = "\"";
    while (!text.empty()) {
        const auto [code, bytes] = first_character(text);
        if (bytes == 0 || is_control(code)) {
            json += "\\u" + hexadecimal(code, 4);
        } else {
            json.append(code == '"' || code == '\\' ? "\\" : "").append(text.substr(0, bytes));
        }
        text.remove_prefix(std::max<std::size_t>(bytes, 1));
    }
    return json + '"';
}

bool looks_like_json(const Text &text) {
    const std::string_view contents = text.contents();
    const std::size_t first = contents.find_first_not_of(json_blanks);
    if (first == std::string_view::npos || contents[first] != '[') {
        return false;
    }
    const std::size_t second = contents.find_first_not_of(json_blanks, first + 1);
    return second == std::string_view::npos || contents[second] == '{' || contents[second] == ']';
}

void read_json_records(const Text &text,
                       const std::function<void(JsonRecord &, std::size_t)> &visit) {
    JsonScanner scanner(text);
    scanner.sequence('[', ']', [&] {
        JsonRecord record;
        scanner.sequence('{', '}', [&] {
            const std::string key = scanner.scalar();
            scanner.expect(':');
            record[key] = scanner.scalar();
        });
        visit(record, scanner.line());
    });
    scanner.expect_end();
}

} // namespace linkplex::detail
