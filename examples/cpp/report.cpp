// Makes a network of named links, lists its best new links by name, and writes a report.
// Usage: example_report PAGE.html
#include <linkplex/linkplex.hpp>

#include <iostream>

int main(int argc, char **argv) try {
    using linkplex::Command;
    const std::vector<linkplex::NamedLink> links{
        {"Ann", "Bo", "work"}, {"Bo", "Cy", "play"}, {"Cy", "Di", "work"}, {"Ann", "Di", "play"}};
    linkplex::Multiplex network;
    linkplex::Answer best;
    linkplex::Answer report;
    if (argc != 2 || linkplex::multiplex_from_links(&network, links) != IGRAPH_SUCCESS ||
        linkplex::run_command(Command::predict, network, &best,
                              {{"target", {{"work"}}}, {"eta", {.numbers = {2, 1}}}}) !=
            IGRAPH_SUCCESS ||
        linkplex::run_command(Command::report, network, &report, {{"output", {{argv[1]}}}}) !=
            IGRAPH_SUCCESS) {
        return 1;
    }
    for (std::size_t row = 0; row < best.table.row_count(); ++row) {
        std::cout << best.table.column("source").texts[row] << " - "
                  << best.table.column("target").texts[row] << '\n';
    }
    std::cout << "The report has " << report.page.size() << " bytes.\n";
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
