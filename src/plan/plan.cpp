#include "plan/plan.hpp"

#include "geometry/clip.hpp"

namespace porepath {

std::vector<std::string_view> pattern_names() { return {"regions"}; }

std::optional<Pattern> pattern_named(std::string_view name) {
    const auto names = pattern_names();
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) return std::nullopt;
    return static_cast<Pattern>(found - names.begin());
}

LayerPlan plan_layer(const Slice& slice, const PlanOptions& options, int /*layer*/) {
    const double width = options.line_width;
    LayerPlan plan;
    for (Slice inset = offset(slice, -width / 2, 0.01); !inset.empty();
         inset = offset(inset, -width, 0.01)) {
        for (Island& island : inset) {
            for (Ring& ring : island.rings) {
                ring = simplified_ring(ring, 0.005);
                Stroke& stroke = plan.strokes.emplace_back(Stroke{{}, true});
                for (const Point p : ring) stroke.knots.push_back({p, width});
            }
        }
    }
    return plan;
}

}  // namespace porepath
