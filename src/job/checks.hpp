#pragma once

#include <filesystem>
#include <vector>

// Checks of a request that every command shares. They throw `Error`.
namespace porepath {

/// `layer` counts from 1.
void check_layer(int layer, std::string_view source, int layers);

/// No output may be an input or another output. Empty paths are passed over.
void check_outputs(const std::vector<std::filesystem::path>& inputs,
                   const std::vector<std::filesystem::path>& outputs);

}  // namespace porepath
