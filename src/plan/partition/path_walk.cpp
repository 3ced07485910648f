#include "plan/partition/path_walk.hpp"

namespace porepath {
namespace {

constexpr int off_path = -1;

}  // namespace

PathWalk::PathWalk(const Graph& graph, Random& random)
    : graph_(graph), random_(random), slots_(3 * graph.size() + 2), slot_of_(graph.size()) {}

GraphPath PathWalk::repaired(const std::vector<int>& order) {
    const int count = static_cast<int>(order.size());
    std::vector<int> rank(count);
    int best_end = 0;
    int best_size = 0;
    for (int i = 0, run = 0; i < count; ++i) {
        rank[order[i]] = i;
        run = i > 0 && find_link(graph_, order[i - 1], order[i]) != nullptr ? run + 1 : 1;
        if (run > best_size) {
            best_size = run;
            best_end = i;
        }
    }

    load({{order[best_end - best_size / 2]}});
    for (const int side : {1, -1}) {
        while (true) {
            const Link* best = nullptr;
            const auto apart = [&](const Link& link) {
                const int ahead = side * (rank[link.to] - rank[end(side)]);
                return ahead > 0 ? 2 * ahead : 1 - 2 * ahead;
            };
            for (const Link& link : graph_[end(side)]) {
                if (slot_of_[link.to] != off_path) continue;
                if (best == nullptr || apart(link) < apart(*best)) best = &link;
            }
            if (best == nullptr) break;
            grow(side, *best);
        }
    }
    return current();
}

GraphPath PathWalk::improved(const GraphPath& start, int steps) {
    load(start);
    GraphPath best = start;
    for (int i = 0; i < steps; ++i) {
        step();
        const auto most = static_cast<int>(best.vertices.size());
        if (size() > most || (size() == most && weight_ < best.weight - 1e-9)) best = current();
    }
    return best;
}

void PathWalk::load(const GraphPath& path) {
    std::ranges::fill(slot_of_, off_path);
    first_ = static_cast<int>(slots_.size() - path.vertices.size()) / 2;
    last_ = first_ - 1;
    for (const int vertex : path.vertices) {
        slots_[++last_] = vertex;
        slot_of_[vertex] = last_;
    }
    weight_ = path.weight;
}

GraphPath PathWalk::current() const {
    return {{slots_.begin() + first_, slots_.begin() + last_ + 1}, weight_};
}

void PathWalk::grow(int side, const Link& link) {
    if (first_ == 0 || last_ + 1 == std::ssize(slots_)) load(current());
    const int slot = side > 0 ? ++last_ : --first_;
    slots_[slot] = link.to;
    slot_of_[link.to] = slot;
    weight_ += link.weight;
}

void PathWalk::shrink(int side) {
    const int dropped = end(side);
    slot_of_[dropped] = off_path;
    (side > 0 ? last_ : first_) -= side;
    weight_ -= find_link(graph_, dropped, end(side))->weight;
}

void PathWalk::rotate(int side, const Link& link) {
    const int beyond = slot_of_[link.to] + side;
    const double change = link.weight - find_link(graph_, link.to, slots_[beyond])->weight;
    if (change > 0 && random_.uniform() * (1 + change) > 1) return;
    weight_ += change;
    const int low = side > 0 ? beyond : first_;
    const int high = side > 0 ? last_ : beyond;
    std::reverse(slots_.begin() + low, slots_.begin() + high + 1);
    for (int slot = low; slot <= high; ++slot) slot_of_[slots_[slot]] = slot;
}

void PathWalk::step() {
    const int side = random_.below(2) == 0 ? 1 : -1;
    const std::vector<Link>& links = graph_[end(side)];
    if (links.empty()) return;
    const Link& link = links[random_.below(links.size())];
    if (slot_of_[link.to] == off_path) {
        grow(side, link);
    } else if (slot_of_[link.to] + side != slot_of_[end(side)]) {
        rotate(side, link);
    } else if (random_.below(4) == 0) {
        shrink(side);
    }
}

}  // namespace porepath
