#include "plan/spiral/join.hpp"

#include <array>
#include <utility>

#include "geometry/disjoint_sets.hpp"
#include "geometry/parallel.hpp"
#include "geometry/point_grid.hpp"
#include "plan/spiral/bucket_queue.hpp"

namespace porepath {
namespace {

constexpr int none = -1;

/// Takes out the edges a-a2 and b-b2, and puts in a-b and a2-b2.
struct Joint {
    double cost;
    int a, a2, b, b2;
};

/// Rises like the time that a turn costs: hardly for a slight one, and little more past a right
/// angle, where the nozzle has all but stopped.
double turn_cost(Point before, Point at, Point after) {
    const Point in = at - before;
    const Point out = after - at;
    const double cosine = dot(in, out) / std::sqrt(dot(in, in) * dot(out, out) + 1e-30);
    return cosine > 0 ? 1 - cosine : 1 - 0.5 * cosine;
}

std::vector<Point> points_of(const Strokes& strokes) {
    std::vector<Point> points;
    points.reserve(knots_in(strokes));
    for (const Stroke& stroke : strokes) {
        for (const Knot& knot : stroke.knots) points.push_back(knot.at);
    }
    return points;
}

class Joiner {
public:
    Joiner(const Strokes& strokes, const SegmentGrid& walls, double width, std::optional<int> layer)
        : walls_(walls),
          width_(width),
          stagger_(layer ? 0.6 : 0),
          phase_(0.382 * layer.value_or(0)),
          at_(points_of(strokes)),
          grid_(at_, 1.5 * width),
          on_surface_(at_.size()),
          sets_(strokes.size()),
          apart_(static_cast<int>(strokes.size())) {
        links_.reserve(at_.size());
        widths_.reserve(at_.size());
        stroke_of_.reserve(at_.size());
        for (int s = 0; s < apart_; ++s) {
            const int first = static_cast<int>(links_.size());
            for (const Knot& knot : strokes[s].knots) {
                const int node = static_cast<int>(links_.size());
                links_.push_back({node - 1, node + 1});
                widths_.push_back(knot.width);
                stroke_of_.push_back(s);
            }
            const int last = static_cast<int>(links_.size()) - 1;
            links_[first][0] = strokes[s].closed ? last : none;
            links_[last][1] = strokes[s].closed ? first : none;
        }
        for (int node = 0; node < nodes(); ++node) {
            const int next = links_[node][1];
            if (next != none) longest_ = std::max(longest_, distance(at_[node], at_[next]));
        }
        for_ranges(nodes(), items_per_task, [&](int first, int end) { mark_surface(first, end); });
    }

    Strokes run() {
        // Nearly all joints are between neighbouring lanes, at a corner or at any of many equally
        // good places. The wider searches span thin places.
        auto joints = gather_ranges<Joint>(nodes(), items_per_task,
                                           [&](int first, int end, std::vector<Joint>& found) {
                                               for (int node = first; node < end; ++node)
                                                   propose_likely(node, found);
                                           });
        make_joints(joints);
        for (; apart_ > 1 && reach_ < 7 * width_; reach_ *= 2) {
            const int main = largest_set();
            joints.clear();
            for (int node = 0; node < nodes(); ++node) {
                if (set_of(node) != main) propose_round(node, joints);
            }
            make_joints(joints);
        }
        return traced();
    }

private:
    int nodes() const { return static_cast<int>(at_.size()); }
    int set_of(int node) const { return sets_.find(stroke_of_[node]); }
    bool linked(int a, int b) const { return links_[a][0] == b || links_[a][1] == b; }
    int beyond(int node, int from) const { return links_[node][links_[node][0] == from ? 1 : 0]; }

    void mark_surface(int first, int end) {
        std::optional<SegmentGrid::Foot> foot;
        for (int node = first; node < end; ++node) {
            const double reach = 0.5 * widths_[node] + 0.25 * width_;
            if (foot) foot = walls_.nearest_along(at_[node], foot->segment);
            if (!foot || squared_distance(foot->at, at_[node]) > reach * reach)
                foot = walls_.nearest(at_[node], reach);
            on_surface_[node] = static_cast<char>(foot.has_value());
        }
    }

    int largest_set() const {
        std::vector<int> sizes(stroke_of_.back() + 1);
        for (int node = 0; node < nodes(); ++node) ++sizes[set_of(node)];
        return static_cast<int>(std::ranges::max_element(sizes) - sizes.begin());
    }

    /// Adds the joints that take out the edge from `a` to `a2`.
    void propose(int a, int a2, std::vector<Joint>& joints) const {
        const int own = set_of(a);
        grid_.near(at_[a], reach_, [&](int b, Point) {
            if (set_of(b) == own) return;
            const Point link = at_[b] - at_[a];
            for (const int b2 : links_[b]) {
                if (b2 == none || squared_distance(at_[a2], at_[b2]) > 2 * reach_ * reach_)
                    continue;
                if (cross(link, at_[a2] - at_[a]) * cross(link, at_[b2] - at_[b]) <= 0) continue;
                joints.push_back({0, a, a2, b, b2});
                joints.back().cost = cost(joints.back());
            }
        });
    }

    void propose_round(int node, std::vector<Joint>& joints) const {
        for (const int other : links_[node]) {
            if (other != none) propose(node, other, joints);
        }
    }

    void propose_likely(int node, std::vector<Joint>& joints) const {
        const auto [before, after] = links_[node];
        if (before == none || after == none) return;
        if (turn_cost(at_[before], at_[node], at_[after]) > 0.3) {
            propose_round(node, joints);
        } else if (node % 8 == 0) {
            propose(node, after, joints);
        }
    }

    /// Makes the cheapest joints first. Each may open the way for others next to it.
    void make_joints(const std::vector<Joint>& joints) {
        BucketQueue<Joint> queue(-4, 12, 0.04);
        for (const Joint& joint : joints) queue.push(joint);
        std::vector<Joint> fresh;
        for (std::optional<Joint> next; apart_ > 1 && (next = queue.pop());) {
            attempt(*next, fresh);
            for (const Joint& joint : fresh) queue.push(joint);
            fresh.clear();
        }
    }

    /// Zero along slanted stripes, which move by the golden section of their period each layer.
    double out_of_place(Point p) const {
        const double stripe = dot(p, {0.8, 0.6}) / (12 * width_) + phase_;
        return stagger_ * 2 * std::abs(stripe - std::floor(stripe) - 0.5);
    }

    double cost(const Joint& joint) const {
        double sum = out_of_place(at_[joint.a]);
        const auto [ignored, a, a2, b, b2] = joint;
        for (const auto& [node, old, fresh] : {std::array{a, a2, b}, std::array{a2, a, b2},
                                               std::array{b, b2, a}, std::array{b2, b, a2}}) {
            const int kept = beyond(node, old);
            if (kept == none) continue;
            sum += turn_cost(at_[kept], at_[node], at_[fresh]) -
                   turn_cost(at_[kept], at_[node], at_[old]);
        }
        const double longer = distance(at_[a], at_[b]) + distance(at_[a2], at_[b2]) -
                              distance(at_[a], at_[a2]) - distance(at_[b], at_[b2]);
        sum += 0.2 * longer / width_;
        // Links that run closer than a width lay plastic on plastic.
        const double spread =
            std::min(distance(Segment{at_[a], at_[b]}, lerp(at_[a2], at_[b2], 0.5)), width_);
        return sum + 1 - spread / width_ + std::max(surface_cost(a, a2), surface_cost(b, b2));
    }

    /// Taking out an edge of the outermost bead leaves a mark, and at a corner blunts it.
    double surface_cost(int a, int b) const {
        if (on_surface_[a] == 0 || on_surface_[b] == 0) return 0;
        double sum = 1.5;
        for (const auto& [node, other] : {std::pair{a, b}, std::pair{b, a}}) {
            const int kept = beyond(node, other);
            if (kept != none) sum += 2 * turn_cost(at_[kept], at_[node], at_[other]);
        }
        return sum;
    }

    /// Whether the link a-b would keep clear of the walls and of every edge that stays.
    bool is_clear(int a, int b) const {
        const Segment link{at_[a], at_[b]};
        const double bead = std::min(widths_[a], widths_[b]);
        const double margin =
            0.075 * bead * width_ / reach_;  // the longer the search, the less choosy
        bool clear = true;
        grid_.near(link.at(0.5), (link.length() + longest_) / 2 + margin, [&](int node, Point p) {
            if (node == a || node == b) return;
            clear = clear && distance(link, p) > margin;
            for (const int other : links_[node]) {
                clear = clear && (other == none || !crosses(link, {p, at_[other]}));
            }
        });
        // The link may run as near a wall as its ends do, but not into a neck between them.
        double room = 0.47 * std::max(widths_[a], widths_[b]);
        double nearest = infinity;
        walls_.near(link.at(0.5), link.length() / 2 + room, [&](int index) {
            const Segment& wall = walls_.segments()[index];
            room = std::min({room, 0.9 * distance(wall, link.from), 0.9 * distance(wall, link.to)});
            nearest = std::min(nearest, distance(link, wall));
        });
        return clear && nearest > room;
    }

    void attempt(Joint joint, std::vector<Joint>& fresh) {
        const auto [queued, a, a2, b, b2] = joint;
        if (set_of(a) == set_of(b) || !linked(a, a2) || !linked(b, b2)) return;
        joint.cost = cost(joint);
        if (joint.cost > queued + 1e-9) {
            fresh.push_back(joint);
            return;
        }
        if (crosses({at_[a], at_[b]}, {at_[a2], at_[b2]}) || !is_clear(a, b) || !is_clear(a2, b2))
            return;

        const auto relink = [&](int node, int old, int next) {
            links_[node][links_[node][0] == old ? 0 : 1] = next;
            longest_ = std::max(longest_, distance(at_[node], at_[next]));
        };
        relink(a, a2, b);
        relink(a2, a, b2);
        relink(b, b2, a);
        relink(b2, b, a2);
        sets_.unite(stroke_of_[a], stroke_of_[b]);
        --apart_;
        for (const int node : {a, a2, b, b2}) propose_round(node, fresh);
    }

    Strokes traced() const {
        Strokes strokes;
        std::vector<char> seen(at_.size());
        for (const bool closed : {false, true}) {
            for (int first = 0; first < nodes(); ++first) {
                if (seen[first] != 0 || (!closed && !linked(first, none))) continue;
                Stroke& stroke = strokes.emplace_back(Stroke{{}, closed});
                if (strokes.size() == 1) stroke.knots.reserve(at_.size());
                for (int node = first, from = closed ? links_[first][0] : none;
                     node != none && seen[node] == 0;
                     from = std::exchange(node, beyond(node, from))) {
                    seen[node] = 1;
                    stroke.knots.push_back({at_[node], widths_[node]});
                }
            }
        }
        return strokes;
    }

    const SegmentGrid& walls_;
    double width_;
    double stagger_;  // the most that a joint costs for being out of place
    double phase_;
    std::vector<Point> at_;
    PointGrid grid_;
    std::vector<char> on_surface_;  // whether each knot is of an outermost bead
    DisjointSets sets_;
    int apart_;  // how many strokes there still are
    std::vector<std::array<int, 2>> links_;
    std::vector<double> widths_;
    std::vector<int> stroke_of_;
    double longest_ = 0;  // of all edges
    double reach_ = 1.5 * width_;
};

}  // namespace

Strokes join_loops(const Strokes& strokes, const SegmentGrid& walls, double width,
                   std::optional<int> layer) {
    return strokes.size() < 2 ? strokes : Joiner(strokes, walls, width, layer).run();
}

}  // namespace porepath
