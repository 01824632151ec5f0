// A vector for the arrays that grow with the network.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <new>
#include <utility>
#include <vector>

namespace linkplex::detail {

inline constexpr std::size_t huge_page = std::size_t{2} << 20U;

inline void ask_for_huge_pages([[maybe_unused]] void *memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (std::align(huge_page, huge_page, memory, bytes) != nullptr) {
        madvise(memory, bytes - bytes % huge_page, MADV_HUGEPAGE);
    }
#endif
}

/// For a large array that must be a plain vector.
template <class T>
void reserve_in_huge_pages(std::vector<T> &vector, std::size_t count) {
    std::vector<T> larger;
    larger.reserve(count);
    ask_for_huge_pages(larger.data(), count * sizeof(T));
    std::move(vector.begin(), vector.end(), std::back_inserter(larger));
    vector = std::move(larger);
}

/// Leaves new elements uninitialised, so that the threads that fill an array also fault it in, and
/// asks for huge pages, because the kernels read at random and would otherwise live in TLB misses.
/// With the standard allocator, reading and indexing 12 million links takes a third longer.
template <class T>
struct BufferAllocator {
    using value_type = T;
    static constexpr std::size_t most_unmapped = huge_page / 4;

    BufferAllocator() = default;
    template <class Other>
    explicit BufferAllocator(const BufferAllocator<Other> & /*other*/) {}

    T *allocate(std::size_t count) {
        if (count * sizeof(T) <= most_unmapped) {
            return std::allocator<T>().allocate(count);
        }
        // One page more than is needed, so that the array can start at a huge page's boundary.
        const std::size_t bytes = whole_pages(count);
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
        return static_cast<T *>(static_cast<void *>(memory));
    }

    void deallocate(T *memory, std::size_t count) {
        if (count * sizeof(T) <= most_unmapped) {
            std::allocator<T>().deallocate(memory, count);
        } else {
            munmap(memory, whole_pages(count));
        }
    }

    template <class Element>
    void construct(Element *element) {
        ::new (static_cast<void *>(element)) Element;
    }

    bool operator==(const BufferAllocator &) const = default;

private:
    static std::size_t whole_pages(std::size_t count) {
        return (count * sizeof(T) + huge_page - 1) / huge_page * huge_page;
    }
};

template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

} // namespace linkplex::detail
