#include "io/output_file.hpp"

#include "runtime/message.hpp"
#include "runtime/parallel.hpp"
#include "runtime/unicode.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

namespace linkplex::detail {
namespace {

[[noreturn]] void fail_to_write(const std::string &path, int cause) {
    throw Error(concat("cannot write ", path == "-" ? "to standard output" : printable(path), ": ",
                       std::strerror(cause)),
                IGRAPH_EFILE);
}

void write_all(int descriptor, const std::string &path, std::string_view contents) {
    while (!contents.empty()) {
        check_interruption();
        const ssize_t count =
            write(descriptor, contents.data(), std::min<std::size_t>(contents.size(), 1U << 24U));
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            fail_to_write(path, errno);
        }
        contents.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
    }
}

/// A symbolic link is followed, so that it stays one.
std::filesystem::path destination_of(const std::string &path) {
    std::error_code error;
    const std::filesystem::path resolved =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    return error ? std::filesystem::path(path) : resolved;
}

/// Names such as /dev/stdout stand for a stream even when a regular file is behind them.
bool is_stream(const std::string &path) {
    struct stat status {};
    return stat(path.c_str(), &status) == 0 &&
           (!S_ISREG(status.st_mode) || path.starts_with("/dev/std") ||
            path.starts_with("/dev/fd/"));
}

class OutputFile {
public:
    explicit OutputFile(const std::string &path) : path_(path) {
        if (is_stream(path)) {
            descriptor_ = open(path.c_str(), O_WRONLY | O_APPEND);
        } else {
            destination_ = destination_of(path);
            for (int attempt = 0; attempt == 0 || (descriptor_ < 0 && errno == EEXIST); ++attempt) {
                draft_ = destination_.parent_path() / concat(".linkplex-", getpid(), "-", attempt);
                descriptor_ = open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
            }
        }
        if (descriptor_ < 0) {
            fail_to_write(path, errno);
        }
    }

    ~OutputFile() {
        close(descriptor_);
        if (!draft_.empty()) {
            unlink(draft_.c_str());
        }
    }
    OutputFile(const OutputFile &) = delete;
    OutputFile &operator=(const OutputFile &) = delete;

    void commit(std::string_view contents) {
        struct stat old {};
        if (!draft_.empty() && stat(destination_.c_str(), &old) == 0) {
            fchmod(descriptor_, old.st_mode & 0777U);
        }
        write_all(descriptor_, path_, contents);
        if (!draft_.empty() &&
            (fsync(descriptor_) != 0 || rename(draft_.c_str(), destination_.c_str()) != 0)) {
            fail_to_write(path_, errno);
        }
        draft_.clear();
    }

private:
    std::string path_;
    std::filesystem::path destination_;
    std::filesystem::path draft_;
    int descriptor_ = -1;
};

} // namespace

void check_writable(const std::string &path) {
    if (path == "-") {
        return;
    }
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        fail_to_write(path, EISDIR);
    }
    if ((access(path.c_str(), W_OK) != 0 && errno != ENOENT) ||
        (!is_stream(path) && access(destination_of(path).parent_path().c_str(), W_OK) != 0)) {
        fail_to_write(path, errno);
    }
}

void write_output(const std::string &path, std::string_view contents) {
    if (path == "-") {
        write_all(STDOUT_FILENO, path, contents);
    } else {
        OutputFile(path).commit(contents);
    }
}

} // namespace linkplex::detail
