#include "read/text/text.hpp"

#include "read/text/encoding.hpp"
#include "read/text/packed.hpp"
#include "runtime/files_read.hpp"
#include "runtime/parallel.hpp"
#include "runtime/unicode.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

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

/// Opening a named pipe waits for a writer. Linux lets poll() do that wait, where it can be
/// interrupted at any moment.
int open_to_read(const std::string &path) {
#ifdef __linux__
    constexpr int flags = O_RDONLY | O_NONBLOCK;
#else
    constexpr int flags = O_RDONLY;
#endif
    int descriptor = -1;
    while ((descriptor = open(path.c_str(), flags)) < 0 && errno == EINTR) {
        check_interruption();
    }
    return descriptor;
}

class InputFile {
public:
    explicit InputFile(const std::string &path)
        : path_(path), descriptor_(path == "-" ? dup(STDIN_FILENO) : open_to_read(path)) {
        if (descriptor_ < 0) {
            fail_to_read();
        }
    }
    ~InputFile() { close(descriptor_); }
    InputFile(const InputFile &) = delete;
    InputFile &operator=(const InputFile &) = delete;

    Buffer<char> read_all() {
        struct stat status {};
        const bool regular = fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
        const auto expected = regular ? static_cast<std::size_t>(status.st_size) : 0;
        if (regular) {
            files_read().push_back({path_, status.st_dev, status.st_ino});
        }
        check_length(expected);
        // Room for the read that finds the end, and for a final line feed and the padding.
        Buffer<char> bytes(std::max<std::size_t>(expected + 2 + Text::padding, 4096));
        std::size_t size = 0;
        while (const std::size_t count = read_some(&bytes[size], bytes.size() - size)) {
            size += count;
            check_length(size);
            if (const std::string_view start(bytes.data(), size);
                size == count && !is_compressed(start) && !is_archive(start)) {
                refuse_other_file_types(path_, start);
                refuse_binary(path_, start);
            }
            if (size == bytes.size()) {
                bytes.resize(std::min(2 * size, max_file_bytes + 1));
            }
        }
        bytes.resize(size);
        return bytes;
    }

private:
    /// Waits in short spells, so that a silent pipe can be interrupted.
    std::size_t read_some(char *target, std::size_t room) {
        while (true) {
            check_interruption();
            pollfd waiting{descriptor_, POLLIN, 0};
            if (poll(&waiting, 1, 100) <= 0) {
                continue;
            }
            const ssize_t count = read(descriptor_, target, std::min(room, max_read_bytes));
            if (count >= 0) {
                return static_cast<std::size_t>(count);
            }
            if (errno != EINTR && errno != EAGAIN) {
                fail_to_read();
            }
        }
    }

    void check_length(std::size_t size) const {
        if (size > max_file_bytes) {
            fail_in(path_, 0, "the file is larger than the limit of ", max_file_bytes >> 30U,
                    " GiB; give one file for each layer");
        }
    }

    [[noreturn]] void fail_to_read() const {
        const char *cause = std::strerror(errno);
        throw Error(concat("cannot read ", place(path_), ": ", cause, "; check the path"),
                    IGRAPH_EFILE);
    }

    std::string path_;
    int descriptor_;
};

} // namespace

Text::Text(std::string path, Buffer<char> bytes, const std::string &encoding)
    : path_(std::move(path)), bytes_(std::move(bytes)) {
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

Buffer<char> read_bytes(const std::string &path) {
    return InputFile(path).read_all();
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
