#include "plan/single/double_webs.hpp"

#include <map>
#include <queue>
#include <set>
#include <utility>

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/lookup/point_grid.hpp"
#include "geometry/lookup/segment_grid.hpp"
#include "geometry/measured_ring.hpp"
#include "plan/single/trails.hpp"
#include "platform/cancel.hpp"

namespace porepath {
namespace {

constexpr double skin_cost = 30;  // of doubling a length of it, over that of a web

/// Line k has the ends 2k and 2k + 1.
class WebNetwork {
public:
    WebNetwork(const std::vector<Polyline>& lines, double reach, double width)
        : ends_at_(2 * lines.size()) {
        const Polyline places = ends_of(lines);
        const PointGrid grid(places, width);
        DisjointSets junctions(places.size());
        for (int end = 0; end < std::ssize(places); ++end)
            grid.near(places[end], reach, [&](int other, Point) { junctions.unite(end, other); });
        for (int end = 0; end < std::ssize(places); ++end) {
            junction_.push_back(junctions.find(end));
            ends_at_[junction_.back()].push_back(end);
        }
        const SegmentGrid outline(edges(without_holes(thicken(lines, width / 4, width / 10))),
                                  width);
        for (const Polyline& line : lines) {
            const double own = length(line);
            const bool is_skin =
                own > 0 && outline.nearest(MeasuredRing(line).at(own / 2), width / 2);
            costs_.push_back(own * (is_skin ? skin_cost : 1));
        }
    }

    /// Links the odd junctions in pairs, the nearest first. In each network the costliest link is
    /// left out, since a trail can start and end there.
    std::vector<bool> lines_to_double() const {
        std::set<int> odd;
        for (int junction = 0; junction < std::ssize(ends_at_); ++junction) {
            if (ends_at_[junction].size() % 2 == 1) odd.insert(junction);
        }
        DisjointSets networks(ends_at_.size());
        for (std::size_t end = 0; end < junction_.size(); end += 2)
            networks.unite(junction_[end], junction_[end + 1]);
        std::multimap<double, Link> waiting;
        const auto seek = [&](int from) {
            Link link = nearest(from, odd);
            waiting.emplace(link.cost, std::move(link));
        };
        for (const int junction : odd) seek(junction);

        std::vector<bool> doubled(costs_.size());
        std::map<int, Link> costliest;
        while (!waiting.empty()) {
            heed_cancel();
            Link link = std::move(waiting.extract(waiting.begin()).mapped());
            if (!odd.contains(link.from)) continue;
            if (!odd.contains(link.to)) {
                seek(link.from);
                continue;
            }
            odd.erase(link.from);
            odd.erase(link.to);
            Link& spared = costliest[networks.find(link.from)];
            for (const int line : std::exchange(spared, std::move(link)).lines)
                doubled[line] = !doubled[line];
        }
        return doubled;
    }

private:
    struct Link {
        int from = 0;
        int to = 0;
        double cost = 0;
        std::vector<int> lines = {};
    };

    /// A network has an even number of odd junctions, so there is always one.
    Link nearest(int from, const std::set<int>& odd) const {
        std::priority_queue<std::tuple<double, int, int>>
            pending;  // the cost negated, a junction, and the end by which it is reached
        std::map<int, int> came_by;
        for (pending.emplace(0, from, -1);;) {
            const auto [less_cost, junction, by] = pending.top();
            pending.pop();
            if (!came_by.try_emplace(junction, by).second) continue;
            if (junction != from && odd.contains(junction)) {
                Link link{from, junction, -less_cost};
                for (int at = junction; at != from; at = junction_[came_by[at] ^ 1])
                    link.lines.push_back(came_by[at] / 2);
                return link;
            }
            for (const int end : ends_at_[junction])
                pending.emplace(less_cost - costs_[end / 2], junction_[end ^ 1], end ^ 1);
        }
    }

    std::vector<int> junction_;  // of each end
    std::vector<std::vector<int>> ends_at_;
    std::vector<double> costs_;
};

/// The line moved to its left, but for its ends.
Polyline bowed(const Polyline& line, double by, double width) {
    const MeasuredRing way(line);
    const double whole = length(line);
    const double taper = std::min(0.7 * width, whole / 3);
    const double steps = std::ceil((whole - 2 * taper) / width);
    Polyline moved{line.front()};
    for (int k = 0; k <= steps; ++k) {
        const double place = std::lerp(taper, whole - taper, k / steps);
        moved.push_back(way.at(place) +
                        by * left_of(unit(way.at(place + taper / 2) - way.at(place - taper / 2))));
    }
    moved.push_back(line.back());
    return moved;
}

}  // namespace

std::vector<Polyline> with_double_webs(std::vector<Polyline> lines, double reach, double width) {
    if (lines.empty()) return lines;
    const std::vector<bool> doubled = WebNetwork(lines, reach, width).lines_to_double();
    for (std::size_t i = 0; i < doubled.size(); ++i) {
        if (!doubled[i]) continue;
        lines.push_back(bowed(lines[i], width / 2, width));
        lines[i] = bowed(lines[i], -width / 2, width);
    }
    return lines;
}

}  // namespace porepath
