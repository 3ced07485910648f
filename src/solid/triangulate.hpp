#pragma once

#include <span>

#include "solid/mesh.hpp"

namespace porepath {

/// Splits a roughly planar face, convex or not, into triangles that index its corners and keep
/// its direction. Even if the face crosses itself, their boundary is the face's boundary.
std::vector<Triangle> triangulate(std::span<const Vertex> face);

}  // namespace porepath
