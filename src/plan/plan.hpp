#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string_view>

#include "geometry/polygon.hpp"
#include "plan/bead_limits.hpp"
#include "plan/finish_options.hpp"
#include "plan/sparse/infill.hpp"
#include "plan/stroke.hpp"
#include "porepath/pattern.hpp"

namespace porepath {

enum class Pattern { adaptive, regions, fermat, contour, zigzag };

/// The patterns' names, in the order of `Pattern`.
std::vector<std::string_view> pattern_names();
std::optional<Pattern> pattern_named(std::string_view name);

class GradedStripes;
class RingIndex;

/// One way to fill the inside.
struct InfillStyle {
    InfillOptions infill;
    std::shared_ptr<const GradedStripes> graded = {};
};

struct PlanOptions {
    Pattern pattern = Pattern::adaptive;
    double line_width = 0.4;  // the spacing of the beads
    std::uint64_t seed = 1;

    // The limits of the `adaptive` pattern's beads; by default those of `widths_around`.
    std::optional<double> least_width = std::nullopt;
    std::optional<double> most_width = std::nullopt;

    double longest_bridge = BeadLimits{}.longest_bridge;

    bool double_webs = false;  // a network of single walls becomes one stroke
    bool single_webs = false;  // walls of one line get one bead, also where they join thicker ones

    FinishOptions finish = {};
    InfillOptions infill = {};
    std::shared_ptr<const GradedStripes> graded = {};  // in place of its straight lines
    std::vector<InfillStyle> styles = {};  // if there are zones: that one, and then theirs
    Box part = {};                         // the box of all layers, to which the infill is fixed

    RegionsOptions regions = {};
    PatternFunction own_pattern = {};  // in place of `pattern`

    Widths widths() const { return widths_around(line_width, least_width, most_width); }
};

/// Material too thin for the pattern to print.
struct Omission {
    Point place;
    double area = 0;
};

struct LayerPlan {
    Strokes strokes;  // in no particular order
    std::vector<Omission> omissions;
    std::vector<int> printed = {};  // the islands of the slice that have a stroke
    Slice no_start = {};            // where a stroke should not start
    Slice lids = {};                // where beads bridge the infill below
    Polyline seams = {};            // where a stroke that cannot hide its start should have it
    Slice strands = {};   // the core for `lay_strands`, once it is known where the nozzle is
    Ring vase_ring = {};  // a spiral vase's one stroke, before it climbs
    std::optional<Omission> unfollowed_hole =
        {};  // of a vase, with the material that it leaves out

    std::int64_t web_strokes = 0;  // that doubling some webs would save

    /// Takes in the plan of another area, but for its `printed`.
    void add(LayerPlan other);
};

/// Where a part is not solid, and where it is solid with straight lines.
struct InfillAreas {
    Slice own;
    Slice below;
    Slice ruled = {};

    /// For each of the `styles`, where it holds in this layer and in the one below.
    std::vector<Slice> zones = {};
    std::vector<Slice> zones_below = {};

    std::map<int, std::vector<Ring>> ribs =
        {};  // by style, if they have been fitted to those below
};

/// Fills a slice. No stroke crosses itself or another, and the beads stay inside the slice.
/// The result depends on nothing but the arguments. `layer` counts from zero.
/// `ground` is what the beads can rest on; without it, all are taken to be held. Closed strokes
/// must keep their direction.
LayerPlan plan_layer(const Slice& slice, const PlanOptions& options, int layer,
                     const Slice* ground = nullptr, const InfillAreas& infill = {});

/// The plan's strokes and its strands, for a nozzle that comes from far away.
Strokes all_strokes(LayerPlan plan, const PlanOptions& options, int layer);

}  // namespace porepath
