#ifdef _WIN32

#include "platform/input.hpp"

#include "platform/paths.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

#include "system/windows/handle.hpp"

#include <fcntl.h>
#include <io.h>

namespace linkplex::detail {
namespace {

std::optional<StoredFile> stored_at(HANDLE file) {
    const auto facts = facts_of(file);
    if (!facts) {
        return std::nullopt;
    }
    const auto joined = [](std::uint64_t high, DWORD low) { return high << 32U | low; };
    return StoredFile{
        {facts->dwVolumeSerialNumber, joined(facts->nFileIndexHigh, facts->nFileIndexLow)},
        joined(facts->nFileSizeHigh, facts->nFileSizeLow)};
}

} // namespace

std::optional<FileIdentity> identity_of(const std::string &path) {
    const auto stored = stored_at(open_handle(as_path(path), 0).get());
    return stored ? std::optional(stored->identity) : std::nullopt;
}

InputFile::InputFile(const std::string &path)
    : handle_((path == "-" ? standard_handle(STD_INPUT_HANDLE)
                           : open_handle(as_path(path), GENERIC_READ))
                  .release()) {
    if (handle_ == nullptr) {
        throw Unreadable(last_reason());
    }
}

InputFile::~InputFile() {
    CloseHandle(handle_);
}

std::optional<StoredFile> InputFile::stored() const {
    return stored_at(handle_);
}

/// Whoever asks to stop must also cancel the wait, by CancelSynchronousIo().
std::size_t InputFile::read_some(std::span<char> room) const {
    while (true) {
        check_interruption();
        DWORD count = 0;
        if (ReadFile(handle_, room.data(), static_cast<DWORD>(room.size()), &count, nullptr) == 0) {
            if (GetLastError() == ERROR_BROKEN_PIPE) {
                return 0;
            }
            const std::string reason = last_reason();
            check_interruption();
            throw Unreadable(reason);
        }
        // An empty write is not the end of a pipe that is still open.
        if (count > 0 || PeekNamedPipe(handle_, nullptr, 0, nullptr, nullptr, nullptr) == 0) {
            check_interruption();
            return count;
        }
    }
}

/// Windows has no files in memory, but keeps a temporary one there for as long as it can.
CFile c_file_of(std::span<char> text) {
    std::wstring name(MAX_PATH, L'\0');
    GetTempFileNameW(std::filesystem::temp_directory_path().c_str(), L"lpx", 0, name.data());
    CFile file(_wfopen(name.c_str(), L"w+bTD"), std::fclose);
    if (!file || std::fwrite(text.data(), 1, text.size(), file.get()) != text.size() ||
        std::fseek(file.get(), 0, SEEK_SET) != 0) {
        throw Error(concat("cannot write a temporary file: ", std::strerror(errno)), IGRAPH_EFILE);
    }
    return file;
}

} // namespace linkplex::detail

#endif
