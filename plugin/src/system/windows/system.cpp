#ifdef _WIN32

#include "system/system.hpp"

#include "system/windows/handle.hpp"

#include <algorithm>
#include <thread>

namespace linkplex::detail {

std::size_t available_cores() {
    return std::max(1U, std::thread::hardware_concurrency());
}

bool call_in_forked_child(void (* /*function*/)()) {
    return false;
}

void *map_pages(std::size_t bytes) {
    void *memory = VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
    if (memory == nullptr) {
        throw std::bad_alloc();
    }
    return memory;
}

void unmap_pages(void *memory, std::size_t /*bytes*/) {
    VirtualFree(memory, 0, MEM_RELEASE);
}

/// They take a privilege that users lack.
void ask_for_huge_pages(void * /*memory*/, std::size_t /*bytes*/) {}

bool output_is_terminal() {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), &mode) != 0;
}

std::optional<std::size_t> terminal_width() {
    CONSOLE_SCREEN_BUFFER_INFO screen{};
    return GetConsoleScreenBufferInfo(GetStdHandle(STD_OUTPUT_HANDLE), &screen) != 0
               ? std::optional(static_cast<std::size_t>(screen.dwSize.X))
               : std::nullopt;
}

} // namespace linkplex::detail

#endif
