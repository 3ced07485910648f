#include "plan/single/trails.hpp"

#include <map>

#include "geometry/disjoint_sets.hpp"
#include "geometry/lookup/point_grid.hpp"

namespace porepath {
namespace {

/// Cuts `by` off the line's end.
void trim_end(Polyline& line, double by) {
    while (line.size() > 2 && distance(line.back(), line.rbegin()[1]) <= by) {
        by -= distance(line.back(), line.rbegin()[1]);
        line.pop_back();
    }
    line.back() += by * unit(line.rbegin()[1] - line.back());
}

/// Line k has the ends 2k and 2k + 1. A trail that arrives by an end goes on by its mate.
class TrailFinder {
public:
    TrailFinder(std::vector<Polyline> lines, double reach, double width)
        : lines_(std::move(lines)), width_(width) {
        find_junctions(reach);
    }

    std::vector<Polyline> run() && {
        for (std::vector<int>& ends : junctions_) pair_off(ends);
        take_in_rings();
        std::vector<Polyline> found;
        for (const bool rings : {false, true}) {
            for (int end = 0; end < std::ssize(mates_); ++end) {
                if (!lines_[end / 2].empty() && (rings || mates_[end] == none))
                    found.push_back(walk(end));
            }
        }
        return found;
    }

private:
    static constexpr int none = -1;

    Point place(int end) const {
        return end % 2 == 0 ? lines_[end / 2].front() : lines_[end / 2].back();
    }

    void find_junctions(double reach) {
        const Polyline places = ends_of(lines_);
        const PointGrid grid(places, std::max(reach, width_));
        // Each junction is round one end, or a row of close ones would swallow the wall between.
        std::vector<int> hubs(places.size(), none);
        for (int end = 0; end < std::ssize(places); ++end) {
            if (hubs[end] != none) continue;
            grid.near(places[end], reach, [&](int other, Point) {
                if (hubs[other] == none) hubs[other] = end;
            });
        }
        std::map<int, std::vector<int>> ends_at;
        for (int end = 0; end < std::ssize(places); ++end) {
            if (hubs[end] == hubs[end ^ 1] && length(lines_[end / 2]) <= 2 * reach)
                lines_[end / 2].clear();
            if (!lines_[end / 2].empty()) ends_at[hubs[end]].push_back(end);
        }
        for (auto& [set, ends] : ends_at) junctions_.push_back(std::move(ends));
    }

    void draw_back(int end, double by) {
        Polyline& line = lines_[end / 2];
        if (end % 2 == 0) std::ranges::reverse(line);
        trim_end(line, std::min(by, 0.4 * length(line)));
        if (end % 2 == 0) std::ranges::reverse(line);
    }

    void mate(int a, int b) {
        if (a != none) mates_[a] = b;
        if (b != none) mates_[b] = a;
    }

    /// Sorts the ends round their junction, and pairs neighbours. The straightest pair comes first.
    void pair_off(std::vector<int>& ends) {
        const int count = static_cast<int>(ends.size());
        if (count > 2) {
            Point middle;
            for (const int end : ends) middle += place(end) / count;
            for (const int end : ends) draw_back(end, 0.4 * width_);
            const auto heading = [&](int end) { return unit(place(end) - middle); };
            std::ranges::sort(ends, {}, [&](int end) {
                return angle_between({1, 0}, heading(end));
            });
            std::pair straightest{infinity, 0};
            for (int i = 0; i < count; ++i) {
                straightest = std::min(straightest,
                                       {dot(heading(ends[i]), heading(ends[(i + 1) % count])), i});
            }
            std::rotate(ends.begin(), ends.begin() + straightest.second, ends.end());
        }
        for (int i = 0; i + 1 < count; i += 2) mate(ends[i], ends[i + 1]);
    }

    /// Two neighbouring ends can swap mates without a crossing, which makes a ring part of the
    /// trail beside it.
    void take_in_rings() {
        DisjointSets sets(lines_.size());
        for (int end = 0; end < std::ssize(mates_); ++end) {
            if (mates_[end] != none) sets.unite(end / 2, mates_[end] / 2);
        }
        std::vector<bool> is_open(lines_.size());
        for (int end = 0; end < std::ssize(mates_); ++end) {
            if (mates_[end] == none) is_open[sets.find(end / 2)] = true;
        }
        for (const std::vector<int>& ends : junctions_) {
            for (std::size_t i = 1; i < ends.size(); ++i) {
                const int one = sets.find(ends[i - 1] / 2);
                const int other = sets.find(ends[i] / 2);
                if (one == other || (is_open[one] && is_open[other])) continue;
                mate(mates_[ends[i - 1]], mates_[ends[i]]);
                mate(ends[i - 1], ends[i]);
                sets.unite(one, other);
                is_open[one] = is_open[other] = is_open[one] || is_open[other];
            }
        }
    }

    Polyline walk(int first) {
        Polyline trail;
        for (int end = first; end != none; end = mates_[end ^ 1]) {
            Polyline line = std::exchange(lines_[end / 2], {});
            if (line.empty()) return trail.front() == trail.back() ? trail : closed_polyline(trail);
            if (end % 2 == 1) std::ranges::reverse(line);
            trail.insert(trail.end(), line.begin(), line.end());
        }
        return trail;
    }

    std::vector<Polyline> lines_;
    double width_;
    std::vector<int> mates_ = std::vector<int>(2 * lines_.size(), none);
    std::vector<std::vector<int>> junctions_;
};

}  // namespace

Polyline ends_of(const std::vector<Polyline>& lines) {
    Polyline ends;
    for (const Polyline& line : lines) ends.insert(ends.end(), {line.front(), line.back()});
    return ends;
}

std::vector<Polyline> trails(std::vector<Polyline> lines, double reach, double width) {
    return lines.empty() ? lines : TrailFinder(std::move(lines), reach, width).run();
}

}  // namespace porepath
