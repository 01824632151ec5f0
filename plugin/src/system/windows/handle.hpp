// What the Windows sources share. Only they may include it, because windows.h takes many names.
#pragma once

#ifdef _WIN32

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>

namespace linkplex::detail {

/// Null if it could not be opened; GetLastError() then says why.
using Handle = std::unique_ptr<void, decltype(&CloseHandle)>;

inline constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

inline Handle open_handle(const std::filesystem::path &path, DWORD access,
                          DWORD creation = OPEN_EXISTING, DWORD flags = FILE_ATTRIBUTE_NORMAL) {
    HANDLE own = CreateFileW(path.c_str(), access, share_all, nullptr, creation, flags, nullptr);
    return {own == INVALID_HANDLE_VALUE ? nullptr : own, CloseHandle};
}

/// One that can be closed.
inline Handle standard_handle(DWORD which) {
    HANDLE own = nullptr;
    DuplicateHandle(GetCurrentProcess(), GetStdHandle(which), GetCurrentProcess(), &own, 0, FALSE,
                    DUPLICATE_SAME_ACCESS);
    return {own, CloseHandle};
}

/// None unless it is a file on a disk.
inline std::optional<BY_HANDLE_FILE_INFORMATION> facts_of(HANDLE file) {
    BY_HANDLE_FILE_INFORMATION facts{};
    return file != nullptr && GetFileType(file) == FILE_TYPE_DISK &&
                   GetFileInformationByHandle(file, &facts) != 0
               ? std::optional(facts)
               : std::nullopt;
}

/// In the words of the other systems, and not in the user's code page.
inline std::string last_reason() {
    switch (const DWORD code = GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        return std::strerror(ENOENT);
    case ERROR_ACCESS_DENIED:
        return std::strerror(EACCES);
    case ERROR_DISK_FULL:
        return std::strerror(ENOSPC);
    case ERROR_INVALID_NAME:
        return "Windows allows no such name";
    case ERROR_SHARING_VIOLATION:
    case ERROR_LOCK_VIOLATION:
        return "another program has it open";
    default:
        return "Windows error " + std::to_string(code);
    }
}

} // namespace linkplex::detail

#endif
