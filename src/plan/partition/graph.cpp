#include "plan/partition/graph.hpp"

namespace porepath {

Graph region_graph(const Partition& partition) {
    std::vector<Point> centres;
    for (const Region& region : partition.regions) centres.push_back(centroid(region.outline));

    std::vector<std::pair<double, int>> by_weight;
    for (int i = 0; i < std::ssize(partition.cuts); ++i) {
        const auto& [line, sides] = partition.cuts[i];
        const double cosine =
            dot(unit(centres[sides[0]] - line.at(0.5)), unit(centres[sides[1]] - line.at(0.5)));
        const double half_sine_squared = std::max((1 - cosine) / 2, 1e-3);
        by_weight.emplace_back(1 / (half_sine_squared * half_sine_squared), i);
    }
    std::ranges::sort(by_weight);

    Graph graph(partition.regions.size());
    for (const auto& [weight, cut] : by_weight) {
        const auto [a, b] = partition.cuts[cut].regions;
        if (a == b || find_link(graph, a, b) != nullptr) continue;
        graph[a].push_back({b, weight, cut});
        graph[b].push_back({a, weight, cut});
    }
    return graph;
}

}  // namespace porepath
