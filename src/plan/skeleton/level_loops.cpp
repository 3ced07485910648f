#include "plan/skeleton/level_loops.hpp"

#include <numeric>

namespace porepath {

Strokes level_loops(const Skeleton& skeleton, const std::vector<Depth>& depths,
                    const Widths& widths) {
    const auto& nodes = skeleton.nodes;
    const auto& spokes = skeleton.spokes;
    std::vector<int> deep(spokes.size());  // the spokes that reach the level in hand
    std::iota(deep.begin(), deep.end(), 0);
    std::vector<int> traced(spokes.size(), -1);

    Strokes loops;
    for (int lane = 0; !deep.empty(); ++lane) {
        const double level = lane + 0.5;
        const auto excess = [&](int spoke) {
            return depths[spokes[spoke].node].beads - depths[spokes[spoke].node].slack - level;
        };
        std::erase_if(deep, [&](int spoke) { return excess(spoke) <= 0; });
        for (const int first : deep) {
            if (traced[first] == lane) continue;
            Stroke& loop = loops.emplace_back(Stroke{{}, true});
            for (int s = first; traced[s] != lane;) {
                traced[s] = lane;
                const Skeleton::Spoke& spoke = spokes[s];
                const Skeleton::Node& node = nodes[spoke.node];
                const double beads = depths[spoke.node].beads;
                const double width = widths.clamped(node.radius / beads);
                const double share = std::max(level / beads, widths.least / 2 / node.radius);
                loop.knots.push_back({lerp(spoke.foot, node.at, share), width});
                if (excess(spoke.next) > 0) {
                    s = spoke.next;
                    continue;
                }
                // The level ends on this branch: cross the axis and come back along the other wall.
                const double way = excess(s) / (excess(s) - excess(spoke.next));
                loop.knots.push_back(
                    {lerp(node.at, nodes[spokes[spoke.next].node].at, way), width});
                s = spokes[spoke.across].next;
            }
            // The beads round a speck can widen over it.
            if (lane > 0 && std::abs(area(loop.points())) < 0.2 * widths.usual * widths.usual)
                loops.pop_back();
        }
    }
    return loops;
}

}  // namespace porepath
