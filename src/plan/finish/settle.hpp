#pragma once

#include "plan/stroke.hpp"

namespace porepath {

/// Rounds the knots to the 0.001 mm of G-code, and makes sure on those final coordinates that
/// nothing crosses. Two passes of one stroke that cross, having all but touched, swap ends, which
/// leaves it one stroke; of two strokes, one draws back.
Strokes settled(Strokes strokes, double width);

}  // namespace porepath
