#include "plan/finish/balance.hpp"

#include "plan/finish/flanks.hpp"
#include "plan/finish/smooth.hpp"

namespace porepath {
namespace {

// The stiffness of each round, in widths^4. Early rounds shape the line and later ones close gaps.
constexpr std::array stiffnesses{0.35, 0.27, 0.2, 0.13, 0.07};
constexpr double shift_gain = 0.85;
constexpr double growth_gain = 0.9;
constexpr double pressure = 0.08;

/// What the spaces on either side of a knot ask of it.
struct Demand {
    Point shift;
    double width = 0;
    bool outer = false;
};

class Balancer {
public:
    Balancer(const Stroke& stroke, const SegmentGrid& walls, const Widths& limits)
        : limits_(limits),
          closed_(stroke.closed),
          line_(stroke.points()),
          flanks_(line_, closed_, walls, limits.usual),
          next_widths_(line_.size()),
          springs_(line_.size()) {
        for (const Knot& knot : stroke.knots) widths_.push_back(knot.width);
    }

    Stroke run() {
        flanks_.search();
        for (const double stiffness : stiffnesses) {
            move(stiffness);
            flanks_.track();
        }
        Stroke stroke{{}, closed_};
        for (int i = 0; i < count_; ++i) stroke.knots.push_back({line_[i], demand_on(i).width});
        return stroke;
    }

private:
    /// Two beads share the space between them, and the narrower presses into the wider one's room,
    /// which spreads spare width over several lanes.
    Demand demand_on(int i) const {
        const double own = widths_[i];
        Demand demand{
            {}, own, flanks_[i][0].knot == Flank::wall || flanks_[i][1].knot == Flank::wall};
        double widest = infinity;
        for (const Flank& flank : flanks_[i]) {
            if (flank.knot == Flank::nothing) continue;
            const bool wall = flank.knot == Flank::wall;
            const double gap = wall           ? wall_gap(i, flank)
                               : demand.outer ? mitred_gap(i, flank)
                                              : flank.gap;
            const double other = wall ? 0 : widths_[flank.knot];
            const double spare =
                std::min(gap - (own + other) / 2, 0.4 * limits_.usual) * (wall ? 0.62 : 0.5);
            demand.shift += (wall ? spare : spare + pressure * (other - own)) * flank.towards;
            demand.width += growth_gain * spare;
            if (wall) widest = std::min(widest, 2 * gap + 0.05 * limits_.usual);
        }
        demand.width = limits_.clamped(std::min(demand.width, widest));
        return demand;
    }

    /// The smooth curve that the knots stand for cuts inside a bend, towards a wall that it goes
    /// round.
    double wall_gap(int i, const Flank& flank) const {
        const Point inwards = line_[flanks_.before(i)] + line_[flanks_.after(i)] - 2 * line_[i];
        return flank.gap - std::max(0.0, dot(inwards, flank.towards) / 8);
    }

    /// Inside a corner, beads that meet edge to edge are farther apart than their widths. Closing
    /// that distance would blunt the outline.
    double mitred_gap(int i, const Flank& flank) const {
        const Point in = unit(line_[i] - line_[flanks_.before(i)]);
        const Point out = unit(line_[flanks_.after(i)] - line_[i]);
        if (dot(in, out) > 0.5 || dot(flank.towards, out - in) < 0) return flank.gap;
        return flank.gap * std::sqrt((1 + std::max(dot(in, out), 0.0)) / 2);
    }

    /// Corners give way, above all those of the outline: rounding one opens a gap and saves little
    /// time.
    double firmness(int i, bool outer) const {
        const Point in = line_[i] - line_[flanks_.before(i)];
        const Point out = line_[flanks_.after(i)] - line_[i];
        const double per_lengths = 1 / std::sqrt(dot(in, in) * dot(out, out) + 1e-24);
        const double bend =
            5.6 * limits_.usual * limits_.usual * (1 - dot(in, out) * per_lengths) * per_lengths;
        return 1 / (1 + (outer ? 5 : 1) * bend * (1 + bend / 12));
    }

    void move(double stiffness) {
        const double square = limits_.usual * limits_.usual;
        for (int i = 0; i < count_; ++i) {
            const auto [shift, width, outer] = demand_on(i);
            springs_[i] = {line_[i] + shift_gain * shift, outer ? 1.5 : 1,
                           stiffness * square * square * firmness(i, outer)};
            next_widths_[i] = width;
        }
        const Polyline goal = smoothed(line_, springs_, closed_);
        for (int i = 0; i < count_; ++i)
            line_[i] += flanks_.permitted(i, goal[i] - line_[i], limits_.least / 2);
        widths_.swap(next_widths_);
    }

    Widths limits_;
    bool closed_;
    Polyline line_;
    int count_ = static_cast<int>(line_.size());
    Flanking flanks_;
    std::vector<double> widths_;
    std::vector<double> next_widths_;
    std::vector<Spring> springs_;
};

}  // namespace

Stroke balanced(const Stroke& stroke, const SegmentGrid& walls, const Widths& widths) {
    // Smoothing would shrink a dot away.
    return stroke.knots.size() < 8 ? stroke : Balancer(stroke, walls, widths).run();
}

}  // namespace porepath
