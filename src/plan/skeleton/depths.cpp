#include "plan/skeleton/depths.hpp"

#include "plan/skeleton/bead_counts.hpp"
#include "platform/parallel.hpp"

namespace porepath {
namespace {

/// A weighted sum of guesses at a value.
struct Estimate {
    double weight = 0;
    double sum = 0;
};

/// One step of Gaussian belief propagation. The message `sent` becomes the sender's estimate, less
/// what it `received` from there, and faded by the `compliance` of the link between them.
void send_message(const Estimate& sender, const Estimate& received, double compliance,
                  Estimate& sent, Estimate& receiver) {
    const double weight = sender.weight - received.weight;
    const double fade = 1 / (1 + weight * compliance);
    const Estimate message{fade * weight, fade * (sender.sum - received.sum)};
    receiver.weight += message.weight - sent.weight;
    receiver.sum += message.sum - sent.sum;
    sent = message;
}

/// The values that best trade each node's own estimate against change along the axis, which is
/// measured by how far apart the spokes are. Passing estimates along the branches solves that
/// exactly on a tree, and here nearly so, as they fade long before they get round a hole.
std::vector<double> blended(const Skeleton& skeleton, std::vector<Estimate> estimates,
                            double reach) {
    struct Link {
        int earlier;
        int later;
        double compliance;
        Estimate onward;  // what the earlier node last sent the later
        Estimate back;
    };
    std::vector<Link> links;
    links.reserve(skeleton.nodes.size() * 9 / 8);
    for (int node = 0; node < skeleton.size(); ++node) {
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            if (branch.to > node) return;
            const double compliance =
                skeleton.length(branch.spoke) * branch.opposition / (reach * reach);
            links.push_back({branch.to, node, compliance, {}, {}});
        });
    }
    for (int round = 0; round < 2; ++round) {
        for (auto link = links.rbegin(); link != links.rend(); ++link)
            send_message(estimates[link->later], link->onward, link->compliance, link->back,
                         estimates[link->earlier]);
        for (Link& link : links)
            send_message(estimates[link.earlier], link.back, link.compliance, link.onward,
                         estimates[link.later]);
    }
    std::vector<double> values;
    values.reserve(estimates.size());
    for (const auto& [weight, sum] : estimates) values.push_back(sum / weight);
    return values;
}

/// Makes the outermost bead pass round every node that links printed ones and has room for it at
/// all. Dead ends stay as they are.
void keep_necks_open(const Skeleton& skeleton, std::vector<Depth>& depths, double least_radius) {
    const auto passed = [&](int node) { return depths[node].beads - depths[node].slack > 0.5; };
    const auto is_passable = [&](int node) { return skeleton.nodes[node].radius >= least_radius; };
    std::vector<int> ends;
    std::vector<int> degrees(depths.size(), -1);  // of those that may still be necks
    for (int node = 0; node < skeleton.size(); ++node) {
        if (!is_passable(node) || passed(node)) continue;
        degrees[node] = 0;
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            degrees[node] += static_cast<int>(is_passable(branch.to));
        });
        if (degrees[node] <= 1) ends.push_back(node);
    }
    while (!ends.empty()) {
        const int node = ends.back();
        ends.pop_back();
        if (degrees[node] == 0 && depths[node].beads > 0) continue;  // the last of its piece
        degrees[node] = -1;
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            if (degrees[branch.to] > 0 && --degrees[branch.to] == 1) ends.push_back(branch.to);
        });
    }
    for (int node = 0; node < skeleton.size(); ++node) {
        if (degrees[node] >= 0) depths[node] = {0.9, 0};
    }
}

/// A piece that is nowhere a line wide, and cut off from the rest, is not worth breaking the stroke
/// for. The island's thickest piece always stays.
void drop_thin_pieces(const Skeleton& skeleton, std::vector<Depth>& depths, double least_radius) {
    std::vector<char> kept(depths.size());
    std::vector<int> pending;
    const auto reach = [&](int node) {
        if (depths[node].beads == 0 || kept[node] != 0) return;
        kept[node] = 1;
        pending.push_back(node);
    };
    const auto keep_piece = [&](int first) {
        for (reach(first); !pending.empty();) {
            const int node = pending.back();
            pending.pop_back();
            skeleton.branches(node, [&](Skeleton::Branch branch) {
                if (skeleton.nodes[branch.to].radius <= least_radius) reach(branch.to);
            });
        }
    };
    int thickest = 0;
    for (int node = 0; node < skeleton.size(); ++node) {
        if (skeleton.nodes[node].radius > least_radius) keep_piece(node);
        if (skeleton.nodes[node].radius > skeleton.nodes[thickest].radius) thickest = node;
    }
    if (!depths.empty()) keep_piece(thickest);
    for (int node = 0; node < skeleton.size(); ++node) {
        if (kept[node] == 0) depths[node] = {};
    }
}

}  // namespace

std::vector<Depth> node_depths(const Skeleton& skeleton, const Widths& widths) {
    const std::vector<double> weights = ridge_weights(skeleton);
    const std::vector<int> counts = bead_counts(skeleton, weights, widths);
    const auto thick = [&](std::size_t node) {
        return skeleton.nodes[node].radius >= 0.97 * widths.least_radius();
    };

    // What is blended is the number of beads to a millimetre, which a bend in the wall inherits.
    constexpr double faint = 1e-7;
    std::vector<Estimate> estimates(counts.size(), {faint, faint / widths.usual});
    for (std::size_t node = 0; node < counts.size(); ++node) {
        if (!thick(node)) continue;
        estimates[node].weight += weights[node];
        estimates[node].sum += weights[node] * counts[node] / skeleton.nodes[node].radius;
    }
    const std::vector<double> densities =
        blended(skeleton, std::move(estimates), 0.8 * widths.usual);

    std::vector<Depth> depths(counts.size());
    for_each_index(skeleton.size(), items_per_task, [&](int node) {
        if (!thick(node)) return;
        double opposition = 0;
        skeleton.branches(node, [&](Skeleton::Branch branch) {
            opposition = std::max(opposition, branch.opposition);
        });
        depths[node] = {skeleton.nodes[node].radius / widths.clamped(1 / densities[node]),
                        0.01 * std::clamp((opposition - 0.75) / 0.15, 0.0, 1.0)};
    });
    keep_necks_open(skeleton, depths, std::min(0.75 * widths.least, widths.least_radius()));
    drop_thin_pieces(skeleton, depths, std::max(0.54 * widths.usual, 1.05 * widths.least_radius()));
    return depths;
}

}  // namespace porepath
