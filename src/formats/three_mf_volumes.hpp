#pragma once

#include <map>
#include <vector>

#include "formats/xml_package.hpp"

namespace porepath {

/// A helper is a modifier, or an enforcer or blocker of supports: it only changes settings.
enum class VolumeRole { body, negative, helper };

struct TriangleRange {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    VolumeRole role = VolumeRole::body;
};

struct ObjectVolumes {
    std::map<std::uint32_t, VolumeRole> components;  // by their ids: Bambu Studio and OrcaSlicer
    std::vector<TriangleRange> ranges;               // of its own mesh: PrusaSlicer
};

/// What slicers' projects say of the parts of each object of the main model file, by its id.
std::map<std::uint32_t, ObjectVolumes> read_volumes(XmlPackage& package);

}  // namespace porepath
