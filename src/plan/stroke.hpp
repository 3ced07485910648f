#pragma once

#include <vector>

#include "geometry/point.hpp"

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
};

using Strokes = std::vector<Stroke>;

}  // namespace porepath
