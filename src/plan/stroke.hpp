#pragma once

#include <span>
#include <vector>

#include "geometry/polygon.hpp"

namespace porepath {

/// A point of a centre line, and the width of the bead that leaves it.
struct Knot {
    Point at;
    double width = 0;
};

/// A bead laid without a break. It may be printed in either direction. A closed stroke has one
/// more bead, from its last knot to its first, and may start anywhere.
struct Stroke {
    std::vector<Knot> knots;
    bool closed = false;

    /// Bead `i` runs from knot `i` to the next.
    std::size_t beads() const { return closed || knots.empty() ? knots.size() : knots.size() - 1; }
    Segment bead(std::size_t i) const {
        return {knots[i].at, knots[i + 1 == knots.size() ? 0 : i + 1].at};
    }

    Polyline points() const {
        Polyline line;
        line.reserve(knots.size());
        for (const Knot& knot : knots) line.push_back(knot.at);
        return line;
    }
};

/// A stroke of one width along `points`.
inline Stroke stroke_along(const Polyline& points, double width, bool closed) {
    Stroke stroke{{}, closed};
    for (const Point p : points) stroke.knots.push_back({p, width});
    return stroke;
}

using Strokes = std::vector<Stroke>;

inline std::size_t knots_in(std::span<const Stroke> strokes) {
    std::size_t count = 0;
    for (const Stroke& stroke : strokes) count += stroke.knots.size();
    return count;
}

/// Every bead's centre line, stroke by stroke.
inline std::vector<Segment> beads_of(std::span<const Stroke> strokes) {
    std::vector<Segment> beads;
    beads.reserve(knots_in(strokes));
    for (const Stroke& stroke : strokes) {
        for (std::size_t i = 0; i < stroke.beads(); ++i) beads.push_back(stroke.bead(i));
    }
    return beads;
}

}  // namespace porepath
