#pragma once

#include "solid/field/model.hpp"
#include "solid/voxel/mask.hpp"

namespace porepath {

/// A shape in the cells of a mask, with the places of its walls between them.
struct LevelSet {
    Mask mask;                  // its material is where the values are at most 0
    std::vector<float> values;  // at each cell's middle; near a wall they grow as its distance does
    bool is_stepped = false;    // the walls are the faces of the cells

    /// From the material of a mask alone.
    static LevelSet stepped(Mask mask);

    /// From slices. `grid` gives the cells, and has no flags yet.
    static LevelSet of_solid(Mask grid, const Solid& solid);

    /// From the model's own functions. `to_model` leads there from the grid's coordinates.
    static LevelSet of_model(Mask grid, const PorousModel& model, const Transform& to_model);

    /// The share of a cell that is material.
    float fill(int x, int y, int z) const;

    /// Whether the cell, or one of the six round it, is `Mask::within` and has its middle in air.
    bool is_by_inner_air(int x, int y, int z) const;
};

}  // namespace porepath
