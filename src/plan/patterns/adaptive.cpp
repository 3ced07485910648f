#include "plan/patterns/adaptive.hpp"

#include "plan/core.hpp"
#include "plan/finish/balance.hpp"
#include "plan/finish/fit.hpp"
#include "plan/finish/settle.hpp"
#include "plan/patterns/fermat.hpp"
#include "plan/skeleton/level_loops.hpp"
#include "plan/skeleton/thin_parts.hpp"
#include "plan/spiral/join.hpp"
#include "plan/spiral/resample.hpp"

namespace porepath {
namespace {

Widths widths_of(const PlanOptions& options) {
    const double width = options.line_width;
    return {width, options.least_width.value_or(0.375 * width),
            options.most_width.value_or(1.75 * width)};
}

}  // namespace

Lanes lay_lanes(const Island& island, const PlanOptions& options) {
    const Widths widths = widths_of(options);
    Island plain;
    for (const Ring& ring : island.rings) {
        Ring fewer = simplified_ring(ring, 0.01 * widths.usual);
        plain.rings.push_back(fewer.size() < 3 ? ring : fewer);
    }
    Skeleton skeleton = skeleton_of(plain, 1.25 * widths.usual);
    std::vector<Depth> depths = node_depths(skeleton, widths);
    Strokes loops = level_loops(skeleton, depths, widths);
    loops = resampled(loops, widths.usual);
    std::erase_if(loops, [](const Stroke& loop) { return loop.knots.size() < 3; });
    return {std::move(skeleton), std::move(depths), std::move(loops)};
}

LayerPlan plan_adaptive(const Island& island, const PlanOptions& options, int layer) {
    const double width = options.line_width;
    // Lanes that can neither widen nor narrow are the plain offsets.
    if (widths_of(options).least == widths_of(options).most)
        return plan_fermat(island, options, layer);
    const Lanes lanes = lay_lanes(island, options);
    if (lanes.loops.empty()) return {{}, {omission_of(island)}};
    const SegmentGrid walls(edges(island), width);
    Strokes strokes = join_loops(lanes.loops, walls, width, layer);
    for (Stroke& stroke : strokes)
        stroke = fitted(balanced(stroke, walls, widths_of(options)), width);
    return {settled(std::move(strokes), width), thin_parts(lanes.skeleton, lanes.depths, width)};
}

}  // namespace porepath
