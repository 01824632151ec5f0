#include "read/text/json.hpp"

#include "runtime/parallel.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::string_view json_blanks = " \t\r\n";

/// An iterator that moves a shared position, so that we know how far the parser has read.
struct JsonCursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char *;
    using reference = const char &;

    const char **at;

    reference operator*() const { return **at; }
    JsonCursor &operator++() {
        ++*at;
        return *this;
    }
    bool operator==(const JsonCursor &other) const { return *at == *other.at; }
};

/// Python writes these words, which JSON lacks. Empty if the text has none.
std::string with_nulls_for_nans(std::string_view text) {
    if (text.find("NaN") == std::string_view::npos &&
        text.find("Infinity") == std::string_view::npos) {
        return "";
    }
    std::string plain;
    bool in_string = false;
    while (!text.empty()) {
        const std::array<std::string_view, 3> words{"NaN", "Infinity", "-Infinity"};
        const auto *word =
            std::ranges::find_if(words, [&](auto own) { return text.starts_with(own); });
        const bool is_nan = !in_string && word != words.end();
        const std::string_view piece =
            is_nan ? *word : text.substr(0, in_string && text[0] == '\\' ? 2 : 1);
        in_string = in_string != (piece == "\"");
        plain += is_nan ? "null" : piece;
        text.remove_prefix(piece.size());
    }
    return plain;
}

bool names_a_node(std::string_view key) {
    return key == "source" || key == "target" || key == "from" || key == "to" || key == "id";
}

/// Receives the parser's events. A tree of the whole document would round long numbers.
class RecordCollector {
public:
    RecordCollector(const Text &text, const std::function<void(std::string_view, Record &)> &visit)
        : text_(text), visit_(visit), mended_(with_nulls_for_nans(text.contents())),
          json_(mended_.empty() ? text.contents() : mended_), at_(json_.data()), counted_(at_),
          end_(at_ + json_.find_last_not_of(json_blanks) + 1) {}

    void read() {
        while (at_ < end_) {
            key_.clear();
            nlohmann::json::sax_parse(JsonCursor{&at_}, JsonCursor{&end_}, this,
                                      nlohmann::json::input_format_t::json, false);
        }
    }

    bool null() { return add(""); }
    bool boolean(bool value) { return add(value ? "true" : "false"); }
    bool number_integer(std::int64_t value) { return add(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return add(std::to_string(value)); }
    bool number_float(double /*value*/, std::string digits) {
        // The parser writes the decimal mark of the host's locale.
        std::ranges::replace(digits, ',', '.');
        return add(std::move(digits));
    }
    bool string(std::string &value) {
        if (value.find('\0') != std::string::npos) {
            fail_in(text_.path(), line(), "expected text, found a NUL character in ", shown(value));
        }
        return add(std::move(value));
    }
    static bool binary(nlohmann::json::binary_t & /*value*/) { return true; }
    bool key(std::string &name) {
        key_ = std::move(name);
        return true;
    }

    bool start_object(std::size_t /*size*/) {
        if (at_record_level()) {
            records_.push_back({{}, line()});
        }
        return enter(false);
    }
    bool end_object() {
        Container closed = leave();
        if (at_record_level()) {
            check_interruption();
            Record &record = records_.back();
            std::ranges::move(closed.inner, std::back_inserter(record.fields));
            visit_(open_.empty() ? "" : std::string_view(open_.back().key), record);
            records_.pop_back();
            return true;
        }
        Record object{std::move(closed.own)};
        if (names_a_node(closed.key)) {
            for (const char *name : {"id", "key", "name", "label"}) {
                if (const std::string *id = object.find(name)) {
                    return add(*id);
                }
            }
            refuse_columns(closed.key, object.find("0") != nullptr);
        }
        for (Fields *fields : {&object.fields, &closed.inner}) {
            std::ranges::move(*fields, std::back_inserter(open_.back().inner));
        }
        return true;
    }
    bool start_array(std::size_t /*size*/) { return enter(true); }
    bool end_array() {
        const Container closed = leave();
        if (closed.is_tuple) {
            refuse_columns(closed.key, open_.size() == 1 && closed.key != "id");
            std::string tuple;
            for (const auto &[name, value] : closed.own) {
                tuple += (tuple.empty() ? "" : ", ") + value;
            }
            add('(' + tuple + ')');
        }
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string &token,
                     const nlohmann::json::exception & /*error*/) {
        fail_in(text_.path(), line(), "expected valid JSON, found ",
                shown(std::string_view(token).substr(token.size() > 20 ? token.size() - 20 : 0)),
                at_ == end_ ? " at the end; the file may be truncated" : "; correct it");
    }

private:
    using Fields = decltype(Record::fields);

    struct Container {
        bool is_array;
        std::string key;
        bool is_record;
        bool is_tuple;
        Fields own{};
        /// Those of the objects within it.
        Fields inner{};
    };

    Container leave() {
        Container closed = std::move(open_.back());
        open_.pop_back();
        key_ = closed.key;
        return closed;
    }

    void refuse_columns(const std::string &key, bool is_column) {
        if (is_column) {
            fail_in(text_.path(), line(),
                    "expected a record for each link, found a whole column under ", shown(key),
                    "; write it with to_json(orient=\"records\")");
        }
    }

    [[nodiscard]] bool at_record_level() const { return open_.empty() || open_.back().is_array; }

    bool enter(bool is_array) {
        if (open_.size() == max_json_depth) {
            fail_in(text_.path(), line(), "the JSON is nested past the limit of ", max_json_depth,
                    " levels");
        }
        const bool is_tuple = is_array && !open_.empty() &&
                              (open_.back().is_array ? open_.back().is_tuple : names_a_node(key_));
        open_.push_back(
            {is_array, at_record_level() ? "" : key_, !is_array && at_record_level(), is_tuple});
        return true;
    }

    bool add(std::string value) {
        if (!at_record_level() || (!open_.empty() && open_.back().is_tuple)) {
            (open_.back().is_record ? records_.back().fields : open_.back().own)
                .emplace_back(key_, std::move(value));
        } else if (records_.empty()) {
            fail_in(text_.path(), line(),
                    R"(expected a JSON record such as {"source": ...}, found )", shown(value));
        }
        return true;
    }

    std::size_t line() {
        line_ += static_cast<std::size_t>(std::count(counted_, at_, '\n'));
        counted_ = at_;
        return line_;
    }

    const Text &text_;
    const std::function<void(std::string_view, Record &)> &visit_;
    std::string mended_;
    std::string_view json_;
    const char *at_;
    const char *counted_;
    const char *end_;
    std::size_t line_ = 1;
    std::string key_;
    std::vector<Container> open_;
    std::vector<Record> records_;
};

} // namespace

const std::string *Record::find(std::string_view name) const {
    const auto found =
        std::ranges::find_if(fields, [&](auto &field) { return field.first == name; });
    return found == fields.end() ? nullptr : &found->second;
}

std::string_view Record::operator[](std::string_view name) const {
    const std::string *value = find(name);
    return value == nullptr ? std::string_view() : *value;
}

bool looks_like_json(const Text &text) {
    std::string start;
    const std::string_view contents = text.contents();
    for (std::size_t at = contents.find_first_not_of(json_blanks);
         at != std::string_view::npos && start.size() < 2;
         at = contents.find_first_not_of(json_blanks, at + 1)) {
        start += contents[at];
    }
    return start == "[" || start == "[{" || start == "[]" || start == "{\"";
}

void read_json_records(const Text &text,
                       const std::function<void(std::string_view, Record &)> &visit) {
    RecordCollector(text, visit).read();
}

} // namespace linkplex::detail
