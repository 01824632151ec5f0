// A vector for the arrays that grow with the network.
#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <memory>
#include <new>
#include <utility>
#include <vector>

namespace linkplex::detail {

/// Leaves new elements uninitialised, so that the threads that fill an array also fault it in, and
/// asks for huge pages, because the kernels read at random and would otherwise live in TLB misses.
template <class T>
struct BufferAllocator {
    using value_type = T;
    static constexpr std::size_t huge_page = std::size_t{2} << 20U;

    BufferAllocator() = default;
    template <class Other>
    explicit BufferAllocator(const BufferAllocator<Other> & /*other*/) {}

    T *allocate(std::size_t count) {
        if (count * sizeof(T) < huge_page) {
            return std::allocator<T>().allocate(count);
        }
        void *memory = mmap(nullptr, whole_pages(count), PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (memory == MAP_FAILED) {
            throw std::bad_alloc();
        }
#ifdef MADV_HUGEPAGE
        madvise(memory, whole_pages(count), MADV_HUGEPAGE);
#endif
        return static_cast<T *>(memory);
    }

    void deallocate(T *memory, std::size_t count) {
        if (count * sizeof(T) < huge_page) {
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
