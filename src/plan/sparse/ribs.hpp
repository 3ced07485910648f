#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// The middle lines of a wall that has room for ribs, from junction to junction.
std::vector<Polyline> rib_axes(const Island& wall, double line_width);

/// Lays a zigzag along the middle of each wall, which touches its two faces in turn. Each layer's
/// feet are put over those of the layer before, so the ribs stack as the wall leans.
class RibLayers {
public:
    /// Where the zigzag touches a face, as the point of the wall's middle that is opposite.
    struct Foot {
        Point middle;
        Point towards;  // the face
    };

    /// Ribs are `spacing` apart along the middle of the wall where they begin.
    RibLayers(double spacing, double line_width) : spacing_(spacing), width_(line_width) {}

    /// The loops for the next layer, whose centre lines stay in `core`. A wall that is a ring gets
    /// one. Any other has no way back but along a face, so it gets a row of triangles.
    std::vector<Ring> next(const Slice& core);

private:
    double spacing_;
    double width_;
    std::vector<Foot> feet_;  // of the latest layer
};

}  // namespace porepath
