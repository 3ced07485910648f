#include "plan/finish/relax.hpp"

#include "plan/finish/flanks.hpp"
#include "plan/finish/smooth.hpp"

namespace porepath {
namespace {

constexpr int rounds = 3;
constexpr double stiffness = 0.035;    // in widths^4, against a displacement weight of one
constexpr double spacing_gain = 0.15;  // the share of a spacing error that a round acts on
constexpr double wall_pull = 4;

const Flank* wall_beside(const Flanks& flanks, double width) {
    for (const Flank& flank : flanks) {
        if (flank.knot == Flank::wall && flank.gap < 0.7 * width) return &flank;
    }
    return nullptr;
}

/// A spring between neighbouring passes acts on both. That draws a tip into its corner, although
/// the tip's own nearest neighbours are beside it.
Polyline spacing_forces(const Flanking& flanks, std::size_t count, double width) {
    Polyline forces(count);
    for (std::size_t i = 0; i < count; ++i) {
        for (const Flank& flank : flanks[i]) {
            if (flank.knot == Flank::nothing) continue;
            const bool wall = flank.knot == Flank::wall;
            const double spare = std::min(flank.gap - (wall ? width / 2 : width), width / 2);
            const Point force = spacing_gain * spare * flank.towards;
            forces[i] += 0.7 * force;
            forces[wall ? i : flank.knot] += wall ? force : -force;
        }
    }
    return forces;
}

std::vector<Spring> springs_for(const Polyline& line, const Flanking& flanks, double width) {
    const Polyline forces = spacing_forces(flanks, line.size(), width);
    std::vector<Spring> springs;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const std::size_t before = (i == 0 ? line.size() : i) - 1;
        const std::size_t after = i + 1 == line.size() ? 0 : i + 1;
        const Point in = line[i] - line[before];
        const Point out = line[after] - line[i];
        // Corners give way: rounding one opens a gap and saves little time.
        const double bend =
            2 * width * distance(unit(in), unit(out)) / (norm(in) + norm(out) + 1e-9);
        Spring spring{line[i] + forces[i], 1,
                      stiffness * width * width * width * width / (1 + bend * bend)};
        const Flank* wall = wall_beside(flanks[i], width);
        if (wall != nullptr && wall_beside(flanks[before], width) != nullptr &&
            wall_beside(flanks[after], width) != nullptr) {
            spring.target = line[i] + (wall->gap - width / 2) * wall->towards;
            spring.pull = wall_pull;
        }
        springs.push_back(spring);
    }
    return springs;
}

}  // namespace

Stroke relaxed(Stroke stroke, const SegmentGrid& walls, double width) {
    if (stroke.knots.size() < 8) return stroke;  // a dot, which smoothing would shrink away
    Polyline line = stroke.points();
    Flanking flanks(line, stroke.closed, walls, width);
    flanks.search();
    for (int round = 0; round < rounds; ++round) {
        if (round > 0) flanks.track();
        const Polyline goal = smoothed(line, springs_for(line, flanks, width), stroke.closed);
        for (std::size_t i = 0; i < line.size(); ++i)
            line[i] += flanks.permitted(i, goal[i] - line[i], 0.47 * width);
    }
    return stroke_along(line, width, stroke.closed);
}

}  // namespace porepath
