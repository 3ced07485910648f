#include "plan/finish/flanks.hpp"

namespace porepath {
namespace {

// In widths. Nearly all flanks are found within the first.
constexpr double near_reach = 1.5;
constexpr double far_reach = 2.5;

Flank flank_at(int knot, Point offset) {
    const double gap = norm(offset);
    return {knot, gap, (1 / (gap + 1e-12)) * offset};
}

}  // namespace

Flanking::Flanking(const Polyline& line, bool closed, const SegmentGrid& walls, double width)
    : line_(line),
      count_(static_cast<int>(line.size())),
      closed_(closed),
      walls_(walls),
      width_(width),
      flanks_(line.size()) {}

void Flanking::search() {
    const PointGrid grid(line_, near_reach * width_);
    for (int i = 0; i < count_; ++i) search_round(i, grid);
}

void Flanking::search_round(int i, const PointGrid& grid) {
    const Point at = line_[i];
    const Point tangent = unit(at - line_[before(i)]) + unit(line_[after(i)] - at);
    Flanks& flanks = flanks_[i] = {};
    std::array nearest{infinity, infinity};
    const auto consider = [&](int j, Point p) {
        const double aside = cross(tangent, p - at);
        const int side = aside > 0 ? 0 : 1;
        const double apart = squared_distance(at, p);
        if (apart >= nearest[side] || j == i || j == before(i) || j == after(i)) return;
        // The knot's own pass lies ahead and behind; a pass beside it runs the other way.
        if (std::abs(aside) < std::abs(dot(tangent, p - at)) &&
            dot(tangent, line_[after(j)] - line_[before(j)]) > 0)
            return;
        nearest[side] = apart;
        flanks[side].knot = j;
    };
    if (const auto foot = walls_.nearest(at, far_reach / 2 * width_)) {
        const int side = cross(tangent, *foot - at) > 0 ? 0 : 1;
        flanks[side] = flank_at(Flank::wall, *foot - at);
        nearest[side] = squared_distance(at, *foot);
    }
    grid.near(at, near_reach * width_, consider);
    if (std::max(nearest[0], nearest[1]) == infinity) grid.near(at, far_reach * width_, consider);
    for (Flank& flank : flanks) {
        if (flank.knot >= 0) measure(i, flank);
    }
}

void Flanking::track() {
    for (int i = 0; i < count_; ++i) {
        for (Flank& flank : flanks_[i]) {
            if (flank.knot >= 0) {
                measure(i, flank);
            } else if (flank.knot == Flank::wall) {
                const auto foot = walls_.nearest(line_[i], flank.gap + 0.31 * width_);
                flank = foot ? flank_at(Flank::wall, *foot - line_[i]) : Flank{};
            }
        }
    }
}

void Flanking::measure(int i, Flank& flank) const {
    const Point at = line_[i];
    const int j = flank.knot;
    const int k = dot(at - line_[j], line_[after(j)] - line_[j]) > 0 ? after(j) : before(j);
    const double share =
        k == before(i) || k == after(i) ? 0 : nearest_share({line_[j], line_[k]}, at);
    flank = flank_at(share > 0.5 ? k : j, lerp(line_[j], line_[k], share) - at);
}

Point Flanking::permitted(std::size_t knot, Point move, double clearance) const {
    const double longest = 0.3 * width_;
    if (dot(move, move) > longest * longest) move = longest * unit(move);
    for (const Flank& flank : flanks_[knot]) {
        const double room = flank.knot == Flank::wall ? flank.gap - clearance : flank.gap / 3;
        const double excess = dot(move, flank.towards) - room;
        if (excess > 0) move += -excess * flank.towards;
    }
    return move;
}

}  // namespace porepath
