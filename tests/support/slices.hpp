#pragma once

#include <cstdint>

#include "geometry/polygon.hpp"

// Seeded slices for tests and benchmarks. Sizes are in millimetres.
namespace porepath {

Island rectangle(double width, double height);

/// A rounded outline about `size` across, with up to `holes` elliptic holes that leave walls of at
/// least `wall`.
Island random_porous_island(std::uint64_t seed, double size = 24, int holes = 10, double wall = 1);

/// A square plate with `count` by `count` equal round holes, `wall` apart.
Island hole_grid(int count, double pitch, double wall);

/// Overlapping bars, wedges and discs less others, with slivers, spikes and near touches of every
/// size, and often several islands.
Slice random_jumble(std::uint64_t seed, double size = 16);

}  // namespace porepath
