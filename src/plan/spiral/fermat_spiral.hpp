#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// A line from entry to exit, and the closed loops that fill what it leaves. Nothing crosses.
struct Spiral {
    Polyline line;
    std::vector<Ring> loops;
};

/// Fills `outline` from `entry` to `exit`, which lie on it (Zhai and Chen, section 4.4).
///
/// Two arms start at those points and wind inwards the way the outline runs. Each steps one loop
/// in just before it would meet the other. In a region with one minimum they meet at the centre.
/// Where the offsets split, an extra pass along the last whole loop connects them, and the minima
/// beside that pass are returned as loops, for `join_loops` to wind into the line.
Spiral fermat_spiral(const Ring& outline, Point entry, Point exit, double width);

}  // namespace porepath
