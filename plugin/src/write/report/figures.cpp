#include "write/report/figures.hpp"

#include "runtime/message.hpp"
#include "write/report/triangles.hpp"

namespace linkplex::detail {
namespace {

/// "2-texts-roc". The layer's position keeps apart names that lose their other letters.
std::string figure_name(const Names &layers, Layer target, const std::string &kind) {
    std::string plain = layers[target].substr(0, 40);
    std::erase_if(plain, [](char c) {
        return (c < '0' || c > '9') && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && c != '_';
    });
    return concat(target + 1, "-", plain, plain.empty() ? "" : "-", kind);
}

Picture matrix_figure(const char *name, const Table &matrix, const std::string &caption) {
    return {name, caption, draw_matrix(matrix, caption).source()};
}

} // namespace

void add_evaluation_figures(std::vector<Picture> &pictures, std::span<const PlottedMethod> methods,
                            const Names &layers, Layer target) {
    const std::size_t splits = methods[0].result.by_repeat.size();
    const std::string spread =
        splits > 1
            ? concat("Mean and standard deviation over ", splits, " splits.")
            : (methods[0].result.steps.empty() ? "From one split." : "The mean over the steps.");
    const std::string curve =
        concat(" curves for ", layers[target], splits > 1 ? ", on the first split" : "",
               ". The thin dashed line is chance.");
    const auto add = [&](const char *kind, const std::string &caption, const Markup &drawing) {
        pictures.push_back({figure_name(layers, target, kind), caption, drawing.source()});
    };
    add("auc",
        concat("AUC for ", layers[target],
               ": the chance that a hidden link scores above a non-link. ", spread,
               " Grey marks what a method could reach, given the pairs that it scores zero, where "
               "that is a limit."),
        draw_auc(methods));
    add("precision",
        concat("Precision for ", layers[target],
               ": with n links hidden, their share of the n best pairs. ", spread),
        draw_precision(methods));
    if (!methods[0].result.steps.empty()) {
        add("over-time",
            concat("MRR for ", layers[target],
                   " in each step: the mean of 1 / the rank of a link among the candidates of each "
                   "of its ends."),
            draw_steps(methods));
        return;
    }
    add("roc", "ROC" + curve, draw_roc(methods));
    add("precision-recall", "Precision-recall" + curve, draw_precision_recall(methods));
}

void add_grid_figures(std::vector<Picture> &pictures, const WeightGrid &grid, const Names &layers,
                      bool on_test_links) {
    for (const Objective metric : {Objective::auc, Objective::precision}) {
        const bool auc = metric == Objective::auc;
        pictures.push_back(
            {figure_name(layers, static_cast<Layer>(grid.target),
                         auc ? "weights-auc" : "weights-precision"),
             concat(auc ? "AUC" : "Precision", " of MAA on the ",
                    on_test_links ? "test" : "validation",
                    " links, by the weights of the layers. The cross marks the optimum.",
                    layers.size() > 3
                        ? " These are the three most useful layers; the others have no weight here."
                        : ""),
             draw_weight_grid(grid, metric, layers).source()});
    }
}

void add_weight_figures(std::vector<Picture> &pictures, const Table &tuning) {
    pictures.push_back(
        matrix_figure("weights", tuning.pivot("target", "layer", "eta"),
                      "The weight that MAA gives the column layer to predict the row layer."));
    pictures.push_back(matrix_figure(
        "losses-maa", tuning.pivot("target", "layer", "auc_loss"),
        "The AUC that MAA loses without the column layer. Near zero, that layer closes no "
        "triads that the others miss; other methods may still gain from it."));
}

Picture refit_figure(const Table &losses) {
    return matrix_figure("losses-learned", losses.pivot("target", "layer", "auc_loss"),
                         "The AUC that the learned model loses when it is fitted without the "
                         "column's layer or attribute.");
}

Picture overlap_figure(const Table &matrix, std::size_t all_layers) {
    return matrix_figure(
        "overlap", matrix,
        concat("Overlap: the share of the row layer's links that the column layer has too",
               matrix.row_count() < all_layers
                   ? concat(", for the ", matrix.row_count(), " largest layers.")
                   : "."));
}

Picture reason_figure(const ExplainedLink &link, const std::string &method, std::size_t place) {
    const Network &network = link.network;

    return {figure_name(network.layers, link.target, concat(method, "-link-", place)),
            concat(place, ". ", link.name_of(link.pair.u),
                   network.snapshot.arms().directed(link.target) ? " to " : " and ",
                   link.name_of(link.pair.v), ". ", reason_for(link)),
            draw_reason(link).source()};
}

} // namespace linkplex::detail
