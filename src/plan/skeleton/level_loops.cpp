#include "plan/skeleton/level_loops.hpp"

namespace porepath {
namespace {

class LevelTracer {
public:
    LevelTracer(const Skeleton& skeleton, const std::vector<Depth>& depths, const Widths& widths)
        : nodes_(skeleton.nodes),
          spokes_(skeleton.spokes),
          depths_(depths),
          widths_(widths),
          first_lane_{0} {
        for (int spoke = 0; spoke < std::ssize(spokes_); ++spoke) {
            first_lane_.push_back(first_lane_.back() + static_cast<std::size_t>(std::max(
                                                           0.0, std::ceil(excess(spoke, 0)))));
        }
        traced_.resize(first_lane_.back());
    }

    /// Spoke by spoke, so that loops that are near each other are near in the list.
    Strokes run() {
        Strokes loops;
        for (int spoke = 0; spoke < std::ssize(spokes_); ++spoke) {
            for (int lane = 0; reaches(spoke, lane); ++lane) {
                if (traced_[first_lane_[spoke] + lane] != 0) continue;
                trace(spoke, lane);
                // The beads round a speck can widen over it.
                if (lane == 0 ||
                    std::abs(area(loop_.points())) >= 0.2 * widths_.usual * widths_.usual)
                    loops.push_back(loop_);
            }
        }
        return loops;
    }

private:
    double excess(int spoke, int lane) const {
        const Depth& depth = depths_[spokes_[spoke].node];
        return depth.beads - depth.slack - 0.5 - lane;
    }
    bool reaches(int spoke, int lane) const {
        return first_lane_[spoke] + lane < first_lane_[spoke + 1];
    }

    void trace(int first, int lane) {
        loop_.knots.clear();
        for (int s = first; traced_[first_lane_[s] + lane] == 0;) {
            traced_[first_lane_[s] + lane] = 1;
            const Skeleton::Spoke& spoke = spokes_[s];
            const Skeleton::Node& node = nodes_[spoke.node];
            const double per_bead = 1 / depths_[spoke.node].beads;
            const double width = widths_.clamped(node.radius * per_bead);
            const double share = lane > 0 ? (lane + 0.5) * per_bead
                                          : std::max(per_bead, widths_.least / node.radius) / 2;
            loop_.knots.push_back({lerp(spoke.foot, node.at, share), width});
            if (reaches(spoke.next, lane)) {
                s = spoke.next;
                continue;
            }
            // The level ends on this branch: cross the axis and come back along the other wall.
            const double way = excess(s, lane) / (excess(s, lane) - excess(spoke.next, lane));
            loop_.knots.push_back({lerp(node.at, nodes_[spokes_[spoke.next].node].at, way), width});
            s = spokes_[spoke.across].next;
        }
    }

    const std::vector<Skeleton::Node>& nodes_;
    const std::vector<Skeleton::Spoke>& spokes_;
    const std::vector<Depth>& depths_;
    Widths widths_;
    std::vector<std::size_t> first_lane_;  // of each spoke in `traced_`
    std::vector<char> traced_;
    Stroke loop_{{}, true};
};

}  // namespace

Strokes level_loops(const Skeleton& skeleton, const std::vector<Depth>& depths,
                    const Widths& widths) {
    return LevelTracer(skeleton, depths, widths).run();
}

}  // namespace porepath
