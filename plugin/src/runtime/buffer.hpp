// A vector for the arrays that grow with the network.
#pragma once

#include "system/system.hpp"

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <memory>
#include <new>
#include <utility>
#include <vector>

namespace linkplex::detail {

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
        return static_cast<T *>(map_pages(whole_pages(count)));
    }

    void deallocate(T *memory, std::size_t count) {
        if (count * sizeof(T) <= most_unmapped) {
            std::allocator<T>().deallocate(memory, count);
        } else {
            unmap_pages(memory, whole_pages(count));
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
