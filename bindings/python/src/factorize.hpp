// pandas.factorize() for Python objects. It waits for memory less, which on millions of distinct
// strings makes it several times as fast.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <cstdint>
#include <utility>
#include <vector>

namespace linkplex::python {

class KeyNumbers {
public:
    /// Writes each value's position among the distinct ones, which it returns.
    static nanobind::list factorize(const nanobind::tuple &values,
                                    const nanobind::ndarray<int, nanobind::ndim<1>> &codes) {
        std::vector<std::size_t> hashes;
        for (const nanobind::handle value : values) {
            hashes.push_back(
                static_cast<std::size_t>(nanobind::hash(value)) * 0x9E3779B97F4A7C15U >> 32U);
        }
        KeyNumbers table;
        for (std::size_t i = 0; i < std::min(hashes.size(), codes.size()); ++i) {
            if (i + 32 < hashes.size()) {
                __builtin_prefetch(&table.slot(hashes[i + 32]));
                __builtin_prefetch(table.slot(hashes[i + 16]).key);
                __builtin_prefetch(values[i + 16].ptr());
            }
            codes(i) = table.number_of(values[i].ptr(), static_cast<std::uint32_t>(hashes[i]));
        }
        return table.keys_;
    }

private:
    struct Slot {
        PyObject *key = nullptr;
        std::uint32_t hash = 0;
        int number = 0;
    };

    Slot &slot(std::size_t hash) { return slots_[hash & (slots_.size() - 1)]; }

    /// The key's slot, or else the empty one where it belongs.
    Slot &find(PyObject *key, std::uint32_t hash) {
        for (std::size_t at = hash;; ++at) {
            Slot &own = slot(at);
            if (own.key == nullptr ||
                (own.hash == hash &&
                 (own.key == key || nanobind::handle(own.key).equal(nanobind::handle(key))))) {
                return own;
            }
        }
    }

    int number_of(PyObject *key, std::uint32_t hash) {
        if (3 * keys_.size() > slots_.size()) {
            for (const Slot &old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
                if (old.key != nullptr) {
                    find(old.key, old.hash) = old;
                }
            }
        }
        Slot &own = find(key, hash);
        if (own.key == nullptr) {
            own = {key, hash, static_cast<int>(keys_.size())};
            keys_.append(nanobind::handle(key));
        }
        return own.number;
    }

    std::vector<Slot> slots_{64};
    nanobind::list keys_;
};

} // namespace linkplex::python
