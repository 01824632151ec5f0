#include "read/text/packed.hpp"

#include "network/topology.hpp"
#include "platform/encodings.hpp"
#include "read/text/gzip.hpp"
#include "read/text/text.hpp"
#include "runtime/parallel.hpp"

#ifdef LINKPLEX_HAS_LIBARCHIVE
#include <archive.h>
#include <archive_entry.h>

#include <memory>
#endif

namespace linkplex::detail {
namespace {

#ifdef LINKPLEX_HAS_LIBARCHIVE

class Unpacker {
public:
    Unpacker(const std::string &path, std::string_view packed) : path_(path), packed_(packed) {
        if (!reader_) {
            throw std::bad_alloc();
        }
        if (is_archive(packed)) {
            archive_read_support_format_zip_seekable(reader_.get());
            archive_read_support_format_tar(reader_.get());
        } else {
            // Without the library for a filter, libarchive would run a program in its place.
            const auto add_filter = packed[0] == 'B'      ? archive_read_support_filter_bzip2
                                    : packed[0] == '\xFD' ? archive_read_support_filter_xz
                                                          : archive_read_support_filter_zstd;
            if (add_filter(reader_.get()) != ARCHIVE_OK) {
                fail_in(path_, 0,
                        "this build cannot unpack bzip2, xz or zstd; unpack it first, or use gzip "
                        "or zip");
            }
            archive_read_support_format_raw(reader_.get());
        }
        check(archive_read_open_memory(reader_.get(), packed.data(), packed.size()) == ARCHIVE_OK);
    }

    std::vector<Member> members() {
        std::vector<Member> found;
        archive_entry *entry = nullptr;
        for (int status = 0;
             (status = archive_read_next_header(reader_.get(), &entry)) != ARCHIVE_EOF;) {
            check(status >= ARCHIVE_WARN);
            if (archive_entry_hardlink(entry) != nullptr ||
                archive_entry_filetype(entry) == AE_IFLNK) {
                note(place(path_), ": left out the links to other files that it holds");
            } else if (archive_entry_filetype(entry) == AE_IFREG) {
                const char *name = archive_entry_pathname_utf8(entry);
                name = name != nullptr ? name : archive_entry_pathname(entry);
                found.push_back(
                    {name != nullptr ? name : concat("file ", found.size() + 1), contents()});
            }
            if (found.size() > max_layers) {
                fail_in(path_, 0, "the archive holds more files than the limit of ", max_layers);
            }
        }
        return found;
    }

private:
    Buffer<char> contents() {
        Buffer<char> bytes;
        for (std::size_t room = 4096;; room = std::min(2 * room, std::size_t{1} << 20U)) {
            check_interruption();
            const std::size_t size = bytes.size();
            bytes.resize(size + room);
            const la_ssize_t count = archive_read_data(reader_.get(), &bytes[size], room);
            check(count >= 0);
            bytes.resize(size + static_cast<std::size_t>(count));
            check_growth(path_, packed_.size(), unpacked_ += static_cast<std::size_t>(count));
            if (count == 0) {
                return bytes;
            }
        }
    }

    void check(bool sound) const {
        if (!sound) {
            const char *cause = archive_error_string(reader_.get());
            fail_in(path_, 0, "cannot unpack it (",
                    printable(cause != nullptr ? cause : "it is damaged"),
                    "); it may be truncated, so fetch or pack it again",
                    packed_.starts_with("PK") ? ", or save the sheet as CSV" : "");
        }
    }

    const std::string &path_;
    std::string_view packed_;
    /// libarchive gives names in the thread's encoding, and gives none where that cannot hold them.
    Utf8Locale locale_;
    std::unique_ptr<archive, int (*)(archive *)> reader_{archive_read_new(), archive_read_free};
    std::size_t unpacked_ = 0;
};

#endif

} // namespace

bool is_compressed(std::string_view start) {
    const bool bzip2 = start.starts_with("BZh") && start.substr(0, 10).ends_with("1AY&SY");
    // pzstd starts with a skippable frame.
    return is_gzip(start) || bzip2 || start.starts_with("P*M\x18") ||
           start.starts_with("\xFD\x37zXZ") || start.starts_with("\x28\xB5\x2F\xFD");
}

bool is_archive(std::string_view start) {
    const bool tar = start.size() >= 512 && start.substr(257, 5) == "ustar" && start[511] == 0;
    return tar || start.starts_with("PK\x03\x04") || start.starts_with("PK\x05\x06");
}

std::vector<Member> members_of(const std::string &path, [[maybe_unused]] std::string_view packed) {
#ifdef LINKPLEX_HAS_LIBARCHIVE
    return Unpacker(path, packed).members();
#else
    refuse_without(path, "libarchive", "libarchive-dev", "unpack it, or save the sheet as CSV");
#endif
}

void decompress(const std::string &path, Buffer<char> &bytes) {
    const std::string_view packed(bytes.data(), bytes.size());
    if (is_gzip(packed)) {
        bytes = gunzip(path, packed);
    } else if (is_compressed(packed)) {
        std::vector<Member> members = members_of(path, packed);
        bytes = members.empty() ? Buffer<char>() : std::move(members[0].bytes);
    }
}

void check_growth(const std::string &path, std::size_t packed, std::size_t unpacked) {
    constexpr std::size_t free_growth = std::size_t{32} << 20U;
    constexpr std::size_t max_ratio = 100;
    if (unpacked > std::min(free_growth + max_ratio * packed, max_file_bytes)) {
        fail_in(path, 0, "it expands past the limit of ", max_ratio, " times or ",
                max_file_bytes >> 30U, " GiB; unpack it yourself if it really is a network");
    }
}

void refuse_without(const std::string &path, const char *library, const char *package,
                    const char *instead) {
    throw Error(concat(place(path), ": reading it needs ", library,
                       ", which this linkplex was built without; install it (Debian: ", package,
                       ") and build again, or ", instead),
                IGRAPH_UNIMPLEMENTED);
}

} // namespace linkplex::detail
