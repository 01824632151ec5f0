// The commands of the command line, for any program: names and settings in, tables out.
#pragma once

#include <linkplex/links.hpp>
#include <linkplex/settings.hpp>
#include <linkplex/table.hpp>
#include <linkplex/tune.hpp>

#include <optional>

namespace linkplex {

struct Picture {
    /// Distinct within an answer, and safe as the name of a file.
    std::string name{};
    std::string caption{};
    std::string svg{};
};

struct Answer {
    Table table{};
    /// target, method, layer, eta: the weights that were used.
    Table weights{};
    /// The curves of evaluate, the surface of tune, the paths of explained links, or the nodes of
    /// complete.
    Table details{};
    /// From tune, by target, what is needed to draw the weights.
    std::vector<WeightGrid> grids{};
    /// From report, the HTML page; from fit, the saved model.
    std::string page{};
    /// From evaluate, the metrics of each split.
    Table splits{};
    /// From report, and from other commands with the setting "pictures" or "figures".
    std::vector<Picture> pictures{};
    /// From evaluate, the ranks of each test link.
    Table ranks{};
    /// From split, the training network of each fold. Its `table` has their links, its `details`
    /// the test links, and its `splits` the respondents, if there are any.
    std::vector<Multiplex> networks{};
};

/// Pairs to score or to test on, in place of a file. All but the first two columns may be empty.
struct PairColumns {
    std::vector<std::string> source{};
    std::vector<std::string> target{};
    std::vector<std::string> layer{};
    std::vector<igraph_real_t> label{};  ///< 1 for a link, 0 for a non-link
    std::vector<igraph_real_t> weight{}; ///< 0 is no test link
    /// The header of an unused column of zeros and ones, which may have been meant as labels.
    std::optional<std::string> unused_labels{};
    std::vector<std::string> group{};
    /// In a list with labels, each link is ranked against the non-links of its own query.
    std::vector<std::string> query{};
    std::vector<igraph_real_t> score{};
    /// For scores without given test links, the fold of Command::split that each is for, from 1.
    std::vector<int> fold{};
};

/// The scores of a method of the caller's own.
struct NamedScores {
    std::string name{};
    PairColumns pairs{};
};

/**
 * \function run_command
 * \brief Runs a command on a network.
 *
 * With the setting "output" the result is also written, as the command line writes it.
 *
 * \param command The command.
 * \param layers The network.
 * \param res The result is stored here.
 * \param settings The options, as list_options() names them. Those for input are applied as by
 *     multiplex_with_options().
 * \param pairs For score and evaluate, unless the settings name a file; else a null pointer.
 * \return Error code: \c IGRAPH_EINVAL for invalid settings or names, \c IGRAPH_EFILE or
 *     \c IGRAPH_PARSEERROR for a file that cannot be read or written.
 *
 * Time complexity: that of fit_model() and the function that the command is named after, for each
 * target and method.
 *
 * \example examples/cpp/report.cpp
 */
LINKPLEX_EXPORT igraph_error_t run_command(Command command, Layers layers, Answer *res,
                                           const Settings &settings = {},
                                           const PairColumns *pairs = nullptr);

/**
 * \function run_evaluation
 * \brief Runs Command::evaluate, with the caller's own scores as further methods.
 *
 * \param layers The network.
 * \param res The result is stored here.
 * \param scores For each method, the pairs that it scores. All others rank last.
 * \param settings As for run_command(). The setting "only_scores" leaves out the default methods.
 * \param test The test links, or a null pointer.
 * \return Error code: as run_command().
 *
 * Time complexity: as run_command(), plus O(s log s) for s scores.
 */
LINKPLEX_EXPORT igraph_error_t run_evaluation(Layers layers, Answer *res,
                                              const std::vector<NamedScores> &scores,
                                              const Settings &settings = {},
                                              const PairColumns *test = nullptr);

/**
 * \function run_command_on_files
 * \brief Checks that the results can be written, reads a network, and runs a command on it.
 *
 * \param command The command.
 * \param paths The network, as for read_multiplex().
 * \param res The result is stored here.
 * \param settings The options, as list_options() names them.
 * \return Error code: as read_multiplex() and run_command().
 *
 * Time complexity: as read_multiplex() and run_command().
 */
LINKPLEX_EXPORT igraph_error_t run_command_on_files(Command command,
                                                    const std::vector<std::string> &paths,
                                                    Answer *res, const Settings &settings = {});

/**
 * \function column_roles
 * \brief What the columns of a table hold, judged as those of a file are.
 *
 * \param res For each column "source", "target", "layer", "weight", "time", "label" or "-" is
 *     stored here. A second "layer" is that of the target.
 * \param table The headers, and a sample of the rows as text. Without rows, only the headers that
 *     leave no doubt get a role.
 * \param columns What the user says of them, as in ReadOptions.
 * \param pairs Whether the table lists pairs, which may have labels, rather than a network.
 * \return Error code: \c IGRAPH_PARSEERROR if the columns could mean several things.
 *
 * Time complexity: the size of the table.
 */
LINKPLEX_EXPORT igraph_error_t column_roles(std::vector<std::string> *res, const Table &table,
                                            const std::vector<std::string> &columns = {},
                                            bool pairs = false);

} // namespace linkplex
