#include "methods/learned/terms.hpp"

#include "methods/learned/logistic.hpp"
#include "runtime/parallel.hpp"

namespace linkplex::detail {
namespace {

constexpr double ridge_penalty = 30;
/// Many features must not mean a wilder score, so their ridge grows with their number.
constexpr double ridge_for_each_slope = 0.5;
constexpr int shrinking_rounds = 3;
/// With more links than this, a useless feature gets no slope to speak of anyway.
constexpr std::size_t links_past_doubt = 5000;
/// With fewer lists, terms for them would only add noise.
constexpr std::size_t fewest_lists = 50;
/// The plain terms keep this much of their weight, so that unlikely pairs keep their order.
constexpr double least_plain_scale = 0.1;

struct TermTuning {
    /// The weight of all non-links together, for each link. With few, a wrong pair at the top would
    /// cost almost nothing.
    double non_links_for_each_link = 3000;
    bool ridge_grows = true;
    /// The terms for lists count in full for all but this share of the lists' candidates.
    double share_below_lists = 0.2;
    double least_ridge_in_lists = ridge_penalty;
};

/// The pairs of many layers are mostly hopeless, and so are most of those that blocks nominate.
/// Few rows are then past the ramp, and the usual ridge would let their slopes run wild.
constexpr TermTuning for_nominated_lists{.non_links_for_each_link = 1000,
                                         .ridge_grows = false,
                                         .share_below_lists = 0.8,
                                         .least_ridge_in_lists = 300};

/// Some rows of the table, those of the lists last.
struct Sample {
    std::vector<std::size_t> rows{};
    std::size_t pairs = 0; ///< those before the lists
    std::size_t lists = 0;
    /// Half of the rows count twice, so that the penalty shrinks the scores alike.
    double weight = 1;
};

Sample sample_of(const FeatureTable &table, std::optional<bool> second_half = {}) {
    Sample sample{.weight = second_half ? 2.0 : 1.0};
    for (const bool in_list : {false, true}) {
        sample.pairs = sample.rows.size();
        for (std::size_t i = 0; i < table.rows.size(); ++i) {
            const FeatureTable::Row &row = table.rows[i];
            if ((row.list > 0) == in_list &&
                second_half.value_or(row.in_second_half) == row.in_second_half) {
                sample.rows.push_back(i);
            }
        }
    }
    sample.lists = second_half ? (table.lists + (*second_half ? 0 : 1)) / 2 : table.lists;
    return sample;
}

/// Each slope of each term is one unknown of a logistic regression.
class TermFitter {
public:
    TermFitter(const FeatureTable &table, std::vector<Term> blank, double shift)
        : table_(table), blank_(std::move(blank)), shift_(shift) {
        for (const Term &term : blank_) {
            auto column = table.columns.begin();
            for (const Coefficient &coefficient : term.coefficients) {
                column =
                    std::ranges::find(column, table.columns.end(), coefficient.key, &Feature::key);
                unknowns_.push_back(
                    {&term, static_cast<std::size_t>(column++ - table.columns.begin())});
            }
        }
        weigh_pairs();
        choose_ridges();
    }

    /// The plain terms are fitted on the pairs. Their copies with a ramp are fitted on the lists
    /// too, and may rescale them.
    [[nodiscard]] std::vector<Term> fit(const Sample &sample) {
        const LinearModel &plain = fit_plain(sample);
        const auto plain_terms = [&](double scale, double intercept) {
            return terms_of(plain.slopes, scale, scale * plain.intercept + intercept + shift_,
                            plain.spreads);
        };
        if (sample.lists < fewest_lists) {
            return plain_terms(1, 0);
        }
        Examples all = examples(sample, sample.rows.size());
        const Ramp ramp = ramp_for_lists(all, plain);
        const std::size_t width = all.width;
        all.width += 2;
        all.fill = [&, fill = all.fill](std::size_t row, std::span<float> values) {
            fill(row, values);
            const double sum = plain.log_odds(values);
            const auto weight = static_cast<float>(ramp.weight_at(sum));
            std::ranges::for_each(values.first(width), [&](float &value) { value *= weight; });
            values[width] = weight;
            values[width + 1] = static_cast<float>(sum);
        };
        std::vector<double> ridges = ridges_;
        ridges.resize(all.width, ridge_penalty);
        for (double &ridge : ridges) {
            ridge = std::max(ridge, tuning_.least_ridge_in_lists);
        }

        LinearModel ramped = last_ramped_ = fit_logistic(all, ridges, last_ramped_);
        if (ramped.slopes.back() < least_plain_scale && !table_.relies_on_lists) {
            return plain_terms(1, 0);
        }
        // What the plain terms gain so, the others give up. Past the ramp that changes no score.
        const double gain = std::max(0.0, least_plain_scale - ramped.slopes.back());
        for (std::size_t i = 0; i < width; ++i) {
            ramped.slopes[i] -= gain * plain.slopes[i];
        }
        ramped.slopes[width] -= gain * (plain.intercept - ramp.from);
        ramped.intercept -= gain * ramp.from;
        const double scale = ramped.slopes.back() + gain;
        std::vector<Term> terms = plain_terms(scale, ramped.intercept);
        for (Term &term : terms_of(ramped.slopes, 1, ramped.slopes[width], plain.spreads)) {
            term.ramp = {scale * ramp.from + ramped.intercept + shift_, scale * ramp.phase};
            terms.push_back(std::move(term));
        }
        return terms;
    }

private:
    struct Unknown {
        const Term *term;
        std::size_t column;
    };

    const LinearModel &fit_plain(const Sample &sample) {
        return last_plain_ = fit_logistic(examples(sample, sample.pairs), ridges_, last_plain_);
    }

    /// Non-links are thinned, which adds the same to every score.
    void weigh_pairs() {
        std::array<double, 2> totals{};
        for (const FeatureTable::Row &row : table_.rows) {
            totals[row.is_link ? 1 : 0] += row.list == 0 ? row.weight : 0;
            links_ += row.list == 0 && row.is_link ? 1 : 0;
        }
        const double kept = std::min(1.0, tuning_.non_links_for_each_link * totals[1] / totals[0]);
        link_weight_ = static_cast<double>(links_) / totals[1];
        non_link_weight_ = link_weight_ * kept;
        const double labelled = table_.labelled_share;
        labelled_share_ = labelled / (labelled + kept * (1 - labelled));
        shift_ += std::log(kept * labelled_share_);
    }

    /// A doubted feature's penalty is the larger the smaller its slope, and a few rounds of that
    /// take a slope that chance could have given to zero.
    void choose_ridges() {
        const double ridge = tuning_.ridge_grows
                                 ? ridge_for_each_slope * static_cast<double>(unknowns_.size())
                                 : ridge_penalty;
        ridges_.assign(unknowns_.size(), ridge);
        const auto doubt_of = [&](Unknown own) {
            return own.term->when == Term::When::known ? table_.columns[own.column].doubt : 0;
        };
        const bool doubts =
            links_ < links_past_doubt &&
            std::ranges::any_of(unknowns_, [&](Unknown own) { return doubt_of(own) > 0; });
        for (int round = 0; doubts && round < shrinking_rounds; ++round) {
            const LinearModel &fitted = fit_plain(sample_of(table_));
            for (std::size_t i = 0; i < ridges_.size(); ++i) {
                const double slope = fitted.slopes[i] * fitted.spreads[i];
                ridges_[i] = std::max(ridge, doubt_of(unknowns_[i]) / (slope * slope + 1e-6));
            }
        }
    }

    /// The first `count` rows of the sample.
    [[nodiscard]] Examples examples(const Sample &sample, std::size_t count) const {
        Examples own{unknowns_.size(), [this, &sample](std::size_t i, std::span<float> values) {
                         const PairKind kind = table_.rows[sample.rows[i]].kind;
                         const std::vector<float> &row = table_.values[sample.rows[i]];
                         std::size_t first = 0;
                         for (const Term &term : blank_) {
                             const auto part = values.subspan(first, term.coefficients.size());
                             if (term.applies_to(kind)) {
                                 std::ranges::transform(
                                     std::span(unknowns_).subspan(first, part.size()), part.begin(),
                                     [&](Unknown unknown) { return row[unknown.column]; });
                             } else {
                                 std::ranges::fill(part, 0);
                             }
                             first += part.size();
                         }
                     }};
        own.labelled_share = labelled_share_;
        for (std::size_t i = 0, list = 0; i < count; ++i) {
            const FeatureTable::Row &row = table_.rows[sample.rows[i]];
            const double of_pair = row.is_link ? link_weight_ : non_link_weight_;
            own.weights.push_back(sample.weight * row.weight * (row.list == 0 ? of_pair : 1));
            own.positive.push_back(row.is_link);
            if (row.list != std::exchange(list, row.list)) {
                own.lists.push_back({i, 0});
            }
            if (list > 0) {
                ++own.lists.back().size;
            }
        }
        return own;
    }

    [[nodiscard]] Ramp ramp_for_lists(const Examples &all, const LinearModel &plain) const {
        std::vector<double> sums(all.size() - all.single_rows());
        parallel_chunks(sums.size(), 4096, nullptr, [&](Chunk chunk) {
            std::vector<float> values(all.width);
            for (std::size_t i = chunk.begin; i < chunk.end; ++i) {
                all.fill(all.single_rows() + i, values);
                sums[i] = plain.log_odds(values);
            }
        });
        const auto low =
            sums.begin() + static_cast<std::ptrdiff_t>(tuning_.share_below_lists *
                                                       static_cast<double>(sums.size()));
        std::ranges::nth_element(sums, low);
        return {*low - Ramp().phase};
    }

    [[nodiscard]] std::vector<Term> terms_of(std::span<const double> slopes, double scale,
                                             double intercept,
                                             std::span<const double> spreads) const {
        std::vector<Term> terms = blank_;
        terms[0].intercept = intercept;
        std::size_t unknown = 0;
        for (Term &term : terms) {
            for (Coefficient &coefficient : term.coefficients) {
                coefficient.slope = scale * slopes[unknown];
                coefficient.spread = spreads[unknown++];
            }
        }
        return terms;
    }

    const FeatureTable &table_;
    TermTuning tuning_ = table_.relies_on_lists ? for_nominated_lists : TermTuning();
    std::vector<Term> blank_;
    double shift_;
    std::vector<Unknown> unknowns_;
    std::vector<double> ridges_;
    std::size_t links_ = 0;
    /// As in the table, after thinning.
    double labelled_share_ = 1;
    double link_weight_ = 1;
    double non_link_weight_ = 1;
    /// Each fit starts where the last ended.
    LinearModel last_plain_;
    LinearModel last_ramped_;
};

using ScoredByTarget = std::map<Layer, std::vector<ScoredExample>>;

/// Scores each half of the pairs by a model of the other. A model's scores of its own examples
/// would be too sure. Empty if a half lacks links or non-links.
ScoredByTarget score_crosswise(const FeatureTable &table, TermFitter &fitter) {
    const std::array halves{sample_of(table, false), sample_of(table, true)};
    for (const Sample &half : halves) {
        const auto links =
            std::ranges::count_if(std::span(half.rows).first(half.pairs),
                                  [&](std::size_t i) { return table.rows[i].is_link; });
        if (links == 0 || std::cmp_equal(links, half.pairs)) {
            return {};
        }
    }
    ScoredByTarget scored;
    for (const std::size_t own : {0U, 1U}) {
        const Ranker ranker(fitter.fit(halves.at(1 - own)), table.columns);
        for (const std::size_t i : std::span(halves.at(own).rows).first(halves.at(own).pairs)) {
            const FeatureTable::Row &row = table.rows[i];
            scored[row.target].push_back({ranker.score(row.kind, table.values[i]), row.is_link,
                                          row.weight, row.pair, row.kind == PairKind::linked});
        }
    }
    return scored;
}

ValidationAuc auc_of(std::span<const ScoredExample> scored) {
    std::vector<double> positives;
    std::vector<double> negatives;
    std::vector<double> weights;
    for (const auto &[score, positive, weight, pair, is_linked] : scored) {
        (positive ? positives : negatives).push_back(score);
        weights.resize(negatives.size(), weight);
    }
    if (positives.empty() || negatives.empty()) {
        return {0, 0};
    }
    Ranking ranking;
    ranking.reset(positives);
    ranking.add(negatives, weights);
    return {ranking.metrics().auc, positives.size()};
}

} // namespace

std::map<IdPair, double> ranks_of_links(const FeatureTable &table, std::vector<Term> blank) {
    std::map<IdPair, double> ranks;
    TermFitter fitter(table, std::move(blank), 0);
    for (auto &[target, scored] : score_crosswise(table, fitter)) {
        std::ranges::stable_sort(scored, std::greater(), &ScoredExample::score);
        double all = 0;
        for (const ScoredExample &own : scored) {
            all += own.weight;
        }
        double above = 0;
        for (const ScoredExample &own : scored) {
            above += own.weight;
            if (own.positive) {
                ranks[own.pair] = above / all;
            }
        }
    }
    return ranks;
}

std::vector<Term> blank_terms(std::span<const Feature> features, const FeatureLayout &layout) {
    std::vector<Term> terms{{Term::When::known}, {Term::When::linked}};
    for (const Feature &feature : features) {
        terms[0].coefficients.push_back({feature.key, feature.name, feature.default_slope});
        if (feature.differs_if_linked && layout.numbers.at("linked_slopes") > 0) {
            terms[1].coefficients.push_back({feature.key, feature.name});
        }
    }
    terms.resize(terms[1].coefficients.empty() ? 1 : 2);
    return terms;
}

FittedTerms fit_terms(const FeatureTable &table, std::vector<Term> blank, FitFor purpose,
                      double shift) {
    TermFitter fitter(table, std::move(blank), shift);
    FittedTerms fitted{fitter.fit(sample_of(table))};
    std::vector<ScoredExample> all;
    ValidationAuc sum{0, 0};
    for (const auto &[target, scored] :
         purpose == FitFor::test ? ScoredByTarget() : score_crosswise(table, fitter)) {
        all.insert(all.end(), scored.begin(), scored.end());
        // Within each target, because to tell a dense layer from a sparse one is no skill.
        const auto [auc, links] = auc_of(scored);
        sum = {sum.auc + auc * static_cast<double>(links), sum.links + links};
    }
    if (sum.links > 0) {
        fitted.calibration = calibrate(all, table.hidden_share);
        if (std::erase_if(all, [](const ScoredExample &own) { return own.is_linked; }) > 0) {
            fitted.unlinked_calibration = calibrate(all, table.hidden_share);
        }
        fitted.validation = {sum.auc / static_cast<double>(sum.links), sum.links};
    }
    return fitted;
}

} // namespace linkplex::detail
