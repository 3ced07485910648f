#include "plan/skeleton/thin_parts.hpp"

namespace porepath {

std::vector<Omission> thin_parts(const Skeleton& skeleton, const std::vector<Depth>& depths,
                                 double width) {
    const std::vector<Skeleton::Node>& nodes = skeleton.nodes;
    std::vector<Omission> parts;
    std::vector<char> seen(nodes.size());
    for (int first = 0; first < std::ssize(nodes); ++first) {
        if (seen[first] != 0 || depths[first].beads > 0) continue;
        std::vector<int> part{first};
        seen[first] = 1;
        double size = 0;
        Box box;
        for (std::size_t i = 0; i < part.size(); ++i) {
            box.add(nodes[part[i]].at);
            for (int s = nodes[part[i]].first_spoke; s < nodes[part[i]].end_spoke; ++s) {
                const Skeleton::Spoke& next = skeleton.spokes[skeleton.spokes[s].next];
                if (depths[next.node].beads > 0) continue;
                size += skeleton.area_after(s);
                if (seen[next.node] == 0) part.push_back(next.node);
                seen[next.node] = 1;
            }
        }
        if (size < width * width / 2) continue;
        const int middle = std::ranges::min(
            part, {}, [&](int node) { return distance(nodes[node].at, box.centre()); });
        parts.push_back({nodes[middle].at, size});
    }
    return parts;
}

}  // namespace porepath
