#ifdef _WIN32

#include "platform/output.hpp"

#include "platform/paths.hpp"
#include "runtime/parallel.hpp"

#include "system/windows/handle.hpp"

#include <algorithm>
#include <fstream>

namespace linkplex::detail {
namespace {

namespace fs = std::filesystem;

void require(bool succeeded, const std::string &path) {
    if (!succeeded) {
        throw write_error(path, last_reason());
    }
}

/// False on failure; GetLastError() then says why.
bool write_whole(HANDLE file, std::string_view contents) {
    for (DWORD count = 0; !contents.empty(); contents.remove_prefix(count)) {
        const auto size = static_cast<DWORD>(std::min<std::size_t>(contents.size(), 1U << 24U));
        if (WriteFile(file, contents.data(), size, &count, nullptr) == 0) {
            return false;
        }
    }
    return true;
}

class StreamOutput : public Output {
public:
    explicit StreamOutput(std::string path)
        : path_(std::move(path)),
          stream_(path_ == "-" ? standard_handle(STD_OUTPUT_HANDLE)
                               : open_handle(as_path(path_), GENERIC_WRITE)) {
        require(stream_ != nullptr, path_);
    }

    void write(std::string_view piece) override {
        if (write_whole(stream_.get(), piece)) {
            return;
        }
        const DWORD code = GetLastError();
        const Error error = write_error(path_, last_reason());
        check_interruption();
        const bool is_closed =
            code == ERROR_NO_DATA || code == ERROR_BROKEN_PIPE || code == ERROR_PIPE_NOT_CONNECTED;
        throw is_closed && path_ == "-" ? closed_pipe_error() : error;
    }

private:
    std::string path_;
    Handle stream_;
};

/// A file beside the destination, which is removed unless it takes the destination's place.
class DraftFile {
public:
    explicit DraftFile(const fs::path &destination) {
        for (int attempt = 0; attempt == 0 || (!file && GetLastError() == ERROR_FILE_EXISTS);
             ++attempt) {
            name = destination.parent_path() /
                   concat(".linkplex-", GetCurrentProcessId(), "-", attempt);
            file = open_handle(name, GENERIC_WRITE, CREATE_NEW);
        }
    }
    ~DraftFile() {
        file.reset();
        if (!is_kept) {
            DeleteFileW(name.c_str());
        }
    }
    DraftFile(const DraftFile &) = delete;
    DraftFile &operator=(const DraftFile &) = delete;

    fs::path name;
    Handle file{nullptr, CloseHandle};
    bool is_kept = false;
};

std::string contents_of(const fs::path &draft, const std::string &path) {
    std::string text(fs::file_size(draft), '\0');
    require(std::ifstream(draft, std::ios::binary).read(text.data(), std::ssize(text)).good(),
            path);
    return text;
}

/// For a file that no draft can stand in for. Room is claimed first, and nothing interrupts.
void overwrite_in_place(const std::string &path, std::string_view contents) {
    const Handle file = open_handle(as_path(path), GENERIC_WRITE);
    const auto go_to = [&](std::size_t place) {
        LARGE_INTEGER offset{};
        offset.QuadPart = static_cast<LONGLONG>(place);
        return SetFilePointerEx(file.get(), offset, nullptr, FILE_BEGIN) != 0;
    };
    require(file && go_to(contents.size()) && SetEndOfFile(file.get()) != 0 && go_to(0) &&
                write_whole(file.get(), contents),
            path);
}

/// Pieces go to a draft or, where none can stand in for the file, wait in memory.
class FileOutput : public Output {
public:
    explicit FileOutput(std::string path)
        : path_(std::move(path)), destination_(destination_of(path_)) {
        const auto old = facts_of(open_handle(destination_, 0).get());
        exists_ = old.has_value();
        // A new file would part the old one from its other names.
        if ((!old || old->nNumberOfLinks <= 1) && !draft_.emplace(destination_).file) {
            require(exists_, path_);
            draft_.reset();
        }
    }

    void write(std::string_view piece) override {
        check_interruption();
        if (draft_) {
            require(write_whole(draft_->file.get(), piece), path_);
        } else {
            waiting_ += piece;
        }
    }

    void finish() override {
        if (!draft_) {
            return overwrite_in_place(path_, waiting_);
        }
        require(FlushFileBuffers(draft_->file.get()) != 0, path_);
        draft_->file.reset();
        const wchar_t *draft = draft_->name.c_str();
        // Unlike a move, this hands on who has access.
        if (exists_ &&
            ReplaceFileW(destination_.c_str(), draft, nullptr, 0, nullptr, nullptr) != 0) {
            return;
        }
        // Only these two failures leave the old file gone.
        if (exists_ && GetLastError() != ERROR_UNABLE_TO_MOVE_REPLACEMENT &&
            GetLastError() != ERROR_UNABLE_TO_MOVE_REPLACEMENT_2) {
            return overwrite_in_place(path_, contents_of(draft_->name, path_));
        }
        if (MoveFileExW(draft, destination_.c_str(), MOVEFILE_REPLACE_EXISTING) == 0) {
            const std::string reason = last_reason();
            draft_->is_kept = true;
            throw write_error(path_,
                              reason + "; the result is in " + printable(draft_->name.string()));
        }
    }

private:
    std::string path_;
    fs::path destination_;
    bool exists_ = false;
    std::optional<DraftFile> draft_;
    std::string waiting_;
};

} // namespace

fs::path destination_of(const std::string &path) {
    constexpr DWORD longest = 32768;
    const Handle file = open_handle(as_path(path), 0);
    std::wstring name(longest, L'\0');
    name.resize(file ? GetFinalPathNameByHandleW(file.get(), name.data(), longest, 0) : 0);
    std::error_code ignored;
    return name.empty() ? fs::absolute(as_path(path), ignored) : fs::path(name);
}

bool is_same_name(const fs::path &a, const fs::path &b) {
    return CompareStringOrdinal(a.c_str(), -1, b.c_str(), -1, TRUE) == CSTR_EQUAL;
}

/// Opening a named pipe would use up its reader, so devices are known by their full names, such as
/// \\.\NUL.
bool is_stream(const std::string &path) {
    std::wstring full(MAX_PATH, L'\0');
    GetFullPathNameW(as_path(path).c_str(), MAX_PATH, full.data(), nullptr);
    return path == "-" || full.starts_with(LR"(\\.\)");
}

void check_write_access(const std::string &path) {
    std::error_code ignored;
    if (fs::is_directory(as_path(path), ignored)) {
        throw write_error(path, std::strerror(EISDIR));
    }
    if (!is_stream(path) && !open_handle(as_path(path), GENERIC_WRITE)) {
        require(GetLastError() == ERROR_FILE_NOT_FOUND, path);
        const DraftFile trial(destination_of(path));
        require(trial.file != nullptr, path);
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
