// The layer under all readers: any file, in any encoding, compressed or not, becomes UTF-8 text.
#pragma once

#include "runtime/buffer.hpp"
#include "runtime/message.hpp"
#include "runtime/unicode.hpp"

#include <string>
#include <string_view>

namespace linkplex::detail {

inline constexpr std::size_t max_file_bytes = std::size_t{8} << 30U;

class Text {
public:
    /// Unpacks and decodes a file's bytes. An empty `encoding` is detected.
    Text(std::string path, Buffer<char> bytes, const std::string &encoding, bool is_sheet = false);

    /// Whether it holds a workbook's cells. Tabs then part them, and each number has a decimal
    /// point.
    [[nodiscard]] bool is_sheet() const { return is_sheet_; }

    [[nodiscard]] const std::string &path() const { return path_; }
    /// Valid UTF-8 with no NUL and no byte-order mark. It ends in a line feed, and `padding` more
    /// bytes can be read.
    [[nodiscard]] std::string_view contents() const {
        return {bytes_.data(), bytes_.size() - padding};
    }
    static constexpr std::size_t padding = 32;

private:
    std::string path_;
    Buffer<char> bytes_;
    bool is_sheet_;
};

/// All bytes of a file; "-" is standard input.
Buffer<char> read_bytes(const std::string &path);

/// The file as a message names it, with the line unless that is 0.
std::string place(const std::string &path, std::size_t line = 0);

template <class... Parts>
[[noreturn]] void fail_in(const std::string &path, std::size_t line, const Parts &...parts) {
    throw Error(concat(place(path, line), ": ", parts...), IGRAPH_PARSEERROR);
}

/// Lower-case ASCII letters and digits only: "Node ID" and "node_id" are one keyword.
std::string keyword(std::string_view text);

} // namespace linkplex::detail
