#include "plan/skeleton/lane_counts.hpp"

namespace porepath {
namespace {

/// Zero for the branch into a right-angled corner, and one for a wall that hardly tapers.
double ridge_share(double opposition) { return std::clamp((opposition - 0.78) / 0.1, 0.0, 1.0); }

/// For one line width of the axis, in the cost of one turning back.
double width_cost(double radius, int lanes, const Widths& widths) {
    const double width = radius / lanes;
    const double off = width / widths.usual - 1.02;  // wider beads print sooner
    const double beyond = std::max({0.0, std::max(widths.least, 0.65 * widths.usual) - width,
                                    width - std::min(widths.most, 1.45 * widths.usual)});
    return lanes * (0.45 * off * off + 20 * beyond / widths.usual);
}

class LaneCounter {
public:
    LaneCounter(const Skeleton& skeleton, const std::vector<double>& weights, const Widths& widths)
        : skeleton_(skeleton), weights_(weights), widths_(widths) {
        for (const Skeleton::Node& node : skeleton.nodes) {
            const int fewer = std::max(1, static_cast<int>(node.radius / widths.usual));
            const bool more =
                width_cost(node.radius, fewer + 1, widths) < width_cost(node.radius, fewer, widths);
            counts_.push_back(fewer + static_cast<int>(more));
        }
    }

    std::vector<int> run() && {
        for (int round = 0; round < 3; ++round) {
            seen_.assign(counts_.size(), 0);
            for (int node = 0; node < std::ssize(counts_); ++node) {
                if (seen_[node] == 0 && weights_[node] > 0) shift_plateau(node);
            }
        }
        return std::move(counts_);
    }

private:
    /// Takes the connected nodes with one count up or down a lane together, if that costs less.
    void shift_plateau(int first) {
        const int count = counts_[first];
        double upward = 0;  // the turns saved by one more lane, or lost by one fewer
        plateau_ = {first};
        seen_[first] = 1;
        for (std::size_t i = 0; i < plateau_.size(); ++i) {
            skeleton_.branches(plateau_[i], [&](Skeleton::Branch branch) {
                if (counts_[branch.to] != count) {
                    const double turn =
                        std::clamp(3 * skeleton_.opposition(branch.spoke) - 1.85, 0.0, 1.0);
                    upward += counts_[branch.to] > count ? turn : -turn;
                } else if (seen_[branch.to] == 0) {
                    seen_[branch.to] = 1;
                    plateau_.push_back(branch.to);
                }
            });
        }
        const int better = upward > 0 ? count + 1 : count - 1;
        if (better == 0) return;
        // A lane that is added takes time of its own.
        double gain = std::abs(upward) * (upward > 0 ? 0.7 : 1);
        for (const int node : plateau_) {
            const double radius = skeleton_.nodes[node].radius;
            gain -= weights_[node] / widths_.usual *
                    (width_cost(radius, better, widths_) - width_cost(radius, count, widths_));
        }
        if (gain <= 0) return;
        for (const int node : plateau_) counts_[node] = better;
    }

    const Skeleton& skeleton_;
    const std::vector<double>& weights_;
    Widths widths_;
    std::vector<int> counts_;
    std::vector<char> seen_;
    std::vector<int> plateau_;
};

}  // namespace

std::vector<double> ridge_weights(const Skeleton& skeleton) {
    const std::vector<Skeleton::Node>& nodes = skeleton.nodes;
    std::vector<double> areas(nodes.size());
    for (int spoke = 0; spoke < std::ssize(skeleton.spokes); ++spoke)
        areas[skeleton.spokes[spoke].node] += skeleton.area_after(spoke);

    std::vector<int> uphill(nodes.size());
    std::vector<int> waiting(nodes.size());        // for the area of so many lower nodes
    std::vector<double> weights(nodes.size(), 1);  // at first, the share that each keeps
    for (int node = 0; node < std::ssize(nodes); ++node) {
        std::pair highest{nodes[node].radius, node};
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            if (std::pair(nodes[branch.to].radius, branch.to) < highest) return;
            highest = {nodes[branch.to].radius, branch.to};
            weights[node] = ridge_share(skeleton.opposition(branch.spoke));
        });
        uphill[node] = highest.second;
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

std::vector<int> lane_counts(const Skeleton& skeleton, const std::vector<double>& weights,
                             const Widths& widths) {
    return LaneCounter(skeleton, weights, widths).run();
}

}  // namespace porepath
