#include "read/text/text.hpp"

#include "platform/input.hpp"
#include "read/text/encoding.hpp"
#include "read/text/packed.hpp"
#include "runtime/files_read.hpp"
#include "runtime/parallel.hpp"
#include "runtime/unicode.hpp"

#include <algorithm>

namespace linkplex::detail {
namespace {

constexpr std::size_t max_read_bytes = std::size_t{16} << 20U;

void refuse_other_file_types(const std::string &path, std::string_view start) {
    using namespace std::string_view_literals;
    constexpr const char *in_python =
        "read it in Python with linkplex.multiplex(), or convert it to CSV";
    for (const auto &[mark, kind, advice] :
         {std::tuple("PAR1\x15"sv, "a Parquet file", in_python),
          {"ARROW1\0"sv, "an Arrow or Feather file", in_python},
          {"\xD0\xCF\x11\xE0"sv, "a workbook in Excel's old format, or one with a password",
           "save the sheet as CSV or xlsx"},
          {"7z\xBC\xAF"sv, "a 7z archive", "unpack it first"},
          {"Rar!\x1A"sv, "a RAR archive", "unpack it first"},
          {"SQLite format 3\0"sv, "an SQLite database", "export its tables as CSV"}}) {
        if (start.starts_with(mark)) {
            fail_in(path, 0, "expected text, found ", kind, "; ", advice);
        }
    }
}

void check_length(const std::string &path, std::size_t size) {
    if (size > max_file_bytes) {
        fail_in(path, 0, "the file is larger than the limit of ", max_file_bytes >> 30U,
                " GiB; give one file for each layer");
    }
}

} // namespace

Text::Text(std::string path, Buffer<char> bytes, const std::string &encoding, bool is_sheet)
    : path_(std::move(path)), bytes_(std::move(bytes)), is_sheet_(is_sheet) {
    const auto unpadded = [this] { return std::string_view(bytes_.data(), bytes_.size()); };
    decompress(path_, bytes_);
    if (is_archive(unpadded()) || is_compressed(unpadded())) {
        fail_in(path_, 0,
                "expected text, found one packed file within another; unpack the outer one");
    }
    refuse_other_file_types(path_, unpadded());
    decode_to_utf8(path_, encoding, bytes_);
    // DOS ends a text file with Ctrl-Z.
    if (unpadded().ends_with('\x1A')) {
        bytes_.pop_back();
    }
    bytes_.resize(bytes_.size() + 1 + padding, '\n');
}

Buffer<char> read_bytes(const std::string &path) try {
    const InputFile file(path);
    const std::optional<StoredFile> stored = file.stored();
    if (stored) {
        files_read().push_back({path, stored->identity});
        check_length(path, stored->size);
    }
    // Room for the read that finds the end, and for a final line feed and the padding.
    Buffer<char> bytes(
        std::max<std::size_t>((stored ? stored->size : 0) + 2 + Text::padding, 4096));
    std::size_t size = 0;
    while (const std::size_t count =
               file.read_some({&bytes[size], std::min(bytes.size() - size, max_read_bytes)})) {
        size += count;
        check_length(path, size);
        if (const std::string_view start(bytes.data(), size);
            size == count && !is_compressed(start) && !is_archive(start)) {
            refuse_other_file_types(path, start);
            refuse_binary(path, start);
        }
        if (size == bytes.size()) {
            bytes.resize(std::min(2 * size, max_file_bytes + 1));
        }
    }
    bytes.resize(size);
    return bytes;
} catch (const Unreadable &cause) {
    throw Error(concat("cannot read ", place(path), ": ", cause.what(), "; check the path"),
                IGRAPH_EFILE);
}

std::string place(const std::string &path, std::size_t line) {
    const std::string name = path == "-" ? "standard input" : printable(path);
    return line == 0 ? name : concat(name, ", line ", line);
}

std::string keyword(std::string_view text) {
    std::string word = lowercase(text);
    std::erase_if(word, [](char c) { return (c < 'a' || c > 'z') && (c < '0' || c > '9'); });
    return word;
}

} // namespace linkplex::detail
