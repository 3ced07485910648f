#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// How one point of a line is held while the line is smoothed.
struct Spring {
    Point target;
    double pull = 1;       // towards the target, per mm of line
    double stiffness = 0;  // against bending here, in mm^4
};

/// The line that minimises the integral of pull x distance^2 + stiffness x curvature^2, with one
/// spring for each point. Lengths along the line are taken as they are now.
Polyline smoothed(const Polyline& line, const std::vector<Spring>& springs, bool closed);

}  // namespace porepath
