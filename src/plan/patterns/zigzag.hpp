#pragma once

#include "plan/plan.hpp"

namespace porepath {

/// One bead along every ring, then scan lines joined end to end where they can be. They run at 45
/// degrees, and turn by a right angle from layer to layer.
LayerPlan plan_zigzag(const Island& island, const PlanOptions& options, int layer);

}  // namespace porepath
