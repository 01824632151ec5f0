// igraph objects that free themselves, and igraph handlers that keep what they are told.
#pragma once

#include "oracle.hpp"
#include "runtime/igraph_calls.hpp"

#include <criterion/criterion.h>

#include <array>
#include <string>

using namespace linkplex;
using oracle::Link;
using oracle::Links;
using oracle::Matrix;
using oracle::Net;
using oracle::Reals;

/// Those that need no times.
inline const std::vector<Method> all_methods = [] {
    std::vector methods{
#define LINKPLEX_METHOD(name) Method::name,
#include <linkplex/method_list.hpp>
#undef LINKPLEX_METHOD
    };
    std::erase_if(methods,
                  [](Method own) { return own == Method::recent || own == Method::frequent; });
    return methods;
}();

struct RealVector : detail::OwnedReals {
    explicit RealVector(const Reals &values = {});
    [[nodiscard]] Reals values() const;
};

struct PairVector : detail::OwnedIntegers {
    explicit PairVector(const Links &pairs = {});
    [[nodiscard]] Links pairs() const;
};

struct Graphs {
    explicit Graphs(const Net &net, bool directed = false);
    ~Graphs();
    Graphs(const Graphs &) = delete;
    Graphs &operator=(const Graphs &) = delete;

    std::vector<igraph_t> layers;
};

struct Heard {
    std::vector<std::string> errors;
    std::string warnings;
};

/// Installs handlers that collect into the result, which starts empty.
Heard &listen_to_igraph();

/// Fails the test unless the code is IGRAPH_SUCCESS.
void succeed(igraph_error_t code);
void expect_close(double actual, double expected, double relative = 1e-12);
void expect_scores(const Reals &actual, const Links &pairs, const Matrix &expected,
                   double relative = 1e-12);
void expect_metrics(const Metrics &actual, const Metrics &expected);

Multiplex indexed(const Net &net);
Model fitted(const Net &net, int target, const Options &options);
Reals scores_of(const Model &model, const Links &pairs);
Evaluation evaluated(const Net &net, int target, const Options &options);
Tuning tuned(const Net &net, int target, const Options &options);

/// Layers 1: 1-3 2-3 3-4 4-5; 2: 1-4 2-5 3-5 1-3; 3: 2-4 1-5 5-6. Node 0 has no link.
Net worked_example();
