#ifndef _WIN32

#include "platform/output.hpp"

#include "platform/posix/file_access.hpp"
#include "runtime/digits.hpp"
#include "runtime/parallel.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

/// A pipe is waited for in short spells, so that the wait can be interrupted.
constexpr int milliseconds_between_checks = 50;

[[noreturn]] void fail_to_write(const std::string &path, int cause) {
    throw write_error(path, std::strerror(cause));
}

void write_all(int descriptor, const std::string &path, std::string_view contents) {
    while (!contents.empty()) {
        check_interruption();
        const ssize_t count =
            write(descriptor, contents.data(), std::min<std::size_t>(contents.size(), 1U << 24U));
        if (count < 0 && errno == EPIPE && path == "-") {
            throw closed_pipe_error();
        }
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            fail_to_write(path, errno);
        }
        if (count < 0) {
            pollfd room{descriptor, POLLOUT, 0};
            poll(&room, 1, milliseconds_between_checks);
        }
        contents.remove_prefix(count < 0 ? 0 : static_cast<std::size_t>(count));
    }
}

/// Whether a path is one of a process's open descriptors, such as /proc/7/fd/1.
bool is_descriptor(const fs::path &path) {
    const std::string folder = path.parent_path();
    return folder == "/dev/fd" || (folder.starts_with("/proc/") && folder.ends_with("/fd"));
}

class OpenFile {
public:
    OpenFile(int descriptor, const std::string &path) : descriptor_(descriptor) {
        if (descriptor < 0) {
            fail_to_write(path, errno);
        }
    }
    ~OpenFile() { close(descriptor_); }
    OpenFile(const OpenFile &) = delete;
    OpenFile &operator=(const OpenFile &) = delete;

    [[nodiscard]] int get() const { return descriptor_; }

private:
    int descriptor_;
};

/// A named pipe is waited for until it has a reader.
int open_stream(const std::string &path) {
    std::error_code ignored;
    const bool is_pipe = fs::is_fifo(path, ignored);
    while (true) {
        const int descriptor = open(path.c_str(), O_WRONLY | O_APPEND | O_NONBLOCK);
        if (descriptor >= 0 || (errno != EINTR && !(errno == ENXIO && is_pipe))) {
            return descriptor;
        }
        check_interruption();
        poll(nullptr, 0, milliseconds_between_checks);
    }
}

class StreamOutput : public Output {
public:
    explicit StreamOutput(std::string path)
        : path_(std::move(path)), stream_(descriptor_of(path_), path_) {}

    void write(std::string_view piece) override { write_all(stream_.get(), path_, piece); }

private:
    static int descriptor_of(const std::string &path) {
        if (path == "-") {
            return dup(STDOUT_FILENO);
        }
        const fs::path place = destination_of(path);
        // A descriptor of our own is shared, so that later writers carry on after us.
        const bool own = place.parent_path() == "/dev/fd" ||
                         place.parent_path() == concat("/proc/", getpid(), "/fd");
        const auto number = own ? plain_number(place.filename().string()) : std::nullopt;
        return number ? dup(static_cast<int>(*number)) : open_stream(path);
    }

    std::string path_;
    OpenFile stream_;
};

/// A hidden file beside the destination, which is removed unless it takes the destination's place.
class DraftFile {
public:
    DraftFile(const fs::path &destination, const std::string &path, mode_t mode)
        : file_(create(destination, mode), path) {}
    ~DraftFile() { unlink(name_.c_str()); }
    DraftFile(const DraftFile &) = delete;
    DraftFile &operator=(const DraftFile &) = delete;

    [[nodiscard]] int get() const { return file_.get(); }
    [[nodiscard]] const fs::path &name() const { return name_; }
    [[nodiscard]] std::string contents(const std::string &path) const {
        std::string text(static_cast<std::size_t>(lseek(get(), 0, SEEK_CUR)), '\0');
        for (std::size_t at = 0; at < text.size();) {
            const ssize_t count = pread(get(), &text[at], text.size() - at, static_cast<off_t>(at));
            if (count <= 0) {
                fail_to_write(path, errno);
            }
            at += static_cast<std::size_t>(count);
        }
        return text;
    }

private:
    int create(const fs::path &destination, mode_t mode) {
        int descriptor = -1;
        for (int attempt = 0; attempt == 0 || (descriptor < 0 && errno == EEXIST); ++attempt) {
            name_ = destination.parent_path() / concat(".linkplex-", getpid(), "-", attempt);
            descriptor = open(name_.c_str(), O_RDWR | O_CREAT | O_EXCL, mode);
        }
        return descriptor;
    }

    fs::path name_;
    OpenFile file_;
};

/// For a file that no draft can stand in for. Room is claimed first, and nothing interrupts.
void overwrite_in_place(const std::string &path, std::string_view contents, off_t old_size) {
    const OpenFile file(open(path.c_str(), O_WRONLY), path);
    const auto write_from = [&](std::size_t at, std::size_t end) {
        for (ssize_t count = 0; at < end && count >= 0;
             at += static_cast<std::size_t>(std::max<ssize_t>(count, 0))) {
            count = pwrite(file.get(), &contents[at], end - at, static_cast<off_t>(at));
        }
        return at == end;
    };
    const std::size_t overlap = std::min(contents.size(), static_cast<std::size_t>(old_size));
    const bool written = write_from(overlap, contents.size()) && write_from(0, overlap);
    const int cause = errno;
    if (ftruncate(file.get(), written ? static_cast<off_t>(contents.size()) : old_size) != 0 ||
        !written) {
        fail_to_write(path, written ? errno : cause);
    }
}

bool allows_new_files(const fs::path &folder) {
    return access(folder.c_str(), W_OK) == 0;
}

/// Pieces go to a draft or, where none can stand in for the file, wait in memory.
class FileOutput : public Output {
public:
    explicit FileOutput(std::string path)
        : path_(std::move(path)), destination_(destination_of(path_)) {
        struct stat old {};
        if (stat(destination_.c_str(), &old) != 0) {
            draft_.emplace(destination_, path_, 0666);
            return;
        }
        old_size_ = old.st_size;
        // A new file would part the old one from its other names.
        if (old.st_nlink == 1 && allows_new_files(destination_.parent_path()) &&
            !copy_access(destination_, draft_.emplace(destination_, path_, 0600).get())) {
            draft_.reset();
        }
    }

    void write(std::string_view piece) override {
        if (draft_) {
            write_all(draft_->get(), path_, piece);
        } else {
            waiting_ += piece;
        }
    }

    void finish() override {
        if (draft_ && fsync(draft_->get()) != 0) {
            fail_to_write(path_, errno);
        }
        if (draft_ && rename(draft_->name().c_str(), destination_.c_str()) == 0) {
            return;
        }
        if (!old_size_) {
            fail_to_write(path_, errno);
        }
        overwrite_in_place(path_, draft_ ? draft_->contents(path_) : waiting_, *old_size_);
    }

private:
    std::string path_;
    fs::path destination_;
    std::optional<off_t> old_size_;
    std::optional<DraftFile> draft_;
    std::string waiting_;
};

} // namespace

fs::path destination_of(const std::string &path) {
    constexpr int most_links = 40;
    std::error_code error;
    fs::path place = fs::absolute(path, error);
    for (int links = 0; links < most_links; ++links) {
        const fs::path folder = fs::weakly_canonical(place.parent_path(), error);
        place = error ? place : folder / place.filename();
        if (is_descriptor(place) || !fs::is_symlink(place, error)) {
            return place;
        }
        place = place.parent_path() / fs::read_symlink(place, error);
    }
    fail_to_write(path, ELOOP);
}

bool is_same_name(const fs::path &a, const fs::path &b) {
    return a == b;
}

/// A descriptor is a stream even when a regular file is behind it.
bool is_stream(const std::string &path) {
    std::error_code ignored;
    return path == "-" || fs::is_other(path, ignored) || is_descriptor(destination_of(path));
}

void check_write_access(const std::string &path) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
        fail_to_write(path, EISDIR);
    }
    if (access(path.c_str(), W_OK) != 0 &&
        (errno != ENOENT ||
         (!is_stream(path) && !allows_new_files(destination_of(path).parent_path())))) {
        fail_to_write(path, errno);
    }
}

std::unique_ptr<Output> open_stream_output(const std::string &path) {
    return std::make_unique<StreamOutput>(path);
}

std::unique_ptr<Output> open_file_output(const std::string &path) {
    return std::make_unique<FileOutput>(path);
}

} // namespace linkplex::detail

#endif
