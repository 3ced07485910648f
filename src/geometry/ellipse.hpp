#pragma once

#include <optional>
#include <vector>

#include "geometry/point.hpp"

namespace porepath {

struct Ellipse {
    Point centre;
    Point axis;        // the direction of the long axis, at length one
    double major = 0;  // half the long axis
    double minor = 0;
};

/// The conic with the least squared algebraic distance to the points, under the constraint
/// 4ac - b^2 = 1 that makes it an ellipse. Nothing if the points lie on a line.
std::optional<Ellipse> fit_ellipse(const std::vector<Point>& points);

/// The distance from `p`, inside or outside, to the ellipse's curve.
double distance(const Ellipse& ellipse, Point p);

}  // namespace porepath
