#include "read/text/gzip.hpp"

#include "read/text/packed.hpp"
#include "read/text/text.hpp"
#include "runtime/parallel.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <memory>

namespace linkplex::detail {

Buffer<char> gunzip(const std::string &path, std::string_view packed) {
    constexpr std::size_t step = std::size_t{1} << 20U;

    z_stream stream{};
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_streamp)> closer(&stream, inflateEnd);
    Buffer<char> bytes;
    std::size_t used = 0;
    while (true) {
        check_interruption();
        const std::size_t offered = std::min(step, packed.size() - used);
        const std::size_t room = std::min(step, 4096 + 4 * packed.size());
        bytes.resize(bytes.size() + room);
        stream.next_in = reinterpret_cast<const Bytef *>(packed.data() + used);
        stream.avail_in = static_cast<uInt>(offered);
        stream.next_out = reinterpret_cast<Bytef *>(&bytes[bytes.size() - room]);
        stream.avail_out = static_cast<uInt>(room);
        const int status = inflate(&stream, Z_NO_FLUSH);
        used += offered - stream.avail_in;
        bytes.resize(bytes.size() - stream.avail_out);
        check_growth(path, used, bytes.size());
        if (status == Z_STREAM_END) {
            // Tape archivers pad with zeros.
            if (packed.find_first_not_of('\0', used) == std::string_view::npos) {
                return bytes;
            }
            inflateReset(&stream);
        } else if (status != Z_OK) {
            fail_in(path, 0, "the gzip stream is broken at byte ", used, " (",
                    stream.msg != nullptr ? stream.msg
                                          : "it ends early, so the file may be truncated",
                    "); fetch or pack it again");
        }
    }
}

} // namespace linkplex::detail
