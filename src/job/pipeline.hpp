#pragma once

#include <functional>

#include "job/layer.hpp"

namespace porepath {

/// Takes every layer through its steps on at most `threads` threads (0 for all cores), with only a
/// few in memory. `deliver` gets them one at a time, in order; if it throws, the run stops.
void run_layers(const Job& job, Point3 start, int threads,
                const std::function<void(const Layer&)>& deliver);

}  // namespace porepath
