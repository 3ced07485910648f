#pragma once

#include "elastic/problem.hpp"

namespace porepath {

/// How an unfinished print stands on the bed under its own weight.
struct Stability {
    double height = 0;           // in mm
    double yielding = infinity;  // by how much its weight can be multiplied before it yields
    double buckling = infinity;  // and before it buckles

    double margin() const { return std::min(yielding, buckling); }
};

/// The lowest height at which it falls, or if there is none the one at which it is nearest to that.
/// It tries six heights, and halves the step before the first that falls.
Stability first_to_fall(const Body& body, const std::vector<Material>& materials,
                        const std::function<void(double share_done)>& on_progress);

}  // namespace porepath
