// Scores and ranks pairs in a network of three igraph graphs.
#include <linkplex/linkplex.hpp>

#include <cstdio>
#include <vector>

int main() {
    std::vector<igraph_t> layers(3);
    igraph_small(&layers.at(0), 6, /*directed=*/false, 0, 2, 1, 2, 2, 3, 3, 4, -1);
    igraph_small(&layers.at(1), 6, /*directed=*/false, 0, 3, 1, 4, 2, 4, 0, 2, -1);
    igraph_small(&layers.at(2), 6, /*directed=*/false, 1, 3, 0, 4, 4, 5, -1);

    igraph_vector_t eta;
    igraph_vector_t scores;
    igraph_vector_int_t pairs;
    igraph_vector_init_real(&eta, 3, 0.5, 0.3, 0.2);
    igraph_vector_init(&scores, 0);
    igraph_vector_int_init_int(&pairs, 2, 0, 1);

    igraph_error_t code = linkplex::maa_pairs(layers, &scores, &pairs, &eta);
    if (code == IGRAPH_SUCCESS) {
        std::printf("MAA(0, 1) = %.6f\n", VECTOR(scores)[0]);
        code = linkplex::maa_top(layers, &pairs, &scores, /*target=*/0, /*k=*/3, &eta);
    }
    for (igraph_integer_t i = 0; code == IGRAPH_SUCCESS && i < igraph_vector_size(&scores); ++i) {
        std::printf("%" IGRAPH_PRId " - %" IGRAPH_PRId "  %.6f\n", VECTOR(pairs)[2 * i],
                    VECTOR(pairs)[2 * i + 1], VECTOR(scores)[i]);
    }

    igraph_vector_int_destroy(&pairs);
    igraph_vector_destroy(&scores);
    igraph_vector_destroy(&eta);
    for (igraph_t &layer : layers) {
        igraph_destroy(&layer);
    }
    return code == IGRAPH_SUCCESS ? 0 : 1;
}
