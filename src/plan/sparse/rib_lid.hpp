#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// Loops of beads side by side, which bridge a wall from face to face. Their centre lines stay in
/// `core`. A ring gets one zigzag. Any other wall gets a loop for each two beads, since a zigzag
/// would stop short of its ends and forks.
std::vector<Ring> rib_lid(const Slice& core, double line_width);

}  // namespace porepath
