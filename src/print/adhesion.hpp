#pragma once

#include "geometry/polygon.hpp"
#include "plan/stroke.hpp"

namespace porepath {

struct AdhesionOptions {
    int skirts = 1;
    double skirt_distance = 3;  // from the part or its brim
    double brim_width = 0;      // rounded to whole beads
};

/// Loops that touch the outside of the first layer, to hold it down.
Strokes brim(const Slice& first_layer, const AdhesionOptions& options, double line_width);

/// Loops that stand clear of the first layer and its brim, to start the flow.
Strokes skirt(const Slice& first_layer, const AdhesionOptions& options, double line_width);

/// How far brim and skirt reach beyond the first layer.
double adhesion_reach(const AdhesionOptions& options, double line_width);

}  // namespace porepath
