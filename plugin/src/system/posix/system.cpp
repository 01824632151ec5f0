#ifndef _WIN32

#include "system/system.hpp"

#include <pthread.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <memory>
#include <new>

namespace linkplex::detail {

bool call_in_forked_child(void (*function)()) {
    return pthread_atfork(nullptr, nullptr, function) == 0;
}

void *map_pages(std::size_t bytes) {
    // One page more than is needed, so that the array can start at a huge page's boundary.
    void *mapped = mmap(nullptr, bytes + huge_page, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) {
        throw std::bad_alloc();
    }
    const std::size_t before = -reinterpret_cast<std::uintptr_t>(mapped) % huge_page;
    char *memory = static_cast<char *>(mapped) + before;
    if (before > 0) {
        munmap(mapped, before);
    }
    munmap(memory + bytes, huge_page - before);
    ask_for_huge_pages(memory, bytes);
    return memory;
}

void unmap_pages(void *memory, std::size_t bytes) {
    munmap(memory, bytes);
}

void ask_for_huge_pages([[maybe_unused]] void *memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (std::align(huge_page, huge_page, memory, bytes) != nullptr) {
        madvise(memory, bytes - bytes % huge_page, MADV_HUGEPAGE);
    }
#endif
}

bool output_is_terminal() {
    return isatty(STDOUT_FILENO) != 0;
}

std::optional<std::size_t> terminal_width() {
    winsize size{};
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0
               ? std::optional<std::size_t>(size.ws_col)
               : std::nullopt;
}

} // namespace linkplex::detail

#endif
