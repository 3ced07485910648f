#include "plan/plan.hpp"

#include "plan/regions.hpp"

namespace porepath {

std::vector<std::string_view> pattern_names() { return {"regions"}; }

std::optional<Pattern> pattern_named(std::string_view name) {
    const auto names = pattern_names();
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) return std::nullopt;
    return static_cast<Pattern>(found - names.begin());
}

LayerPlan plan_layer(const Slice& slice, const PlanOptions& options, int layer) {
    LayerPlan plan;
    for (const Island& island : slice) {
        LayerPlan own = plan_regions(island, options, layer);
        std::ranges::move(own.strokes, std::back_inserter(plan.strokes));
        std::ranges::move(own.omissions, std::back_inserter(plan.omissions));
    }
    return plan;
}

}  // namespace porepath
