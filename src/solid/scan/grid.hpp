#pragma once

#include "solid/scan/stack.hpp"
#include "solid/scan/voxels.hpp"

namespace porepath {

/// The planes of a scan on a grid with square corners and even steps.
struct EvenStack {
    Planes planes;
    std::array<int, 3> counts;
    std::array<Point3, 3> steps;
    bool is_resampled = false;
};

/// Interpolates a stack of `counts` voxels if its planes are unevenly spaced or lean, as under a
/// tilted gantry. The corners that this adds are NaN. Throws `Error` if the steps span no space.
EvenStack evened(const Stack& stack, std::array<int, 3> counts);

inline double component(Point3 p, int axis) { return std::array{p.x, p.y, p.z}[axis]; }

/// Which of x, y and z each of the stack's axes is nearest to.
std::array<int, 3> nearest_axes(const std::array<Point3, 3>& steps);

/// Turns the stack onto those axes, without mirroring it. The material is where `scale` times a
/// value's excess over `level` is positive, and that is 1 from plain air to plain material.
Voxels upright_voxels(const EvenStack& stack, double level, double scale);

inline constexpr std::int64_t most_pixels = 100'000'000;    // in one image
inline constexpr std::int64_t most_voxels = 2'000'000'000;  // in a stack

/// Throws `Error` with the cause alone if such a stack would be empty or too large.
void check_stack_size(double width, double height, double planes);

}  // namespace porepath
