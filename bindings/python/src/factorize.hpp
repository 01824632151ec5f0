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
    /// Writes the position of each value of the arrays among the distinct ones, which it returns.
    static nanobind::list factorize(const nanobind::list &arrays,
                                    const nanobind::ndarray<int, nanobind::ndim<1>> &codes) {
        const std::vector<PyObject *> values = objects_in(arrays, codes.size());
        std::vector<std::size_t> hashes;
        hashes.reserve(values.size());
        for (PyObject *value : values) {
            hashes.push_back(static_cast<std::size_t>(nanobind::hash(nanobind::handle(value))) *
                                 0x9E3779B97F4A7C15U >>
                             32U);
        }
        KeyNumbers table;
        for (std::size_t i = 0; i < std::min(hashes.size(), codes.size()); ++i) {
            if (i + 32 < hashes.size()) {
                __builtin_prefetch(&table.slot(hashes[i + 32]));
                __builtin_prefetch(table.slot(hashes[i + 16]).key);
                __builtin_prefetch(values[i + 16]);
            }
            codes(i) = table.number_of(values[i], static_cast<std::uint32_t>(hashes[i]));
        }
        return table.keys_;
    }

private:
    struct Slot {
        PyObject *key = nullptr;
        std::uint32_t hash = 0;
        int number = 0;
    };

    /// Borrowed, because counting a reference to each would wait for memory too.
    static std::vector<PyObject *> objects_in(const nanobind::list &arrays, std::size_t count) {
        std::vector<PyObject *> objects;
        objects.reserve(count);
        for (const nanobind::handle array : arrays) {
            Py_buffer view;
            if (PyObject_GetBuffer(array.ptr(), &view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0) {
                throw nanobind::python_error();
            }
            auto *const first = static_cast<PyObject **>(view.buf);
            const auto size = view.format[0] == 'O' ? view.len / view.itemsize : 0;
            PyBuffer_Release(&view);
            objects.insert(objects.end(), first, first + size);
        }
        return objects;
    }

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
