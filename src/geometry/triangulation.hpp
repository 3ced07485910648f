#pragma once

#include "geometry/delaunay.hpp"
#include "geometry/polygon.hpp"

namespace porepath {

/// The Delaunay triangles between points along an island's rings. Their circumcentres trace its
/// medial axis, and their inner edges are chords from wall to wall.
struct Triangulation {
    Delaunay mesh;
    std::vector<char> inside;  // for each triangle

    bool is_inside(int edge) const { return edge != Delaunay::none && inside[edge / 3] != 0; }
    /// Whether the half-edge is part of a ring, with the material on its left.
    bool is_wall(int edge) const { return is_inside(edge) && !is_inside(mesh.twin(edge)); }
    bool is_chord(int edge) const { return is_inside(edge) && is_inside(mesh.twin(edge)); }
    Segment segment(int edge) const {
        return {mesh.point(mesh.tail(edge)), mesh.point(mesh.head(edge))};
    }
};

/// Walls are at most `spacing` long. They are shorter where that keeps the circumcentres inside,
/// which holds wherever the material is thicker than a tenth of the spacing. Rings may touch.
Triangulation triangulate(const Island& island, double spacing);

/// Numbers the triangles inside first, depth first across the chords, and returns how many they
/// are. A large island is taken a square at a time, so that triangles that are near each other are
/// near in memory too.
int number_along_axis(Triangulation& triangles);

}  // namespace porepath
