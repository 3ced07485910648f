#pragma once

#include "print/moves.hpp"

namespace porepath {

/// How a firmware limits the speed through a corner.
enum class Cornering {
    junction_deviation,  // as if on an arc that strays a fixed distance from the corner
    jerk,                // each axis may change its speed at once, by up to `corner_speed`
};

struct Dynamics {
    double acceleration = 1000;  // mm/s²
    double corner_speed = 5;     // mm/s through a right angle between the axes
    Cornering cornering = Cornering::junction_deviation;
};

/// The simulated time from rest to rest: trapezoidal speed profiles, with unlimited look-ahead.
/// The nozzle stops for a move of the filament alone.
double simulated_seconds(const Moves& moves, const Dynamics& dynamics);

}  // namespace porepath
