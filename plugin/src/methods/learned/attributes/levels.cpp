#include "methods/learned/attributes/levels.hpp"

#include "runtime/message.hpp"

#include <cmath>
#include <numeric>

namespace linkplex::detail {
namespace {

constexpr std::size_t last_level = 255;
constexpr float ranges = 6;
/// Whole numbers may be codes if they are this few, or if so many nodes share each.
constexpr std::size_t few_codes = 8;
constexpr std::size_t nodes_for_each_code = 8;

} // namespace

Levels::Levels(const Attribute &attribute, std::size_t node_count)
    : cells(node_count), levels(node_count) {
    if (attribute.kind == AttributeKind::number) {
        rank_numbers(attribute);
        return;
    }
    for (std::size_t i = 0; i < attribute.node.size(); ++i) {
        cells[NodeId(attribute.node[i])].code = static_cast<std::uint32_t>(attribute.term[i] + 1);
    }
    level_by_code();
}

std::shared_ptr<const Levels> Levels::of(const Attribute &attribute, std::size_t node_count) {
    return attribute.kept.get<Levels>(
        node_count, [&] { return std::make_shared<Levels>(attribute, node_count); });
}

void Levels::rank_numbers(const Attribute &attribute) {
    std::vector<std::pair<double, int>> sorted(attribute.node.size());
    std::ranges::transform(attribute.value, attribute.node, sorted.begin(),
                           [](double value, int node) { return std::pair(value, node); });
    std::ranges::sort(sorted, {}, &std::pair<double, int>::first);
    std::uint32_t codes = 0;
    bool are_whole = true;
    for (std::size_t first = 0, end = 0; first < sorted.size(); first = end) {
        while (end < sorted.size() && sorted[end].first == sorted[first].first) {
            ++end;
        }
        const float share = static_cast<float>(first + end) / 2 / static_cast<float>(sorted.size());
        are_whole = are_whole && sorted[first].first == std::floor(sorted[first].first);
        ++codes;
        for (const auto &[value, node] : std::span(sorted).subspan(first, end - first)) {
            cells[NodeId(node)] = {codes, share - 0.5F};
            levels[NodeId(node)] =
                static_cast<std::uint8_t>(1 + std::min(ranges - 1, ranges * share));
        }
    }
    level_count = 1 + static_cast<std::size_t>(ranges);
    if (codes <= few_codes ||
        (are_whole && codes <= std::min(last_level, sorted.size() / nodes_for_each_code))) {
        level_by_code();
    }
}

void Levels::level_by_code() {
    std::vector<std::size_t> counts(1);
    for (const Cell &cell : cells) {
        counts.resize(std::max<std::size_t>(counts.size(), cell.code + 1));
        ++counts[cell.code];
    }
    std::vector<std::uint32_t> commonest(counts.size());
    std::iota(commonest.begin(), commonest.end(), 0);
    std::stable_sort(commonest.begin() + 1, commonest.end(),
                     [&](auto a, auto b) { return counts[a] > counts[b]; });
    std::vector<std::uint8_t> level_of(counts.size());
    for (std::size_t place = 0; place < commonest.size(); ++place) {
        level_of[commonest[place]] = static_cast<std::uint8_t>(std::min(place, last_level));
    }
    std::ranges::transform(cells, levels.begin(), [&](Cell cell) { return level_of[cell.code]; });
    level_count = std::min(counts.size(), last_level + 1);
}

std::string cell_text(const Attribute &attribute, NodeId id) {
    std::string text;
    attribute.for_each_entry(id, [&](std::uint32_t term, double value) {
        text = attribute.kind == AttributeKind::number ? concat(value) : attribute.terms[term];
    });
    return text;
}

} // namespace linkplex::detail
