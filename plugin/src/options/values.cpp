#include "options/values.hpp"

#include "runtime/message.hpp"
#include "runtime/read_double.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace linkplex::detail {
namespace {

std::from_chars_result read_number(std::string_view word, double &value) {
    return read_double(word, value);
}

std::from_chars_result read_number(std::string_view word, std::uint64_t &value) {
    return std::from_chars(word.data(), word.data() + word.size(), value);
}

template <class Number>
bool parse_whole_word(std::string_view word, Number &value) {
    word.remove_prefix(std::min(word.find_first_not_of(" +"), word.size()));
    const auto [end, error] = read_number(word, value);
    return error == std::errc() && end == word.data() + word.size();
}

[[noreturn]] void fail_expecting(const std::string &expected, const Setting &setting) {
    std::vector<std::string> given = setting.words;
    for (const double number : setting.numbers) {
        given.push_back(concat(number));
    }
    fail("expected ", expected, ", got ",
         given.size() == 1 ? shown(given[0]) : counted(given.size(), "value"));
}

} // namespace

std::string word_in(const Setting &setting) {
    if (setting.words.size() != 1 || setting.words[0].empty()) {
        fail_expecting("one text that is not empty", setting);
    }
    return setting.words[0];
}

std::vector<std::string> words_in(const Setting &setting) {
    if (!setting.numbers.empty()) {
        fail_expecting("names", setting);
    }
    return setting.words;
}

bool switch_in(const Setting &setting) {
    return choice_in(setting, "false|true") == 1;
}

std::vector<double> numbers_in(const Setting &setting) {
    std::vector<double> numbers = setting.numbers;
    for (const std::string &word : setting.words) {
        if (!parse_whole_word(word, numbers.emplace_back())) {
            fail_expecting("a number", {{word}});
        }
    }
    return numbers;
}

double number_in(const Setting &setting) {
    const std::vector<double> numbers = numbers_in(setting);
    if (numbers.size() != 1) {
        fail_expecting("one number", setting);
    }
    return numbers[0];
}

std::uint64_t count_in(const Setting &setting, std::uint64_t least, std::uint64_t most) {
    std::uint64_t count = 0;
    bool valid = setting.words.size() == 1 && parse_whole_word(setting.words[0], count);
    if (setting.numbers.size() == 1) {
        const double number = setting.numbers[0];
        valid = number >= 0 && number <= 0x1p53 && number == std::trunc(number);
        count = valid ? static_cast<std::uint64_t>(number) : 0;
    }
    if (!valid || count < least || count > most) {
        fail_expecting(concat("a whole number from ", least, " to ", most), setting);
    }
    return count;
}

std::size_t choice_in(const Setting &setting, std::string_view choices) {
    std::vector<std::string> words(1);
    for (const char letter : choices) {
        if (letter == '|') {
            words.emplace_back();
        } else {
            words.back() += letter;
        }
    }
    const auto found = std::ranges::find(words, setting.words.size() == 1 ? setting.words[0] : "");
    if (found == words.end()) {
        fail_expecting("one of " + listed(words), setting);
    }
    return static_cast<std::size_t>(found - words.begin());
}

} // namespace linkplex::detail
