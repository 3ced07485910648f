#include "job/layer/written.hpp"

#include "formats/gcode/gcode_writer.hpp"
#include "job/custom_code.hpp"
#include "job/job.hpp"
#include "job/tools.hpp"
#include "plan/deposited_area.hpp"

namespace porepath {

WrittenLayer written(PrintedLayer layer, const Job& job, int copy) {
    WrittenLayer code{std::move(layer), copy};
    code.totals = totals(job.warp ? code.layer.visits->front().moves : code.layer.printed.moves);
    code.planned_mm3 = deposited_area(code.layer.plan.strokes) * code.layer.printed.thickness;
    for (const Move& move : code.layer.printed.moves.steps) {
        if (is_of_part(move))
            code.extruded_mm3 += move.filament * job.config_of(move.tool).extruder.filament_area();
    }
    for_visits(code.layer, [&](const VisitView& visit) {
        const Config& config = job.config_of(visit.tool);
        const LayerStart start{visit.opens_copy,         copy > 0,
                               config.bead_width(),      visit.is_out_of_order,
                               visit.change.has_value(), job.warp != nullptr};
        code.simulated_seconds +=
            simulated_seconds(visit.moves, config.dynamics(), visit.layer == 0) +
            LayerExtrusion(config.extruder, visit.moves, start, config.layer_height)
                .waiting_seconds();
        if (const auto& change = visit.change) {
            const double z = visit.moves.start.z;
            code.gcode += tool_code_of(job).change(
                change->from, visit.tool,
                expanded_tool_change(job, change->from, visit.tool, visit.layer, visit.moves.start),
                visit.layer, change->is_first_use, z);
        }
        std::string text = gcode_layer(visit.moves, visit.layer, config.stack(), config.gcode,
                                       config.extruder, visit.arcs, start);
        code.gcode = code.gcode.empty() ? std::move(text) : std::move(code.gcode) + text;
    });
    return code;
}

}  // namespace porepath
