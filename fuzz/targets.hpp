#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace porepath {

struct FuzzTarget {
    std::string name;  // and the extension of its files

    /// May throw `Error`. Any other exception is a fault.
    void (*read)(const std::filesystem::path& file);

    /// Valid inputs to start from.
    std::vector<std::string> seeds;
};

std::vector<FuzzTarget> fuzz_targets();

}  // namespace porepath
