#include "plan/skeleton/bead_counts.hpp"

#include "platform/parallel.hpp"

namespace porepath {
namespace {

/// Zero for the branch into a right-angled corner, and one for a wall that hardly tapers.
double ridge_share(double opposition) { return std::clamp((opposition - 0.78) / 0.1, 0.0, 1.0); }

/// For one line width of the axis, in the cost of one turning back.
double width_cost(double radius, int beads, const Widths& widths) {
    // The outermost keeps its width where there is room.
    const bool has_room = widths.has_room(radius) && beads > 1;
    if (has_room) --beads;
    const double width = (radius - (has_room ? widths.usual : 0)) / beads;
    const double off = width / widths.usual - 1.05;  // wider beads print sooner
    const double beyond = std::max({0.0, std::max(widths.least, 0.51 * widths.usual) - width,
                                    width - std::min(widths.most, 1.79 * widths.usual)});
    return beads * (0.64 * off * off + 20 * beyond / widths.usual);
}

/// The radii, but for a trace. Four feet on one circle give two nodes in one place, and the one
/// that leads on uphill must be the higher, or the other would pass for a summit.
std::vector<double> heights_of(const Skeleton& skeleton) {
    std::vector<double> heights(skeleton.nodes.size());
    for_each_index(skeleton.size(), items_per_task, [&](int node) {
        double beside = skeleton.nodes[node].radius;
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            beside = std::max(beside, skeleton.nodes[branch.to].radius);
        });
        heights[node] = skeleton.nodes[node].radius + 0.01 * beside;
    });
    return heights;
}

class BeadCounter {
public:
    BeadCounter(const Skeleton& skeleton, const std::vector<double>& weights, const Widths& widths)
        : skeleton_(skeleton), weights_(weights), widths_(widths), counts_(weights.size()) {
        for_each_index(skeleton.size(), items_per_task, [&](int node) {
            const double radius = skeleton.nodes[node].radius;
            const int fewer = std::max(1, static_cast<int>(radius / widths.usual));
            const bool more =
                width_cost(radius, fewer + 1, widths) < width_cost(radius, fewer, widths);
            counts_[node] = fewer + static_cast<int>(more);
        });
    }

    std::vector<int> run() && {
        for (int round = 0; round < 2 || (round < 3 && has_shifted_); ++round) {
            has_shifted_ = false;
            seen_.assign(counts_.size(), 0);
            for (int node = 0; node < std::ssize(counts_); ++node) {
                if (seen_[node] == 0 && weights_[node] > 0) shift_plateau(node, round > 0);
            }
        }
        return std::move(counts_);
    }

private:
    /// Takes the connected nodes with one count up or down a bead together, if that costs less. All
    /// get their chance to fall before any may rise, so the result hardly depends on their order.
    void shift_plateau(int first, bool may_rise) {
        const int count = counts_[first];
        double upward = 0;  // the turns saved by one more bead, or lost by one fewer
        plateau_.clear();
        seen_[first] = 1;
        for (pending_ = {first}; !pending_.empty();) {
            plateau_.push_back(pending_.back());
            pending_.pop_back();
            skeleton_.branches(plateau_.back(), [&](Skeleton::Branch branch) {
                if (counts_[branch.to] != count) {
                    // In a right-angled corner, the bead would have to turn anyway.
                    const double turn = std::clamp(4 * branch.opposition - 2.8, 0.0, 1.0);
                    upward += counts_[branch.to] > count ? turn : -turn;
                } else if (seen_[branch.to] == 0) {
                    seen_[branch.to] = 1;
                    pending_.push_back(branch.to);
                }
            });
        }
        const int better = upward > 0 ? count + 1 : count - 1;
        if (better == 0 || (upward > 0 && !may_rise)) return;
        // A bead that is added takes time of its own.
        double gain = std::abs(upward) * (upward > 0 ? 0.85 : 1);
        for (const int node : plateau_) {
            if (weights_[node] == 0) continue;
            const double radius = skeleton_.nodes[node].radius;
            gain -= weights_[node] / widths_.usual *
                    (width_cost(radius, better, widths_) - width_cost(radius, count, widths_));
        }
        if (gain <= 0) return;
        for (const int node : plateau_) counts_[node] = better;
        has_shifted_ = true;
    }

    const Skeleton& skeleton_;
    const std::vector<double>& weights_;
    Widths widths_;
    std::vector<int> counts_;
    std::vector<char> seen_;
    std::vector<int> plateau_;
    std::vector<int> pending_;
    bool has_shifted_ = false;  // in this round
};

}  // namespace

std::vector<double> ridge_weights(const Skeleton& skeleton) {
    const std::vector<Skeleton::Node>& nodes = skeleton.nodes;
    const std::vector<double> heights = heights_of(skeleton);
    std::vector<double> areas(nodes.size());
    std::vector<int> uphill(nodes.size());
    std::vector<double> weights(nodes.size(), 1);  // at first, the share that each keeps
    for_each_index(skeleton.size(), items_per_task, [&](int node) {
        for (int spoke = nodes[node].first_spoke; spoke < nodes[node].end_spoke; ++spoke)
            areas[node] += skeleton.area_after(spoke);
        std::pair highest{heights[node], node};
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            if (std::pair(heights[branch.to], branch.to) < highest) return;
            highest = {heights[branch.to], branch.to};
            weights[node] = ridge_share(branch.opposition);
        });
        uphill[node] = highest.second;
    });

    std::vector<int> waiting(nodes.size());  // for the area of so many lower nodes
    for (int node = 0; node < skeleton.size(); ++node) {
        if (uphill[node] != node) ++waiting[uphill[node]];
    }
    for (int first = 0; first < std::ssize(nodes); ++first) {
        for (int node = first; waiting[node] == 0; node = uphill[node]) {
            waiting[node] = -1;
            --waiting[uphill[node]];
            areas[uphill[node]] += (1 - weights[node]) * areas[node];
            weights[node] *= std::max(areas[node], 0.0) / (2 * nodes[node].radius + 1e-6);
        }
    }
    return weights;
}

std::vector<int> bead_counts(const Skeleton& skeleton, const std::vector<double>& weights,
                             const Widths& widths) {
    return BeadCounter(skeleton, weights, widths).run();
}

}  // namespace porepath
