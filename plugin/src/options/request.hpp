// Everything that can be asked of a command, with its defaults.
#pragma once

#include <linkplex/options.hpp>
#include <linkplex/settings.hpp>

#include <optional>
#include <set>

#include "runtime/kept.hpp"

namespace linkplex::detail {

enum class OutputFormat { table, csv, json, tsv };

/// Nodes that a request names, itself or through a file.
struct NodeChoice {
    std::optional<std::vector<std::string>> names{};
    std::string file{};
};

/// A node that is asked about, and that the network lacks.
struct Stranger {
    std::string name;
    /// Empty unless it was asked for as SET:ID.
    std::string set;
    /// How many different nodes of the network were asked for before it.
    std::size_t place;
};

struct Request {
    Command command = Command::info;
    /// The names of the options that the user gave.
    std::set<std::string> given{};
    ReadOptions read{};
    /// All but the method, its layer and eta, which come from the names below.
    Options options{};
    /// None means every layer in turn.
    std::vector<std::string> targets{};
    /// Such as "maa" or "aa:calls". None means the command's default.
    std::vector<std::string> methods{};
    bool methods_named = false;
    /// Numbers or the word "uniform", until the layers are known. None means tuned.
    std::optional<Setting> eta{};

    std::size_t top = 10;
    NodeChoice nodes{};
    NodeChoice partners{};
    NodeChoice without_partners{};
    std::vector<std::string> avoid{};
    Shard shard{};
    /// They are taken out of `nodes`. The error is for a method that needs links.
    std::vector<Stranger> strangers{};
    std::string unknown_node{};
    std::optional<double> min_score{};
    bool similar = false;
    bool incoming = false;
    bool pooled = false;
    bool explain = false;
    bool describe = false;
    bool new_target = false;
    bool examples = false;
    std::size_t draws = 1;
    /// Whether tune gives what each layer adds, instead of coefficients.
    bool losses = false;
    /// A number or a date.
    std::string split_at{};
    /// A number or a duration.
    std::string every{};
    /// A saved model, in a file or as text.
    std::string model_file{};
    std::string model_text{};

    /// The file of pairs to score, or to test on.
    std::string pairs_file{};
    std::vector<std::string> pair_columns{};
    bool skip_unknown = false;
    std::vector<std::string> known_files{};
    std::vector<std::string> score_files{};
    /// Whether the user's own scores take the place of the default methods.
    bool only_scores = false;

    std::string output_file{};
    /// For the curves of evaluate, the surface of tune, or the paths of explained links.
    std::string details_file{};
    std::string ranks_file{};
    std::string plot_file{};
    std::string figures_folder{};
    /// What a report calls the network.
    std::string title{};
    std::optional<OutputFormat> format{};
    bool raw = false;
    bool pictures = false;
    /// Whether long lists may go to the output as they come, and be missing from the answer.
    bool stream = false;
    /// How the user asked, for the report to show.
    std::string call{};

    /// Where `targets` are only a part of what one call asks about, as in a report.
    std::vector<std::uint16_t> all_targets{};
    /// As in Problem.
    std::shared_ptr<const Kept> shared_work = std::make_shared<Kept>();

    /// What it reads besides the network and a model; some are empty.
    [[nodiscard]] std::vector<std::string> side_files() const {
        std::vector<std::string> files{pairs_file, nodes.file, partners.file,
                                       without_partners.file};
        files.insert(files.end(), known_files.begin(), known_files.end());
        files.insert(files.end(), score_files.begin(), score_files.end());
        return files;
    }
    [[nodiscard]] bool wants_pictures() const {
        return pictures || !figures_folder.empty() || command == Command::report;
    }
    /// The details can be large, so a run that writes files makes only those that it writes.
    [[nodiscard]] bool wants_details() const {
        return output_file.empty() || !details_file.empty() || wants_pictures();
    }
};

} // namespace linkplex::detail
