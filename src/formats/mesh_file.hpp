#pragma once

#include <filesystem>

#include "solid/mesh.hpp"

namespace porepath {

/// Reads a mesh in the format that its extension names. Throws `Error`, naming the file, the place
/// and the cause, if it is missing, empty, damaged, not finite or without volume.
Mesh read_mesh(const std::filesystem::path& path);

}  // namespace porepath
