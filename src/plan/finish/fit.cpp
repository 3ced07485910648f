#include "plan/finish/fit.hpp"

namespace porepath {
namespace {

// In radians. Junction deviation lets a usual printer take `free_turn` at full speed, and
// `bend_turn` / sqrt(r) at the speed that a bend of radius r mm allows anyway.
constexpr double free_turn = 0.11;
constexpr double bend_turn = 0.18;
constexpr double corner_turn = 1.2;
constexpr double tolerance_share = 0.025;  // of the width

/// Draws beads along a curve that it is given piece by piece.
class Fitter {
public:
    Fitter(Point start, double tolerance) : tolerance_(tolerance), last_(start) {
        points_.push_back(start);
    }

    /// The parabola from the last point to `end`, with its tangents through `control`.
    void bend(Point control, Point end, double turn) {
        const Point start = last_;
        const double radius = (distance(start, control) + distance(control, end)) / (turn + 1e-9);
        const double needed = turn / std::max(free_turn, bend_turn / std::sqrt(radius));
        double done = 0;
        while (used_ + needed - done >= 1) {
            done += 1 - used_;
            const double share = done / needed;
            line(lerp(lerp(start, control, share), lerp(control, end, share), share));
            knot();
        }
        line(end);
        used_ += needed - done;
    }

    /// Ends the bead at the last point if it could not reach `to` and still pass near the others.
    void line(Point to) {
        if (heading_ != Point{}) {
            const double slope =
                cross(heading_, to - points_.back()) / dot(heading_, to - points_.back());
            if (!(slope >= lowest_ && slope <= highest_)) knot();
        }
        const Point step = to - points_.back();
        if (heading_ == Point{} && norm(step) > tolerance_) heading_ = unit(step);
        if (const double ahead = dot(heading_, step); ahead > 0) {
            lowest_ = std::max(lowest_, (cross(heading_, step) - tolerance_) / ahead);
            highest_ = std::min(highest_, (cross(heading_, step) + tolerance_) / ahead);
        }
        last_ = to;
    }

    void knot() {
        if (last_ != points_.back()) points_.push_back(last_);
        heading_ = {};
        lowest_ = -infinity;
        highest_ = infinity;
        used_ = 0;
    }

    const Polyline& points() const { return points_; }

private:
    double tolerance_;
    Polyline points_;
    Point last_;
    Point heading_;  // a bead from the last knot must have a slope to this within the next two
    double lowest_ = -infinity;
    double highest_ = infinity;
    double used_ = 0;  // the share of one bead's turning since the last knot
};

}  // namespace

Stroke fitted(const Stroke& stroke, double width) {
    const std::size_t count = stroke.knots.size();
    if (count < 3) return stroke;
    Fitter fitter(stroke.closed ? stroke.bead(0).at(0.5) : stroke.knots[0].at,
                  tolerance_share * width);
    fitter.line(stroke.bead(0).at(0.5));
    for (std::size_t i = 1; i < (stroke.closed ? count + 1 : count - 1); ++i) {
        const Segment in = stroke.bead(i - 1);
        const Segment out = stroke.bead(i % count);
        const double turn = std::abs(angle_between(in.to - in.from, out.to - out.from));
        if (turn > corner_turn) {
            fitter.line(out.from);
            fitter.knot();
            fitter.line(out.at(0.5));
        } else {
            fitter.bend(out.from, out.at(0.5), turn);
        }
    }
    if (!stroke.closed) fitter.line(stroke.knots.back().at);
    fitter.knot();
    Stroke result = stroke_along(fitter.points(), width, stroke.closed);
    if (stroke.closed) result.knots.pop_back();
    return result;
}

}  // namespace porepath
