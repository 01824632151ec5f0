#include "network/names.hpp"

#include "runtime/buffer.hpp"
#include "runtime/message.hpp"
#include "runtime/parallel.hpp"

#include <algorithm>
#include <utility>

namespace linkplex::detail {
namespace {

/// Orders as Names::sorted_order() does, but for texts that share their first seven bytes.
std::uint64_t sort_prefix(std::string_view name) {
    if (const auto number = plain_number(name)) {
        return *number;
    }
    std::uint64_t prefix = 0xFF;
    for (std::size_t i = 0; i < 7; ++i) {
        prefix = prefix << 8U | (i < name.size() ? static_cast<unsigned char>(name[i]) : 0U);
    }
    return prefix;
}

/// Returns whether any name was shared.
bool add_id_to_shared_names(std::vector<std::string> &names, const std::vector<std::string> &ids) {
    std::unordered_map<std::string, std::size_t> uses;
    for (const auto &name : names) {
        ++uses[name];
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (uses[names[i]] > 1) {
            names[i] += " [" + ids[i] + "]";
        }
    }
    return uses.size() < names.size();
}

} // namespace

Names::Names(std::vector<std::string> ids, std::vector<std::string> labels)
    : ids_(std::move(ids)), names_(std::move(labels)) {
    for (std::size_t i = 0; i < names_.size(); ++i) {
        if (names_[i].empty()) {
            names_[i] = ids_[i];
        }
    }
    // Again, because "label [id]" may itself be someone's label.
    while (add_id_to_shared_names(names_, ids_)) {
        check_interruption();
    }
}

Names Names::verbatim(std::vector<std::string> ids, std::vector<std::string> names) {
    Names result(std::move(ids));
    result.names_ = std::move(names);
    return result;
}

Names Names::numbered(std::size_t count) {
    std::vector<std::string> ids(count);
    for (std::size_t i = 0; i < count; ++i) {
        ids[i] = std::to_string(i);
    }
    return Names(std::move(ids));
}

std::vector<std::uint32_t> Names::sorted_order() const {
    const auto &names = all();
    Buffer<std::pair<std::uint64_t, std::uint32_t>> keys(names.size());
    for (std::uint32_t i = 0; i < keys.size(); ++i) {
        keys[i] = {sort_prefix(names[i]), i};
    }
    // Distinct numbers with few gaps, as most large files have, need no comparing.
    if (std::ranges::all_of(keys, [&](auto key) { return key.first <= 4 * keys.size(); })) {
        constexpr auto gap = static_cast<std::uint32_t>(-1);
        Buffer<std::uint32_t> order(4 * keys.size() + 1, gap);
        for (const auto &[number, position] : keys) {
            order[number] = position;
        }
        return {order.begin(), std::remove(order.begin(), order.end(), gap)};
    }
    std::uint16_t comparisons = 0;
    std::sort(keys.begin(), keys.end(), [&](const auto &a, const auto &b) {
        if (++comparisons == 0) {
            check_interruption();
        }
        return a.first != b.first ? a.first < b.first : names[a.second] < names[b.second];
    });
    std::vector<std::uint32_t> order(keys.size());
    std::transform(keys.begin(), keys.end(), order.begin(), [](auto key) { return key.second; });
    return order;
}

Names Names::picked(const std::vector<std::uint32_t> &positions) const {
    Names result;
    reserve_in_huge_pages(result.ids_, positions.size());
    result.ids_.resize(positions.size());
    result.names_.resize(names_.empty() ? 0 : positions.size());
    parallel_for(positions.size(), 16384, [&](std::size_t i) {
        result.ids_[i] = ids_[positions[i]];
        if (!names_.empty()) {
            result.names_[i] = names_[positions[i]];
        }
    });
    return result;
}

NameIndex::NameIndex(const Names &names, std::string_view noun,
                     const std::function<bool(std::size_t)> &includes)
    : names_(names), noun_(noun) {
    by_name_.reserve(includes ? 0 : names.size());
    for (std::uint32_t i = 0; i < names.size(); ++i) {
        if (i % 65536 == 0) {
            check_interruption();
        }
        if (includes && !includes(i)) {
            continue;
        }
        by_name_.emplace(names[i], i);
        if (names.ids()[i] != names[i]) {
            by_id_.emplace(names.ids()[i], i);
        }
    }
}

std::optional<std::uint32_t> NameIndex::find(std::string_view text) const {
    const auto named = by_name_.find(text);
    const auto numbered = by_id_.find(text);
    if (named == by_name_.end()) {
        return numbered == by_id_.end() ? std::nullopt : std::optional(numbered->second);
    }
    if (numbered != by_id_.end()) {
        note("some names are the label of one ", noun_, " and the id of another; ",
             "they were taken as labels");
    }
    return named->second;
}

std::uint32_t NameIndex::at(std::string_view text) const {
    if (const auto position = find(text)) {
        return *position;
    }
    fail(unknown(text));
}

std::string NameIndex::unknown(std::string_view text) const {
    std::vector<std::string> sharing;
    const std::string prefix = std::string(text) + " [";
    std::copy_if(names_.all().begin(), names_.all().end(), std::back_inserter(sharing),
                 [&](const std::string &name) { return name.starts_with(prefix); });
    if (sharing.size() > 1) {
        return concat("more than one ", noun_, " has the label ", shown(text), "; choose one of ",
                      listed(sharing));
    }
    return concat("unknown ", noun_, " ", shown(text), "; choose from ",
                  listed(names_.all(), names_.size() > 100 ? 10 : 100));
}

} // namespace linkplex::detail
