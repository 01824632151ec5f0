#include "read/text/encoding.hpp"

#include "options/spelling.hpp"
#include "platform/encodings.hpp"
#include "read/text/text.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>
#include <array>

namespace linkplex::detail {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

std::string_view view(const Buffer<char> &bytes) {
    return {bytes.data(), bytes.size()};
}

std::size_t line_after(std::string_view text) {
    const auto ends = std::max(std::count(text.begin(), text.end(), '\n'),
                               std::count(text.begin(), text.end(), '\r'));
    return static_cast<std::size_t>(ends) + 1;
}

/// The `encoding="..."` of an XML declaration, or nothing.
std::string_view xml_encoding_attribute(std::string_view text) {
    const std::string_view start = text.substr(0, 200);
    const std::string_view declaration = start.substr(0, start.find("?>"));
    const std::size_t begin = declaration.find("encoding");
    const std::size_t open = declaration.find_first_of("\"'", begin);
    if (!text.starts_with("<?xml") || open == std::string_view::npos) {
        return {};
    }
    const std::size_t close = declaration.find(declaration[open], open + 1);
    return close == std::string_view::npos ? ""sv : declaration.substr(begin, close + 1 - begin);
}

std::string announced_encoding(std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, const char *>, 5> marks{{
        {"\xFF\xFE\0\0"sv, "UTF-32LE"},
        {"\0\0\xFE\xFF"sv, "UTF-32BE"},
        {"\xFF\xFE", "UTF-16LE"},
        {"\xFE\xFF", "UTF-16BE"},
        {utf8_mark, "UTF-8"},
    }};
    for (const auto &[mark, name] : marks) {
        if (bytes.starts_with(mark)) {
            return name;
        }
    }
    // Separators and line ends are ASCII, so UTF-16 has many zero bytes, mostly on one side.
    const std::string_view start = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i) {
        zeros[i % 2] += start[i] == '\0' ? 1U : 0U;
    }
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (more > 4 * fewer && 16 * more > start.size() && more > 2) {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    std::string_view declared = xml_encoding_attribute(bytes);
    if (declared.empty()) {
        return "";
    }
    declared.remove_suffix(1);
    return std::string(declared.substr(declared.find_first_of("\"'") + 1));
}

Buffer<char> convert(const std::string &path, const std::string &encoding, Buffer<char> &bytes) {
    Buffer<char> text;
    const Decoded outcome = append_as_utf8(encoding, bytes, text);
    if (outcome == Decoded::unknown_encoding) {
        fail("unknown encoding ", shown(encoding), " for ", place(path),
             "; choose one such as UTF-8, UTF-16, Windows-1252 or ISO-8859-2");
    }
    if (outcome != Decoded::whole) {
        fail_in(path, line_after(view(text)), "expected ", printable(encoding), " text, found ",
                outcome == Decoded::cut_short
                    ? "half a character; the file may be truncated"
                    : "bytes that it cannot hold; name the encoding with " + spelled("encoding"));
    }
    return text;
}

/// In Windows-1252, bytes above ASCII form valid UTF-8 only by rare chance.
bool is_mostly_utf8(std::string_view text) {
    std::size_t valid = 0;
    std::size_t invalid = 0;
    while (!text.empty() && valid + invalid < 100'000) {
        const std::size_t bytes = first_character(text).bytes;
        valid += bytes > 1 ? 1 : 0;
        invalid += bytes == 0 ? 1 : 0;
        text.remove_prefix(std::max<std::size_t>(bytes, 1));
    }
    return 4 * valid >= invalid;
}

void refuse_nul(const std::string &path, std::string_view text) {
    if (const std::size_t at = text.find('\0'); at != std::string_view::npos) {
        fail_in(path, line_after(text.substr(0, at)),
                "expected text, found a NUL byte; the file is binary or damaged, ",
                "or its encoding must be named with ", spelled("encoding"));
    }
}

} // namespace

void refuse_binary(const std::string &path, std::string_view start) {
    if (start.substr(0, 4096).find("\0\0\0\0\0\0\0\0"sv) != std::string_view::npos) {
        refuse_nul(path, start);
    }
}

void decode_to_utf8(const std::string &path, std::string encoding, Buffer<char> &bytes) {
    const std::string announced = announced_encoding(view(bytes));
    // "UTF-16" leaves the byte order open, and the bytes know it.
    if (encoding.empty() || view(bytes).starts_with(utf8_mark) ||
        keyword(announced).starts_with(keyword(encoding))) {
        encoding = announced;
    }
    if (encoding.empty() || keyword(encoding) == "utf8") {
        refuse_nul(path, view(bytes));
        const std::string_view valid = view(bytes).substr(0, valid_utf8_prefix(view(bytes)));
        if (valid.size() < bytes.size()) {
            if (!encoding.empty() || is_mostly_utf8(view(bytes))) {
                fail_in(path, line_after(valid), "expected UTF-8, found the bytes ",
                        shown(view(bytes).substr(valid.size(), 2)),
                        "; the file mixes encodings or is truncated, or needs ",
                        spelled("encoding"));
            }
            bytes = convert(path, "Windows-1252", bytes);
            note(place(path), " is not UTF-8 and was read as Windows-1252; ", spelled("encoding"),
                 " overrides this");
        }
    } else {
        bytes = convert(path, encoding, bytes);
        refuse_nul(path, view(bytes));
    }
    if (view(bytes).starts_with(utf8_mark)) {
        bytes.erase(bytes.begin(), bytes.begin() + utf8_mark.size());
    }
    // The text is UTF-8 now, and an XML parser must not decode it again.
    if (const std::string_view stale = xml_encoding_attribute(view(bytes)); !stale.empty()) {
        std::fill_n(bytes.begin() + (stale.data() - bytes.data()), stale.size(), ' ');
    }
}

} // namespace linkplex::detail
