#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// The slice that the contours of a mesh's shells bound: anticlockwise round bodies, clockwise
/// round pores. Bodies that overlap count once, as do pores, and gaps under a micron are closed.
/// A clockwise contour outside every body is a body that is inside out. Points that lie on a
/// straight line, as the diagonals of triangles leave them, are dropped.
Slice material_within(std::vector<Ring> contours);

}  // namespace porepath
