#pragma once

#include "plan/plan.hpp"

namespace porepath {

/// The offsets of all rings, each a stroke of its own.
LayerPlan plan_contour(const Island& island, const PlanOptions& options, int layer);

}  // namespace porepath
