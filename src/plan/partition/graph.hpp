#pragma once

#include <vector>

#include "plan/partition/partition.hpp"

namespace porepath {

struct Link {
    int to = 0;
    double weight = 0;
    int cut = no_cut;
};

/// The links that leave each vertex. Each stands at both of its ends, and no two join the same
/// pair.
using Graph = std::vector<std::vector<Link>>;

/// The link between two vertices, or null.
inline const Link* find_link(const Graph& graph, int from, int to) {
    for (const Link& link : graph[from]) {
        if (link.to == to) return &link;
    }
    return nullptr;
}

/// A vertex for each region and a link for each cut, of weight 1 / sin^4(angle / 2), where the
/// angle is between the regions' centroids as seen from the cut's middle (Zhai and Chen,
/// section 4.2). Of several cuts between two regions, the lightest stands for all.
Graph region_graph(const Partition& partition);

}  // namespace porepath
