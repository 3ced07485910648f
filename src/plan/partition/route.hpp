#pragma once

#include <cstdint>

#include "plan/partition/path_walk.hpp"

namespace porepath {

/// The defaults are the paper's, which has no `patience`.
struct SearchOptions {
    int population = 100;
    double selection = 0.25;  // the share of a generation that becomes parents
    double crossover = 0.35;
    double mutation = 0.2;
    int generations = 500;
    double tolerance = 5e-6;  // stop when no selection probability changes by more
    int patience = 12;        // or after this many generations without a better path
    std::uint64_t seed = 1;
};

struct Route {
    GraphPath path;
    std::vector<double> history;  // the least cost in each generation
};

/// Searches for the least-weight Hamilton path with a genetic algorithm (Zhai and Chen,
/// algorithm 2). Where there is none, the path has as many vertices as were found (remark 4.1).
Route find_route(const Graph& graph, const SearchOptions& options = {});

}  // namespace porepath
