#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <optional>

#include "porepath/settings.hpp"

namespace porepath {

class Solid;

/// How a part is put on the bed: turned, scaled, then moved. Its lowest point rests on z = 0.
struct PartOptions {
    std::array<double, 3> rotation{};  // degrees anticlockwise about x, then y, then z
    double scale = 1;
    std::optional<double> size;                   // the longest side, in mm; overrides `scale`
    std::optional<std::array<double, 2>> center;  // of the bounding box; by default the bed's
};

/// A shape in its place on the bed. It never changes, and copies are cheap.
class Part {
public:
    /// Throws `Error` if the file cannot be read as a solid.
    Part(const std::filesystem::path& file, const Settings& settings,
         const PartOptions& options = {});

    const std::filesystem::path& source() const { return source_; }

    /// The bounding box's sides along x, y and z, in mm.
    std::array<double, 3> size() const;

    /// For the library's own use.
    const Solid& solid() const { return *solid_; }

private:
    std::filesystem::path source_;
    std::shared_ptr<const Solid> solid_;
};

}  // namespace porepath
