// Numbers names in the order in which they are first met.
#pragma once

#include "network/names.hpp"
#include "runtime/buffer.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace linkplex::detail {

class NameTable {
public:
    /// Plain numbers below `direct_limit` are looked up in an array, without hashing. Tie the limit
    /// to the size of the input, so that sparse ids cost no memory.
    explicit NameTable(std::size_t direct_limit) : direct_limit_(direct_limit) {}

    std::uint32_t add(std::string_view name) {
        std::uint32_t &entry = entry_for(name);
        if (entry == 0) {
            ids_.emplace_back(name);
            entry = static_cast<std::uint32_t>(ids_.size());
        }
        return entry - 1;
    }

    [[nodiscard]] bool contains(std::string_view name) { return entry_for(name) != 0; }
    [[nodiscard]] std::size_t size() const { return ids_.size(); }
    [[nodiscard]] const std::vector<std::string> &ids() const { return ids_; }

    void set_label(std::uint32_t position, std::string_view label);
    [[nodiscard]] std::string_view label(std::uint32_t position) const {
        return position < labels_.size() ? labels_[position] : std::string_view();
    }

    Names finish() &&;

private:
    struct Slot {
        std::uint32_t hash;
        std::uint32_t entry;
    };

    /// The name's position plus one, or the zero where that would be stored.
    std::uint32_t &entry_for(std::string_view name) {
        const std::uint64_t number = plain_number(name).value_or(direct_limit_);
        if (number >= direct_limit_) {
            return hashed_entry_for(name);
        }
        if (number >= direct_.size()) {
            direct_.resize(std::min(direct_limit_, 2 * number + 1), 0);
        }
        return direct_[number];
    }

    std::uint32_t &hashed_entry_for(std::string_view name);
    void grow();

    std::size_t direct_limit_;
    Buffer<std::uint32_t> direct_;
    Buffer<Slot> slots_;
    std::vector<std::string> ids_;
    std::vector<std::string> labels_;
};

} // namespace linkplex::detail
