#pragma once

// Each runs in the current folder and rewrites its part of docs/benchmarks.md.
namespace porepath::bench {

/// Every pattern and four set-ups of other slicers on ten porous slices: the paper's evaluation.
void compare_patterns();

/// What building and cutting an implicit model cost, and how that grows.
void time_models();

}  // namespace porepath::bench
