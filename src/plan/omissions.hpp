#pragma once

#include "plan/plan.hpp"

namespace porepath {

/// All of `piece`, at a place on it.
Omission omission_of(const Island& piece);

/// The parts of an island that beads within its `core` cannot cover. The tips of corners, at less
/// than a square of the width, do not count; a whole island always does.
std::vector<Omission> beyond_reach(const Island& island, const Slice& core, double width);

}  // namespace porepath
