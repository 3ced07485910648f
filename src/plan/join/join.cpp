#include "plan/join/join.hpp"

#include "geometry/disjoint_sets.hpp"
#include "plan/join/bucket_queue.hpp"
#include "plan/join/joint_costs.hpp"
#include "platform/parallel.hpp"

namespace porepath {
namespace {

using Joints = std::vector<Joint>;

constexpr double most_cost_at_once = 2;

struct Attempt {
    JointHarm worst;
    double reach;  // the longest joint, in widths
};

constexpr Attempt careful_attempts[] = {{.worst = JointHarm::none, .reach = 1.5},
                                        {.worst = JointHarm::hangs_by_foot, .reach = 1.5},
                                        {.worst = JointHarm::hangs_by_foot, .reach = 3},
                                        {.worst = JointHarm::may_upset_order, .reach = 1.5},
                                        {.worst = JointHarm::upsets_order, .reach = 1.5}};

class Joiner {
public:
    Joiner(const Strokes& strokes, const SegmentGrid& walls, double width,
           const JoinOptions& options)
        : options_(options),
          vertices_(strokes, 1.5 * width),
          costs_(vertices_, walls, width, options),
          width_(width),
          sets_(strokes.size()),
          apart_(static_cast<int>(strokes.size())) {}

    Strokes run() {
        if (!options_.has_seams) make_seams();
        // Nearly all joints are between neighbouring insets, at a corner or at any of many equally
        // good places. The wider searches span thin places.
        const auto propose_range = [&](int first, int end, Joints& found) {
            for (int vertex = first; vertex < end; ++vertex) propose_likely(vertex, found);
        };
        // A large island's joints are made a range at a time, while its vertices are in the cache.
        // The costly ones wait, as another range may have a better way.
        Joints costly;
        for (const Joints& joints :
             list_by_range<Joint>(vertices_.size(), 2 * items_per_task, propose_range))
            std::ranges::copy(make_joints(joints, most_cost_at_once), std::back_inserter(costly));
        make_joints(costly, costs_.keeps_to_seams() ? mark_cost : infinity);
        if (costs_.keeps_to_seams()) join_unseen();
        if (!places_.empty()) {
            for (const Attempt attempt : careful_attempts) join_the_rest(attempt);
        }
        for (const double reach : {1.5, 3.0, 6.0})
            join_the_rest({.worst = JointHarm::over_air, .reach = reach});
        reach_out(JointHarm::over_air, infinity);
        return vertices_.strokes();
    }

private:
    /// Gives the bead along each ring its one joint, with an inner bead where there is one.
    void make_seams() {
        if (!costs_.keeps_to_seams()) return;
        Joints joints;
        Joints fresh;
        for (const std::vector<int>& near_seam : costs_.vertices_near_seams()) {
            // Beside ruled lines, the two loops of a wall may start out far apart.
            const int before = apart_;
            for (const double reach : {1.5, 2.3}) {
                reach_ = reach * width_;
                joints.clear();
                for (const int vertex : near_seam) propose_round(vertex, joints);
                std::erase_if(joints, [&](const Joint& joint) { return costs_.marks(joint) != 1; });
                std::ranges::stable_sort(joints, {}, &Joint::cost);
                for (auto joint = joints.begin(); joint != joints.end() && apart_ == before;
                     ++joint)
                    attempt(*joint, fresh);
                if (apart_ < before) break;
            }
        }
        reach_ = 1.5 * width_;
    }

    /// Joins all that can be joined without another mark, and then marks as near the seams as it
    /// can.
    void join_unseen() {
        join_the_rest({.worst = JointHarm::none, .reach = 1.5}, mark_cost);
        if (options_.spares_outside) {
            // A lid's loops come first. Long ties to them would be laid along the wall, and on it.
            join_the_rest({.worst = JointHarm::over_air, .reach = 1.5}, mark_cost);
            reach_out(JointHarm::none, mark_cost);
            join_the_rest({.worst = JointHarm::over_air, .reach = 3}, mark_cost);
        }
        join_the_rest({.worst = JointHarm::none, .reach = 1.5});
    }

    void reach_out(JointHarm worst, double most) {
        while (apart_ > 1 && reach_ < options_.farthest)
            join_the_rest({worst, std::min(2 * reach_, 1.001 * options_.farthest) / width_}, most);
    }

    /// Tries every joint that the attempt allows, for what is still apart.
    void join_the_rest(Attempt attempt, double most = infinity) {
        if (apart_ == 1) return;
        worst_ = attempt.worst;
        reach_ = attempt.reach * width_;
        const int main = largest_set();
        Joints joints;
        for (int vertex = 0; vertex < vertices_.size(); ++vertex) {
            if (set_of(vertex) != main) propose_round(vertex, joints);
        }
        make_joints(joints, most);
    }

    bool is_allowed(int a, int a2, int b, int b2) const {
        return places_.empty() || joint_harm(std::max(places_[a], places_[a2]),
                                             std::max(places_[b], places_[b2])) <= worst_;
    }

    int set_of(int vertex) const { return sets_.find(vertices_.stroke_of[vertex]); }

    int largest_set() const {
        std::vector<int> sizes(vertices_.stroke_of.back() + 1);
        for (int vertex = 0; vertex < vertices_.size(); ++vertex) ++sizes[set_of(vertex)];
        return static_cast<int>(std::ranges::max_element(sizes) - sizes.begin());
    }

    /// Adds the joints that take out the edge from `a` to `a2`.
    void propose(int a, int a2, Joints& joints) const {
        const int own = set_of(a);
        vertices_.grid.near(at_[a], reach_, [&](int b, Point) {
            if (set_of(b) == own) return;
            const Point link = at_[b] - at_[a];
            for (const int b2 : vertices_.links[b]) {
                if (b2 == LinkedVertices::none ||
                    squared_distance(at_[a2], at_[b2]) > 2 * reach_ * reach_)
                    continue;
                if (cross(link, at_[a2] - at_[a]) * cross(link, at_[b2] - at_[b]) <= 0) continue;
                if (!is_allowed(a, a2, b, b2)) continue;
                joints.push_back({0, a, a2, b, b2});
                joints.back().cost = costs_.cost(joints.back());
            }
        });
    }

    void propose_round(int vertex, Joints& joints) const {
        for (const int other : vertices_.links[vertex]) {
            if (other != LinkedVertices::none) propose(vertex, other, joints);
        }
    }

    void propose_likely(int vertex, Joints& joints) const {
        if (costs_.keeps_to_seams() && costs_.is_seen(vertex)) return;
        const auto [before, after] = vertices_.links[vertex];
        if (before == LinkedVertices::none || after == LinkedVertices::none) return;
        if (turn_cost(at_[before], at_[vertex], at_[after]) > 0.3) {
            propose_round(vertex, joints);
        } else if (vertex % 13 == 0) {
            propose(vertex, after, joints);
        }
    }

    /// Makes the cheapest joints first. Each may open the way for others next to it. Returns those
    /// that cost more than `most` and may still be needed.
    Joints make_joints(const Joints& joints, double most = infinity) {
        BucketQueue<Joint> queue(-4, 3 * mark_cost, 0.04);
        for (const Joint& joint : joints) queue.push(joint);
        Joints fresh;
        Joints left;
        for (std::optional<Joint> next; apart_ > 1 && (next = queue.pop());) {
            if (set_of(next->a) == set_of(next->b)) continue;
            if (next->cost > most) {
                left.push_back(*next);
                continue;
            }
            attempt(*next, fresh);
            for (const Joint& joint : fresh) queue.push(joint);
            fresh.clear();
        }
        return left;
    }

    void attempt(Joint joint, Joints& fresh) {
        const auto [queued, a, a2, b, b2] = joint;
        if (!vertices_.linked(a, a2) || !vertices_.linked(b, b2)) return;
        joint.cost = costs_.cost(joint);
        if (joint.cost > queued + 1e-9) {
            fresh.push_back(joint);
            return;
        }
        // Round a patch, a wall may have no bead along it.
        if (!costs_.has_room(joint, reach_, !places_.empty())) return;
        vertices_.make(joint);
        sets_.unite(vertices_.stroke_of[a], vertices_.stroke_of[b]);
        --apart_;
        for (const int vertex : {a, a2, b, b2}) propose_round(vertex, fresh);
    }

    const JoinOptions& options_;
    std::span<const JointPlace> places_ = options_.places;
    LinkedVertices vertices_;
    const std::vector<Point>& at_ = vertices_.at;
    JointCosts costs_;
    double width_;
    double reach_ = 1.5 * width_;
    JointHarm worst_ = JointHarm::none;  // that a joint may do
    DisjointSets sets_;
    int apart_;  // how many strokes there still are
};

}  // namespace

Strokes join_loops(const Strokes& strokes, const SegmentGrid& walls, double width,
                   const JoinOptions& options) {
    if (strokes.size() < 2) return strokes;
    return Joiner(strokes, walls, width, options).run();
}

}  // namespace porepath
