#pragma once

#include "job/config.hpp"
#include "plan/plan.hpp"
#include "print/order.hpp"
#include "solid/solid.hpp"

// The three steps that take one layer from the solid to text. Only the middle one depends on the
// layer before.
namespace porepath {

struct Job {
    const Solid& solid;
    Config config;
    PlanOptions plan;
    int layers = 0;
};

struct Layer {
    int index = 0;

    Slice slice;
    std::vector<Omission> omissions;
    std::size_t strokes = 0;         // the part's
    std::vector<TrackOrder> groups;  // skirt, brim and part, printed one after the other

    Point3 start;
    Tracks tracks;

    MoveTotals totals;
    std::string gcode;
};

/// Cuts the solid and plans the beads.
void prepare(Layer& layer, const Job& job);

/// Orders the beads for a nozzle that comes from `start`, and returns where it ends.
Point3 order(Layer& layer, Point3 start, const Job& job);

/// Makes the moves and their G-code.
void format(Layer& layer, const Job& job);

}  // namespace porepath
