#pragma once

#include "plan/plan.hpp"

namespace porepath {

/// Connected Fermat spirals (Zhao et al. 2016): the offsets of all rings, wound into one closed
/// stroke of constant width.
LayerPlan plan_fermat(const Island& island, const PlanOptions& options, int layer);

}  // namespace porepath
