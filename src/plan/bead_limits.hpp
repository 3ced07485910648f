#pragma once

#include <algorithm>
#include <optional>

namespace porepath {

/// How near the way out and the way back may come, in line widths, if the beads cannot narrow.
inline constexpr double closest_passes = 0.3;

/// How far a bead's centre line may be from the layer below, in line widths. Its edge is still
/// carried at `carried_reach`. The planner keeps to `planned_reach`, which leaves it a footing.
inline constexpr double carried_reach = 0.5;
inline constexpr double planned_reach = 0.35;

/// The width that beads aim at, and their limits.
struct Widths {
    double usual = 0.4;
    double least = 0.4;
    double most = 0.4;

    double clamped(double width) const { return std::clamp(width, least, most); }

    /// Whether a wall of this half thickness has room for four beads of the usual width.
    bool has_room(double radius) const { return radius > 1.95 * usual; }

    /// Half the thinnest wall that is passed there and back. Beads that cannot narrow enough
    /// overlap there, rather than break the stroke.
    double least_radius() const {
        return std::max(std::min(least, (1 + closest_passes) / 2 * usual), 0.6 * least);
    }
};

/// The limits that are not given follow from the usual width.
inline Widths widths_around(double usual, std::optional<double> least = {},
                            std::optional<double> most = {}) {
    return {usual, least.value_or(0.375 * usual), most.value_or(1.75 * usual)};
}

/// What beads can do. Planning, supports, warnings and the report all judge by these.
struct BeadLimits {
    Widths widths = widths_around(0.4);
    double longest_bridge = 10;  // infinite if any will do

    /// A thinner wall gets no bead, so it neither holds anything nor needs to be held.
    double thinnest_printable() const {
        // At constant width, such a wall gets a single bead.
        return widths.least == widths.most ? 0.75 * widths.usual : 2 * widths.least_radius();
    }

    /// A shorter run of loose bead droops, but the layers above make up for it.
    double longest_harmless_run() const {
        return std::clamp(longest_bridge, 2 * widths.usual, 7.5 * widths.usual);
    }
};

}  // namespace porepath
