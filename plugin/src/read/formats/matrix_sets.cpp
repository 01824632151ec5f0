#include "read/formats/matrix_sets.hpp"

#include "network/sides.hpp"
#include "options/spelling.hpp"
#include "read/columns/nouns.hpp"

#include <set>

namespace linkplex::detail {
namespace {

bool has_words(const MatrixSide &side) {
    return !std::ranges::all_of(side.labels, is_number);
}

/// Numbers and positions say no more than that the sizes agree.
bool may_be_one_set(const MatrixSide &a, const MatrixSide &b) {
    const std::set<std::string_view> labels(a.labels.begin(), a.labels.end());
    return a.labels.empty() || b.labels.empty()
               ? a.size == b.size
               : std::ranges::any_of(b.labels, [&](auto &label) { return labels.contains(label); });
}

/// Whether each matrix names two sets, and the sides of one name agree.
bool names_fit(std::span<const MatrixOutline> matrices) {
    std::map<std::string, const MatrixSide *> by_name;
    const auto fits = [&](const std::string &name, const MatrixSide &side) {
        return !name.empty() && noun_of(name).kind != Noun::Kind::relative &&
               may_be_one_set(*by_name.try_emplace(name, &side).first->second, side);
    };
    return std::ranges::all_of(matrices, [&](const MatrixOutline &own) {
        return fits(own.file->sets.source, own.sides[0]) &&
               fits(own.file->sets.target, own.sides[1]);
    });
}

void name_by_labels(std::span<const MatrixOutline> matrices) {
    std::vector<std::pair<const MatrixSide *, std::string>> seen;
    for (const auto &[file, sides] : matrices) {
        const auto name = [&, &of = *file](const MatrixSide &side, const char *own) {
            if (!has_words(side)) {
                fail_in(
                    of.path, 0,
                    "the matrices differ in shape, and nothing says which of their sides are the "
                    "same nodes; name each after its two sets, as in drug_protein, or give ",
                    spelled("one_mode"));
            }
            const auto kin = std::ranges::find_if(
                seen, [&](auto &other) { return may_be_one_set(*other.first, side); });
            return seen.emplace_back(&side, kin == seen.end() ? of.layer + own : kin->second)
                .second;
        };
        file->sets = {name(sides[0], " row"), name(sides[1], " column")};
    }
}

} // namespace

void name_matrix_sets(std::span<const MatrixOutline> matrices) {
    const auto is_like_first = [&](const MatrixOutline &own) {
        return may_be_one_set(own.sides[0], matrices[0].sides[0]) &&
               may_be_one_set(own.sides[1], matrices[0].sides[1]);
    };
    const auto is_of_one_set = [](const MatrixOutline &own) {
        return own.sides[0].size == own.sides[1].size && may_be_one_set(own.sides[0], own.sides[1]);
    };
    const auto is_named_like_first = [&](const MatrixOutline &own) {
        return own.file->sets == matrices[0].file->sets;
    };
    if (!std::ranges::all_of(matrices, is_named_like_first) && names_fit(matrices)) {
        return;
    }
    const bool are_alike = std::ranges::all_of(matrices, is_like_first) ||
                           std::ranges::all_of(matrices, is_of_one_set);
    for (const MatrixOutline &own : matrices) {
        own.file->sets = are_alike ? EndSets() : sets_in_name(own.file->layer);
    }
    if (!are_alike && !names_fit(matrices)) {
        name_by_labels(matrices);
    }
    for (const MatrixOutline &own : matrices.first(are_alike ? 0 : matrices.size())) {
        note(place(own.file->path), ": took its rows as ", shown(own.file->sets.source),
             " and its columns as ", shown(own.file->sets.target));
    }
}

void name_sets_of_matrix_files(std::span<const Source> sources) {
    std::vector<MatrixOutline> matrices;
    for (const Source &source : sources) {
        const NetworkKind &kind = source.options.kind;
        if (source.file.format == "matrix" && !kind.one_mode && !kind.two_mode &&
            kind.node_types.empty()) {
            matrices.push_back({&source.file, sides_of_matrix(source.text)});
        }
    }
    name_matrix_sets(matrices);
}

} // namespace linkplex::detail
