#pragma once

// Each runs in the current folder and rewrites its part of docs/benchmarks.md.
namespace porepath::bench {

/// Every pattern and four set-ups of other slicers on ten porous slices: the paper's evaluation.
void compare_patterns();

/// Walls, solid layers and 20% infill, beside other slicers.
void compare_sparse();
void compare_pastes();

/// Slicing with four zones, beside the same part with none.
void time_zones();

/// Curved layers, beside flat ones on the same mesh.
void time_curved();

/// What building and cutting an implicit model cost, and how that grows.
void time_models();

/// A gyroid from the command to G-code, beside PrusaSlicer on its mesh.
void time_lattices();

/// The predicted strength of each pattern: the paper's table 3.
void compare_strength();

/// How the solver's time and memory grow, and what optimising gains.
void time_solver();

/// Stokes flow beside OpenFOAM on the same voxels, and on eight times as many.
void time_flow();

/// The figures of `info` and `flow`, beside closed forms.
void measure_accuracy();

/// Time and memory beside other slicers, and how the time follows the area and the threads.
void time_slicing();

/// Jobs that could be slow, each beside a plain one, and some at ten times the area.
void time_jobs();

/// A huge mesh, a tall model and a layer with very many holes.
void measure_scale();

/// The hot loops, one by one. It only prints its figures.
void time_kernels();

}  // namespace porepath::bench
