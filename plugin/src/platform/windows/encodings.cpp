// Windows knows encodings by number, and has none for UTF-16 and UTF-32.
#ifdef _WIN32

#include "platform/encodings.hpp"

#include "runtime/parallel.hpp"
#include "runtime/unicode.hpp"

#include "system/windows/handle.hpp"

#include <algorithm>
#include <charconv>
#include <map>

namespace linkplex::detail {
namespace {

/// `name` is in lower case, without punctuation. 0 if it is unknown.
UINT code_page_of(std::string_view name) {
    static const std::map<std::string_view, UINT> named{
        {"ascii", 20127},  {"usascii", 20127},   {"big5", 950},     {"eucjp", 20932},
        {"euckr", 949},    {"gb18030", 54936},   {"gb2312", 936},   {"gbk", 936},
        {"koi8r", 20866},  {"koi8u", 21866},     {"latin1", 28591}, {"latin2", 28592},
        {"latin9", 28605}, {"macintosh", 10000}, {"shiftjis", 932}, {"sjis", 932}};
    for (const auto &[prefix, first] : {std::pair<std::string_view, UINT>("windows", 0),
                                        {"cp", 0},
                                        {"ibm", 0},
                                        {"iso8859", 28590}}) {
        UINT number = 0;
        if (name.starts_with(prefix) &&
            std::from_chars(name.data() + prefix.size(), name.data() + name.size(), number).ptr ==
                name.data() + name.size()) {
            return number == 0 ? 0 : first + number;
        }
    }
    return named.contains(name) ? named.at(name) : 0;
}

Decoded append_units(std::span<const char> bytes, std::size_t width, bool big_endian,
                     Buffer<char> &text) {
    const auto next_unit = [&] {
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i) {
            unit = unit << 8U | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
        }
        bytes = bytes.subspan(width);
        return unit;
    };
    std::string letter;
    while (bytes.size() >= width) {
        char32_t code = next_unit();
        if (width == 2 && code >= 0xD800 && code < 0xDC00) {
            if (bytes.size() < width) {
                return Decoded::cut_short;
            }
            const char32_t low = next_unit() - 0xDC00;
            code = low < 0x400 ? 0x10000 + ((code - 0xD800) << 10U) + low : code;
        }
        if (code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
            return Decoded::bad_bytes;
        }
        letter.clear();
        append_character(letter, code);
        text.insert(text.end(), letter.begin(), letter.end());
    }
    return bytes.empty() ? Decoded::whole : Decoded::cut_short;
}

/// Line by line, because Windows does not say where it fails.
Decoded append_lines(std::string_view bytes, UINT code_page, Buffer<char> &text) {
    std::wstring wide;
    while (!bytes.empty()) {
        check_interruption();
        const std::size_t size = std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1;
        wide.resize(size);
        const auto length = static_cast<int>(size);
        const auto units = static_cast<std::size_t>(MultiByteToWideChar(
            code_page, MB_ERR_INVALID_CHARS, bytes.data(), length, wide.data(), length));
        if (units == 0 || append_units({reinterpret_cast<const char *>(wide.data()), 2 * units}, 2,
                                       false, text) != Decoded::whole) {
            return Decoded::bad_bytes;
        }
        bytes.remove_prefix(size);
    }
    return Decoded::whole;
}

} // namespace

Decoded append_as_utf8(const std::string &encoding, std::span<char> bytes, Buffer<char> &text) {
    std::string name = lowercase(encoding.substr(0, encoding.find('/')));
    std::erase_if(name, [](char letter) { return letter == '-' || letter == '_'; });
    if (name.starts_with("utf16") || name.starts_with("utf32")) {
        return append_units(bytes, name.starts_with("utf16") ? 2 : 4, name.ends_with("be"), text);
    }
    const UINT code_page = code_page_of(name);
    return code_page != 0 && IsValidCodePage(code_page) != 0
               ? append_lines({bytes.data(), bytes.size()}, code_page, text)
               : Decoded::unknown_encoding;
}

Utf8Locale::Utf8Locale() : restore_([] {}) {}

} // namespace linkplex::detail

#endif
