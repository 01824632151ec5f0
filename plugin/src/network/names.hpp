// What nodes and layers are called, and finding them by what a user typed.
#pragma once

#include "runtime/digits.hpp"

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace linkplex::detail {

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
