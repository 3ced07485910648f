#pragma once

#include <array>

#include "geometry/polygon.hpp"
#include "geometry/segment_grid.hpp"

namespace porepath {

/// What lies nearest to one side of a knot: another pass of the stroke, or a wall.
struct Flank {
    static constexpr int nothing = -1;
    static constexpr int wall = -2;

    int knot = nothing;  // the nearest knot of that pass
    double gap = infinity;
    Point towards;  // at length one
};

using Flanks = std::array<Flank, 2>;  // left, then right

/// The flanks of every knot of an evenly sampled line, while the line is being moved.
class Flanking {
public:
    /// Passes are sought within 2.5 widths, and walls within half of that.
    Flanking(const Polyline& line, bool closed, const SegmentGrid& walls, double width);

    const Flanks& operator[](std::size_t knot) const { return flanks_[knot]; }

    /// Looks all round each knot.
    void search();

    /// Follows the passes that were found, which is quicker and enough after a small move.
    void track();

    /// `move`, cut short so that the knot goes at most a third of the way to another pass, and
    /// keeps `clearance` from the walls. If all knots move so, none can cross a pass.
    Point permitted(std::size_t knot, Point move, double clearance) const;

    int before(int i) const { return i > 0 ? i - 1 : closed_ ? count_ - 1 : 0; }
    int after(int i) const { return i + 1 < count_ ? i + 1 : closed_ ? 0 : i; }

private:
    void search_round(int i, const PointGrid& grid);
    void measure(int i, Flank& flank) const;

    const Polyline& line_;
    int count_;
    bool closed_;
    const SegmentGrid& walls_;
    double width_;
    std::vector<Flanks> flanks_;
};

}  // namespace porepath
