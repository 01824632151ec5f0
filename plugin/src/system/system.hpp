// Cores, memory, processes and the terminal.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

namespace linkplex::detail {

/// The cores that the process may run on, or fewer if its CPU quota pays for fewer.
std::size_t available_cores();

inline constexpr std::size_t huge_page = std::size_t{2} << 20U;

/// Fresh memory, in huge pages where the system grants them. `bytes` is a multiple of huge_page.
/// Throws std::bad_alloc.
void *map_pages(std::size_t bytes);
void unmap_pages(void *memory, std::size_t bytes);
void ask_for_huge_pages(void *memory, std::size_t bytes);

/// The same under all names of a file.
struct FileIdentity {
    std::uint64_t device;
    std::uint64_t number;
    bool operator==(const FileIdentity &) const = default;
};

/// Returns whether it will be called. Windows has no forks.
bool call_in_forked_child(void (*function)());

bool output_is_terminal();
/// That of standard output, in characters.
std::optional<std::size_t> terminal_width();

} // namespace linkplex::detail
