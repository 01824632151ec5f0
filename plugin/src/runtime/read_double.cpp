#include "runtime/read_double.hpp"

#ifdef _LIBCPP_VERSION
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <string>
#if __has_include(<xlocale.h>)
#include <xlocale.h>
#endif
#endif

namespace linkplex::detail {

std::from_chars_result read_double(std::string_view text, double &value) {
#ifdef _LIBCPP_VERSION
    static const locale_t plain = newlocale(LC_ALL_MASK, "C", nullptr);
    // strtod would also take leading space, a plus sign and hexadecimal.
    const std::string own(
        text.substr(0, text.starts_with('+') ? 0 : text.find_first_of("xX \t\n\v\f\r")));
    char *end = nullptr;
    errno = 0;
    const double read = strtod_l(own.c_str(), &end, plain);
    const char *rest = text.data() + (end - own.c_str());
    if (rest == text.data()) {
        return {rest, std::errc::invalid_argument};
    }
    if (errno == ERANGE && (read == 0 || std::isinf(read))) {
        return {rest, std::errc::result_out_of_range};
    }
    value = read;
    return {rest, std::errc()};
#else
    return std::from_chars(text.data(), text.data() + text.size(), value);
#endif
}

} // namespace linkplex::detail
