#pragma once

#include <algorithm>

namespace porepath {

/// The width that beads aim at, and their limits.
struct Widths {
    double usual = 0.4;
    double least = 0.4;
    double most = 0.4;

    double clamped(double width) const { return std::clamp(width, least, most); }

    /// Half the thinnest wall that is passed there and back. Beads that cannot narrow enough
    /// overlap there, rather than break the stroke.
    double least_radius() const { return std::max(std::min(least, 0.65 * usual), 0.6 * least); }
};

}  // namespace porepath
