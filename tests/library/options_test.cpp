// Every option changes the result or the notes of run_command(), or is refused.
#include "fixtures.hpp"
#include "write/table_text.hpp"

#include <filesystem>
#include <fstream>
#include <set>
#include <sstream>

namespace {

std::vector<std::string> pieces_of(const std::string &text, char separator) {
    std::vector<std::string> pieces;
    std::istringstream stream(text);
    for (std::string piece; std::getline(stream, piece, separator);) {
        pieces.push_back(piece);
    }
    return pieces;
}

/// The names and contents of the files that were written since the last call, which are removed.
std::string take_new_files() {
    namespace fs = std::filesystem;
    static const std::set<fs::path> inputs(fs::directory_iterator("."), {});
    std::ostringstream text;
    for (const fs::path &path : std::set<fs::path>(fs::directory_iterator("."), {})) {
        if (!inputs.contains(path)) {
            text << path;
            if (fs::is_regular_file(path)) {
                text << std::ifstream(path).rdbuf();
            }
            fs::remove_all(path);
        }
    }
    return text.str();
}

std::string outcome_of(Command command, const Multiplex &network, const Settings &settings) {
    const Heard &heard = listen_to_igraph();
    Answer answer;
    if (run_command(command, network, &answer, settings) != IGRAPH_SUCCESS) {
        return "refused: " + heard.errors.at(0);
    }
    return detail::format_table(answer.table, {}) +
           answer.page.substr(0, answer.page.find("</h1>")) + heard.warnings + take_new_files();
}

} // namespace

Test(options, are_obeyed_or_refused_by_a_network_that_is_already_made) {
    namespace fs = std::filesystem;
    const fs::path root = LINKPLEX_SOURCES;
    std::string scratch = fs::temp_directory_path() / "linkplex-XXXXXX";
    fs::current_path(mkdtemp(scratch.data()));
    for (const char *inputs : {"examples/data", "tests/options"}) {
        fs::copy(root / inputs, ".", fs::copy_options::recursive);
    }

    const std::vector<std::string> commands{"info",     "predict", "score",
                                            "evaluate", "tune",    "report"};
    std::ifstream cases(root / "tests/options/cases.tsv");
    take_new_files();
    int tried = 0;
    for (std::string line; std::getline(cases, line);) {
        std::vector<std::string> cells = pieces_of(line, '\t');
        cells.resize(4);
        const auto named = std::ranges::find(commands, cells[1]);
        if (named == commands.end()) {
            continue;
        }
        const auto command = static_cast<Command>(named - commands.begin());
        Settings settings =
            command == Command::info ? Settings() : Settings{{"target", {{"calls"}}}};
        for (const std::string &word : pieces_of(cells[3], ' ')) {
            settings[word.substr(0, word.find('='))].words =
                pieces_of(word.substr(word.find('=') + 1), ',');
        }
        const auto file = settings.extract("network");
        const auto instead = settings.extract("instead");
        std::erase_if(settings, [](const auto &setting) { return setting.second.words.empty(); });
        listen_to_igraph();
        Multiplex network;
        // Some files can be read only with their option, which a made network must refuse.
        if (!file || read_multiplex(&network, file.mapped().words) != IGRAPH_SUCCESS) {
            succeed(read_multiplex(&network, {"messages.csv"}));
        }
        if (instead) {
            settings[cells[0]] = instead.mapped();
        }
        const std::string without = outcome_of(command, network, settings);
        settings[cells[0]].words = pieces_of(cells[2], ',');
        const std::string with = outcome_of(command, network, settings);
        cr_expect(with != without || with.starts_with("refused"), "%s", line.c_str());
        ++tried;
    }
    fs::remove_all(scratch);
    cr_assert_gt(tried, 50);
}
