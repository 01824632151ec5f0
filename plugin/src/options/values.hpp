// From the words or numbers of a setting to a value. Errors say what was expected.
#pragma once

#include <linkplex/settings.hpp>

#include <cstdint>

namespace linkplex::detail {

std::string word_in(const Setting &setting);
std::vector<std::string> words_in(const Setting &setting);
bool switch_in(const Setting &setting);
double number_in(const Setting &setting);
std::vector<double> numbers_in(const Setting &setting);
std::uint64_t count_in(const Setting &setting, std::uint64_t least, std::uint64_t most);
/// The position of the setting's word among `choices`, which are parted by "|".
std::size_t choice_in(const Setting &setting, std::string_view choices);

} // namespace linkplex::detail
