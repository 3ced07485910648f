#pragma once

#include <string>

#include "plan/plan.hpp"

// Random slices of all kinds, and what the default pattern promises for each.
namespace porepath {

struct SoakCase {
    std::string name;  // the seed, the kind of shape and the options
    Slice slice;
    PlanOptions options;
    int layer = 0;
};

/// Consecutive seeds take the kinds of shape in turn. A shape's size follows the line width.
SoakCase soak_case(std::uint64_t seed);

struct SoakResult {
    std::string faults;  // exceptions, crossings, extra strokes and spill; empty for a sound plan
    double gap_share = 0;
};

SoakResult soak(const SoakCase& trial);

}  // namespace porepath
