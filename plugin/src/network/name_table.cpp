#include "network/name_table.hpp"

#include <bit>
#include <utility>

namespace linkplex::detail {

std::uint32_t &NameTable::hashed_entry_for(std::string_view name, std::uint32_t hash) {
    if (2 * ids_.size() >= slots_.size()) {
        grow();
    }

    for (std::size_t i = hash;; ++i) {
        Slot &slot = slots_[i & (slots_.size() - 1)];
        if (slot.entry == 0 || (slot.hash == hash && ids_[slot.entry - 1] == name)) {
            slot.hash = hash;
            return slot.entry;
        }
    }
}

void NameTable::grow() {
    const Buffer<Slot> old =
        std::exchange(slots_, Buffer<Slot>(std::bit_ceil(2 * ids_.size() + 16), Slot{}));
    for (const Slot slot : old) {
        std::size_t i = slot.hash;
        while (slot.entry != 0 && slots_[i & (slots_.size() - 1)].entry != 0) {
            ++i;
        }
        if (slot.entry != 0) {
            slots_[i & (slots_.size() - 1)] = slot;
        }
    }
}

void NameTable::set_label(std::size_t position, std::string_view label) {
    if (!label.empty()) {
        labels_.resize(ids_.size());
        labels_[position] = label;
    }
}

Names NameTable::finish() && {
    labels_.resize(labels_.empty() ? 0 : ids_.size());
    return Names(std::move(ids_), std::move(labels_));
}

} // namespace linkplex::detail
