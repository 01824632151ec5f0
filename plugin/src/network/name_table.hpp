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
    explicit NameTable(std::size_t direct_limit)
        : direct_limit_(std::min<std::size_t>(direct_limit, hashed)) {}

    /// A name with its number or its hash, which any thread can work out ahead of time.
    struct Key {
        const char *text;
        std::uint32_t size;
        std::uint32_t code;
    };

    /// Flattened, because it runs twice for each row and GCC would not always inline the parsing.
    [[nodiscard, gnu::flatten]] Key key_of(std::string_view name) const {
        const std::uint64_t number = plain_number(name).value_or(direct_limit_);
        const std::uint64_t code =
            number < direct_limit_ ? number : std::hash<std::string_view>()(name) | hashed;
        return {name.data(), static_cast<std::uint32_t>(name.size()),
                static_cast<std::uint32_t>(code)};
    }

    std::uint32_t add(Key key) {
        std::uint32_t &entry = entry_for(key);
        if (entry == 0) {
            if (ids_.size() == ids_.capacity()) {
                reserve_in_huge_pages(ids_, std::min(8 * ids_.size(), 2 * ids_.size() + 1'000'000));
            }
            ids_.emplace_back(key.text, key.size);
            entry = static_cast<std::uint32_t>(ids_.size());
        }
        return entry - 1;
    }
    std::uint32_t add(std::string_view name) { return add(key_of(name)); }

    /// Finding a hashed name takes two cache misses. Starts the first for a name that will be added
    /// `later`, and the second for one that will be added `soon`.
    /// GCC removes a call that does nothing else, unless it is inlined.
    [[gnu::always_inline]] void prefetch(Key later, Key soon) const {
        if ((later.code & soon.code & hashed) != 0 && !slots_.empty()) {
            __builtin_prefetch(&slots_[later.code & (slots_.size() - 1)]);
            __builtin_prefetch(ids_.data() +
                               std::max(slots_[soon.code & (slots_.size() - 1)].entry, 1U) - 1);
        }
    }

    [[nodiscard]] bool contains(std::string_view name) { return entry_for(key_of(name)) != 0; }
    [[nodiscard]] std::size_t size() const { return ids_.size(); }
    [[nodiscard]] const std::vector<std::string> &ids() const { return ids_; }

    void set_label(std::size_t position, std::string_view label);
    [[nodiscard]] std::string_view label(std::size_t position) const {
        return position < labels_.size() ? labels_[position] : std::string_view();
    }

    Names finish() &&;

private:
    /// The bit that tells a hash from a number.
    static constexpr std::uint32_t hashed = 1U << 31U;

    struct Slot {
        std::uint32_t hash;
        std::uint32_t entry;
    };

    /// The name's position plus one, or the zero where that would be stored.
    std::uint32_t &entry_for(Key key) {
        if ((key.code & hashed) != 0) {
            return hashed_entry_for({key.text, key.size}, key.code);
        }
        if (key.code >= direct_.size()) {
            direct_.resize(std::min(direct_limit_, 2 * std::size_t{key.code} + 1), 0);
        }
        return direct_[key.code];
    }

    std::uint32_t &hashed_entry_for(std::string_view name, std::uint32_t hash);
    void grow();

    std::size_t direct_limit_;
    Buffer<std::uint32_t> direct_;
    Buffer<Slot> slots_;
    std::vector<std::string> ids_;
    std::vector<std::string> labels_;
};

} // namespace linkplex::detail
