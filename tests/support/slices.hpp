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

/// A plate of polygonal cells, with walls from 0.1 to 1.2 thick.
Slice random_foam(std::uint64_t seed);

/// Thin rings round a hub, a little off centre, and thin ribs across them.
Slice random_wheel(std::uint64_t seed);

/// A star or a gear, often with a bore.
Slice random_gear(std::uint64_t seed);

/// A porous island with rough edges, as from a scan.
Slice random_scan(std::uint64_t seed);

/// Squares of a grid, many of which touch only at their corners.
Slice random_pixels(std::uint64_t seed);

/// A block, and a row of islands from far below one bead across to a few beads.
Slice random_specks(std::uint64_t seed);

/// Islands in the holes of islands.
Slice random_nest(std::uint64_t seed);

}  // namespace porepath
