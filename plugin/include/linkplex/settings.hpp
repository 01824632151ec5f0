// Options by name, as the command line, R and Python give them.
#pragma once

#include <linkplex/export.hpp>
#include <linkplex/io.hpp>

#include <map>
#include <string>
#include <vector>

namespace linkplex {

enum class Command {
    info,
    predict,
    score,
    evaluate,
    tune,
    report,
    fit,
    rules,
    doubt,
    complete,
    split,
    features
};

/// The value of one option, as words or as numbers. A switch takes "true" or "false".
struct Setting {
    std::vector<std::string> words{};
    std::vector<igraph_real_t> numbers{};
};

/// By the options' names, which have underscores: `{{"per_node", {{"3"}}}}`.
using Settings = std::map<std::string, Setting>;

struct OptionInfo {
    /// A `repeated` one is a list whose items may hold commas.
    enum class Kind { toggle, value, list, repeated };
    /// What an option is about.
    enum class Group { input, scoring, query, output };

    std::string name{};
    Kind kind = Kind::value;
    Group group = Group::query;
    /// Stands for the value in a usage line: "FILE", or "floor|shift".
    std::string placeholder{};
    /// With the default.
    std::string help{};
    /// Another name on the command line, such as "-o".
    std::string alias{};
    /// For an option of the input, whether it also applies to what a command reads besides the
    /// network, such as a file of pairs.
    bool for_all_input = false;
};

struct MethodInfo {
    std::string name{};
    std::string title{};
};

/// How messages name an option.
enum class Spelling {
    member,   ///< cold = keep
    flag,     ///< --cold keep
    argument, ///< `cold = "keep"`, as in R
    keyword,  ///< `cold="keep"`, as in Python
};

/**
 * \function set_option_spelling
 * \brief Chooses how all later errors and warnings name options.
 *
 * \param spelling The caller's way; Spelling::member at first.
 *
 * Time complexity: O(1).
 */
LINKPLEX_EXPORT void set_option_spelling(Spelling spelling) noexcept;

/**
 * \function list_options
 * \brief The options that a command takes.
 *
 * \param command The command.
 * \param res The options are stored here.
 * \return Error code.
 *
 * Time complexity: the number of options.
 */
LINKPLEX_EXPORT igraph_error_t list_options(Command command, std::vector<OptionInfo> *res);

/**
 * \function list_methods
 * \brief The name and the title of each method, in the order of Method.
 *
 * \param res The methods are stored here.
 * \return Error code.
 *
 * Time complexity: the number of methods.
 */
LINKPLEX_EXPORT igraph_error_t list_methods(std::vector<MethodInfo> *res);

/**
 * \function check_settings
 * \brief Checks settings as far as that is possible without a network.
 *
 * \param command The command that is to take them.
 * \param settings The settings.
 * \param res Those that say how to read a network are stored here, unless it is a null pointer.
 * \return Error code: \c IGRAPH_EINVAL for an unknown option or method, a value of the wrong kind,
 *     or options that exclude each other.
 *
 * Time complexity: the number of settings.
 */
LINKPLEX_EXPORT igraph_error_t check_settings(Command command, const Settings &settings,
                                              ReadOptions *res = nullptr);

} // namespace linkplex
