#include "plan/skeleton/depths.hpp"

#include "plan/skeleton/lane_counts.hpp"

namespace porepath {
namespace {

/// A weighted sum of opinions on a value.
struct Belief {
    double weight = 0;
    double sum = 0;
};

/// Every node after one of its neighbours, and mostly next to it.
std::vector<int> depth_first(const Skeleton& skeleton) {
    std::vector<int> order;
    std::vector<int> open;
    std::vector<char> seen(skeleton.nodes.size());
    const auto reach = [&](int node) {
        if (seen[node] == 0) open.push_back(node);
        seen[node] = 1;
    };
    for (int root = 0; root < std::ssize(seen); ++root) {
        for (reach(root); !open.empty();) {
            order.push_back(open.back());
            open.pop_back();
            skeleton.branches(order.back(), [&](Skeleton::Branch branch) { reach(branch.to); });
        }
    }
    return order;
}

/// Takes nodes off the dead ends of those that are `open` until each ends in one that `stays`, and
/// returns which are left. `stays` is told whether the node is the last of its piece.
template <class Open, class Stays>
std::vector<char> pruned(const Skeleton& skeleton, Open open, Stays stays) {
    std::vector<char> left(skeleton.nodes.size());
    std::vector<int> degrees(left.size());
    std::vector<int> ends;
    for (int node = 0; node < std::ssize(left); ++node) {
        if (!open(node)) continue;
        left[node] = 1;
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            degrees[node] += static_cast<int>(open(branch.to));
        });
        if (degrees[node] <= 1) ends.push_back(node);
    }
    while (!ends.empty()) {
        const int node = ends.back();
        ends.pop_back();
        if (stays(node, degrees[node] == 0)) continue;
        left[node] = 0;
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            if (left[branch.to] != 0 && --degrees[branch.to] == 1) ends.push_back(branch.to);
        });
    }
    return left;
}

/// The values that best trade each node's own belief against change along the axis, which is
/// measured by how far apart the spokes are. Passing beliefs along the branches solves that exactly
/// on a tree, and here nearly so, as they fade long before they get round a hole.
std::vector<double> blended(const Skeleton& skeleton, std::vector<Belief> beliefs, double reach) {
    std::vector<double> give(skeleton.spokes.size());
    for (int spoke = 0; spoke < std::ssize(give); ++spoke) {
        if (skeleton.spokes[spoke].across != Skeleton::none)
            give[spoke] = skeleton.length(spoke) * skeleton.opposition(spoke) / (reach * reach);
    }
    std::vector<Belief> heard(
        give.size());  // by each spoke's node, from the other end of its branch
    std::vector<int> order = depth_first(skeleton);
    for (int sweep = 0; sweep < 4; ++sweep) {
        std::ranges::reverse(order);
        for (const int node : order) {
            skeleton.branches(node, [&](Skeleton::Branch branch) {
                const double weight = beliefs[node].weight - heard[branch.spoke].weight;
                const double fade = 1 / (1 + weight * give[branch.spoke]);
                const Belief told{fade * weight,
                                  fade * (beliefs[node].sum - heard[branch.spoke].sum)};
                Belief& before = heard[skeleton.spokes[branch.spoke].across];
                beliefs[branch.to].weight += told.weight - before.weight;
                beliefs[branch.to].sum += told.sum - before.sum;
                before = told;
            });
        }
    }
    std::vector<double> values;
    for (const auto& [weight, sum] : beliefs) values.push_back(sum / weight);
    return values;
}

/// Makes the outermost bead pass round every node that links printed ones and has room for it at
/// all. Dead ends stay as they are.
void keep_necks_open(const Skeleton& skeleton, std::vector<Depth>& depths, double least_radius) {
    const auto passed = [&](int node) { return depths[node].beads - depths[node].slack > 0.5; };
    const auto open = [&](int node) { return skeleton.nodes[node].radius >= least_radius; };
    const std::vector<char> linking = pruned(skeleton, open, [&](int node, bool last) {
        return passed(node) || (last && depths[node].beads > 0);
    });
    for (int node = 0; node < std::ssize(depths); ++node) {
        if (linking[node] != 0 && !passed(node)) depths[node] = {0.9, 0};
    }
}

/// A piece that is nowhere a line wide, and cut off from the rest, is not worth breaking the stroke
/// for. The island's thickest piece always stays.
void drop_scraps(const Skeleton& skeleton, std::vector<Depth>& depths, double least_radius) {
    std::vector<int> kept;
    std::vector<Depth> reached(depths.size());
    const auto reach = [&](int node) {
        if (depths[node].beads == 0 || reached[node].beads > 0) return;
        reached[node] = depths[node];
        kept.push_back(node);
    };
    for (int node = 0; node < std::ssize(depths); ++node) {
        if (skeleton.nodes[node].radius > least_radius) reach(node);
    }
    if (kept.empty() && !depths.empty()) {
        reach(
            static_cast<int>(std::ranges::max_element(skeleton.nodes, {}, &Skeleton::Node::radius) -
                             skeleton.nodes.begin()));
    }
    for (std::size_t i = 0; i < kept.size(); ++i)
        skeleton.branches(kept[i], [&](Skeleton::Branch branch) { reach(branch.to); });
    depths = std::move(reached);
}

}  // namespace

std::vector<Depth> node_depths(const Skeleton& skeleton, const Widths& widths) {
    const std::vector<double> weights = ridge_weights(skeleton);
    const std::vector<int> counts = lane_counts(skeleton, weights, widths);
    const auto thick = [&](std::size_t node) {
        return skeleton.nodes[node].radius >= 0.97 * widths.least_radius();
    };

    // What is blended is the number of beads to a millimetre, which a bend in the wall inherits.
    constexpr double faint = 1e-7;
    std::vector<Belief> beliefs(counts.size(), {faint, faint / widths.usual});
    for (std::size_t node = 0; node < counts.size(); ++node) {
        if (!thick(node)) continue;
        beliefs[node].weight += weights[node];
        beliefs[node].sum += weights[node] * counts[node] / skeleton.nodes[node].radius;
    }
    const std::vector<double> densities = blended(skeleton, std::move(beliefs), 0.9 * widths.usual);

    std::vector<Depth> depths(counts.size());
    for (int node = 0; node < std::ssize(counts); ++node) {
        if (!thick(node)) continue;
        double opposition = 0;
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            opposition = std::max(opposition, skeleton.opposition(branch.spoke));
        });
        depths[node] = {skeleton.nodes[node].radius / widths.clamped(1 / densities[node]),
                        0.06 * std::clamp((opposition - 0.75) / 0.15, 0.0, 1.0)};
    }
    keep_necks_open(skeleton, depths, std::min(0.75 * widths.least, widths.least_radius()));
    drop_scraps(skeleton, depths, std::max(0.54 * widths.usual, 1.05 * widths.least_radius()));
    return depths;
}

}  // namespace porepath
