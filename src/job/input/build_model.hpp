#pragma once

#include "design/boundary/known_fit.hpp"
#include "design/load/optimise.hpp"
#include "formats/model/model_file.hpp"
#include "porepath/part.hpp"
#include "solid/field/primitive.hpp"
#include "solid/self_support/self_supporting.hpp"

namespace porepath {

/// What the printer asks of a model.
struct PrintLimits {
    OverhangLimit layers = {};
    std::optional<double> max_overhang = {};  // in degrees; it gives the pores roofs
    double sink = 0;
    bool must_print = false;  // what is too fine for any bead is then refused
};

/// Turns and scales the shape as `placement` says, and then makes it porous, so that pores and
/// walls have their sizes in the print. Throws `Error` if the options make no sense or cannot be
/// met.
SavedModel build_model(Primitive shape, const Placement& placement, const ModelOptions& options,
                       const PrintLimits& limits, const RunOptions& run);

/// The same for a mesh, to which a spline is fitted.
SavedModel build_model(Mesh shape, const Placement& placement, const ModelOptions& options,
                       const PrintLimits& limits, const RunOptions& run, KnownFit& known);

/// The primitive turned and scaled at the origin, and the transform that does so.
std::pair<Primitive, Transform> placed_primitive(Primitive shape, const Placement& placement);

/// From an input's coordinates to its model's, given its box after `turning`. Throws `Error` if
/// that is too large or too small.
Transform to_model(const Box3& box, Placement placement);

/// Where the structure of one zone lies in its design.
struct Territory {
    std::function<bool(Point3)> holds;
    /// That region alone, less such a skin of the part.
    std::function<Host(double skin)> own_host = {};
    decltype(LoadStudy::in_design) in_design;
    Transform from_file = {};  // for listed pores
    bool has_skin = false;     // round the region, to be added to its structure later
};

/// The structure for a territory of the host, with its loose pieces.
SavedModel build_structure(const Host& host, ModelOptions options, const Territory& territory,
                           const PrintLimits& limits, const RunOptions& run);

/// What the options ask a model to be optimised for, if anything.
std::optional<LoadStudy> study_of(const ModelOptions& options, const PrintLimits& limits,
                                  const RunOptions& run);

}  // namespace porepath
