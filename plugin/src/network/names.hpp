// What nodes and layers are called, and finding them by what a user typed.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace linkplex::detail {

/// Four to eight digits, all at once: a loop would mispredict its end on most numbers.
inline std::optional<std::uint64_t> short_number(std::string_view text) {
    std::uint32_t front = 0;
    std::uint32_t back = 0;
    std::memcpy(&front, text.data(), 4);
    std::memcpy(&back, text.data() + text.size() - 4, 4);
    // One digit in each byte, with zeros in front.
    std::uint64_t digits = std::uint64_t{front ^ 0x30303030U} << (64 - 8 * text.size()) |
                           std::uint64_t{back ^ 0x30303030U} << 32U;
    if (((digits | (digits + 0x0606060606060606U)) & 0xF0F0F0F0F0F0F0F0U) != 0) {
        return std::nullopt;
    }
    digits = (digits * 10 + (digits >> 8U)) & 0x00FF00FF00FF00FFU;
    digits = (digits * 100 + (digits >> 16U)) & 0x0000FFFF0000FFFFU;
    return (digits * 10000 + (digits >> 32U)) & 0xFFFFFFFFU;
}

/// The value of a text such as "42". "007" and "+7" are names, not numbers.
inline std::optional<std::uint64_t> plain_number(std::string_view text) {
    if (text.empty() || text.size() > 18 || (text[0] == '0' && text.size() > 1)) {
        return std::nullopt;
    }
    if (text.size() >= 4 && text.size() <= 8 && std::endian::native == std::endian::little) {
        return short_number(text);
    }
    std::uint64_t value = 0;
    for (const char digit : text) {
        if (digit < '0' || digit > '9') {
            return std::nullopt;
        }
        value = value * 10 + static_cast<std::uint64_t>(digit - '0');
    }
    return value;
}

class Names {
public:
    Names() = default;
    /// `labels` is empty, or has one for each id, "" standing for none.
    explicit Names(std::vector<std::string> ids, std::vector<std::string> labels = {});
    /// Takes them as they stand, even if the two sides of a network share some.
    static Names verbatim(std::vector<std::string> ids, std::vector<std::string> names);
    /// "0", "1", ...
    static Names numbered(std::size_t count);

    [[nodiscard]] std::size_t size() const { return ids_.size(); }
    /// Distinct within a side: the label, the id where there is none, and "label [id]" for a shared
    /// label.
    [[nodiscard]] const std::vector<std::string> &all() const {
        return names_.empty() ? ids_ : names_;
    }
    const std::string &operator[](std::size_t i) const { return all()[i]; }
    [[nodiscard]] const std::vector<std::string> &ids() const { return ids_; }

    /// Numbers by value, then other names by their bytes.
    [[nodiscard]] std::vector<std::uint32_t> sorted_order() const;
    /// The entries at these positions.
    [[nodiscard]] Names picked(const std::vector<std::uint32_t> &positions) const;

private:
    std::vector<std::string> ids_;
    std::vector<std::string> names_;
};

class NameIndex {
public:
    /// `noun` is what messages call an entry. `names` must outlive the index.
    /// It holds the entries for which `includes(position)`, by default all.
    NameIndex(const Names &names, std::string_view noun,
              const std::function<bool(std::size_t)> &includes = nullptr);

    /// By name, then by id.
    [[nodiscard]] std::optional<std::uint32_t> find(std::string_view text) const;
    /// Fails with the valid choices.
    [[nodiscard]] std::uint32_t at(std::string_view text) const;
    /// Why `text` was not found, and what the valid choices are.
    [[nodiscard]] std::string unknown(std::string_view text) const;

private:
    const Names &names_;
    std::string_view noun_;
    std::unordered_map<std::string_view, std::uint32_t> by_name_;
    std::unordered_map<std::string_view, std::uint32_t> by_id_;
};

} // namespace linkplex::detail
