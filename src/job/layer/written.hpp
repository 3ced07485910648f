#pragma once

#include "job/layer/printed.hpp"

namespace porepath {

/// A printed layer of one copy, with its G-code.
struct WrittenLayer {
    PrintedLayer layer;
    int copy = 0;
    MoveTotals totals = {};
    double planned_mm3 = 0;   // of the part's beads
    double extruded_mm3 = 0;  // the same, as they come out
    double simulated_seconds = 0;
    std::string gcode = {};
};

WrittenLayer written(PrintedLayer layer, const Job& job, int copy);

}  // namespace porepath
