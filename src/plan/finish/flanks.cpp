#include "plan/finish/flanks.hpp"

namespace porepath {

std::vector<Flanks> find_flanks(const Stroke& stroke, const SegmentGrid& walls, double reach) {
    const int count = static_cast<int>(stroke.knots.size());
    const Polyline at = stroke.points();
    const auto before = [&](int i) { return i > 0 ? i - 1 : stroke.closed ? count - 1 : 0; };
    const auto after = [&](int i) { return i + 1 < count ? i + 1 : stroke.closed ? 0 : i; };
    const PointGrid grid(at, reach);

    std::vector<Flanks> all(count);
    for (int i = 0; i < count; ++i) {
        const Point tangent = unit(unit(at[i] - at[before(i)]) + unit(at[after(i)] - at[i]));
        Flanks& flanks = all[i];
        std::array nearest{infinity, infinity};
        grid.near(at[i], reach, [&](int j, Point p) {
            const double aside = cross(tangent, p - at[i]);
            const double ahead = dot(tangent, p - at[i]);
            const int side = aside > 0 ? 0 : 1;
            const double apart = aside * aside + ahead * ahead;
            if (apart >= nearest[side]) return;
            // The knot's own pass lies ahead and behind; a pass beside it runs the other way.
            if (std::abs(aside) < std::abs(ahead) && dot(tangent, at[after(j)] - at[before(j)]) > 0)
                return;
            if (j == i || j == before(i) || j == after(i)) return;
            nearest[side] = apart;
            flanks[side].knot = j;
        });
        for (Flank& flank : flanks) {
            if (flank.knot == Flank::nothing) continue;
            const int j = flank.knot;
            Point foot = at[j];
            for (const int k : {before(j), after(j)}) {
                if (k == before(i) || k == after(i)) continue;
                const Point p = nearest_point({at[j], at[k]}, at[i]);
                if (squared_distance(p, at[i]) < squared_distance(foot, at[i])) foot = p;
            }
            flank.gap = distance(foot, at[i]);
            flank.towards = unit(foot - at[i]);
        }
        if (const auto foot = walls.nearest(at[i], reach / 2)) {
            Flank& flank = flanks[cross(tangent, *foot - at[i]) > 0 ? 0 : 1];
            const double gap = distance(*foot, at[i]);
            if (gap < flank.gap) flank = {Flank::wall, gap, unit(*foot - at[i])};
        }
    }
    return all;
}

}  // namespace porepath
