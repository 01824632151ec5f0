// Uses what the release 50ae25e added, and prints what involves no fitting.
#include <linkplex/linkplex.hpp>

#include <cstdlib>
#include <iostream>

namespace {

using namespace linkplex;

void check(igraph_error_t code) {
    if (code != IGRAPH_SUCCESS) {
        std::exit(1);
    }
}

void print(const Column &column) {
    for (const std::string &text : column.texts) {
        std::cout << text << ' ';
    }
    for (const double number : column.numbers) {
        std::cout << number << ' ';
    }
    std::cout << std::endl;
}

void use_plain_data() {
    Multiplex network;
    check(multiplex_from_links(&network,
                               {{"Ann", "Bo", "work", 2, 1},
                                {"Bo", "Cy", "work", 3, 2},
                                {"Cy", "Di", "play", 1, 3},
                                {"Di", "Ann", "play", 5, 4}},
                               {.kind = {true, {"play"}, true}}));
    LinkColumns columns;
    check(multiplex_columns(network, &columns));
    check(multiplex_from_columns(&network, columns));
    Answer answer;
    const PairColumns pairs{{"Ann", "Bo"}, {"Cy", "Di"}};
    check(run_command(Command::score, network, &answer,
                      {{"target", {{"work"}}}, {"eta", {{}, {2, 1}}}}, &pairs));
    print(answer.table.column("score"));
    print(answer.weights.pivot("target", "layer", "eta").column("play"));

    igraph_graph_list_t graphs;
    check(igraph_graph_list_init(&graphs, 0));
    check(multiplex_layers(network, &graphs));
    check(multiplex_create(graphs, &network, {.directed = true, .weighted = true},
                           {{{4, 2}, {}}, {}, {}}));
    igraph_graph_list_destroy(&graphs);
    check(run_command(Command::info, network, &answer));
    print(answer.table.column("total_weight"));
}

void use_models() {
    Multiplex network;
    check(read_multiplex(&network, {"examples/data/village.csv"}));
    Model model;
    std::string text;
    check(fit_model(network, &model, 0, {.method = Method::ra, .exact = true}));
    check(save_model(model, &text));
    check(write_model(text, "model.json"));
    check(load_model(network, &model, text));
    igraph_vector_int_t pairs;
    igraph_vector_t scores;
    check(igraph_vector_int_init(&pairs, 0));
    check(igraph_vector_init(&scores, 0));
    check(predict_links_above(model, &pairs, &scores, 0.9));
    igraph_vector_int_print(&pairs);

    Evaluation evaluation;
    check(evaluate_links(network, &evaluation, 0,
                         {.eta = {3, 2, 1}, .protocol = Protocol::everywhere, .repeats = 2}));
    std::cout << evaluation.ranks.mrr << ' ' << evaluation.cold_links << ' '
              << evaluation.by_repeat.at(1).auc << std::endl;

    Method method = Method::maa;
    check(choose_method(network, &method, 0));
    check(fit_model(network, &model, 0, {Method::learned}));
    check(score_links(model, &scores, &pairs));
    check(link_probabilities(model, &scores, &scores));
    std::cout << (VECTOR(scores)[0] > 0 && VECTOR(scores)[0] < 1) << std::endl;
}

void use_settings() {
    set_option_spelling(Spelling::flag);
    std::vector<OptionInfo> options;
    std::vector<MethodInfo> methods;
    ReadOptions reading;
    check(list_options(Command::predict, &options));
    check(list_methods(&methods));
    check(check_settings(Command::info, {{"directed", {{"true"}}}}, &reading));
    std::cout << options.at(0).name << ' ' << methods.at(0).title << ' ' << reading.kind.directed
              << terminal_safe("\n") << std::endl;

    Answer answer;
    check(run_command_on_files(Command::predict, {"examples/data/shop.csv"}, &answer,
                               {{"method", {{"pa"}}}, {"top", {{}, {2}}}}));
    print(answer.table.column("target"));
    std::vector<std::string> roles;
    check(column_roles(&roles, answer.table));
    std::cout << roles.at(0) << ' ' << roles.at(1) << std::endl;
}

} // namespace

int main() try {
    igraph_set_warning_handler(igraph_warning_handler_ignore);
    use_plain_data();
    use_models();
    use_settings();
    return 0;
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}
