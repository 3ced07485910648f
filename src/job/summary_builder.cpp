#include "job/summary_builder.hpp"

#include <fmt/core.h>

namespace porepath {
namespace {

constexpr double least_solid_fill = 0.85;
constexpr double most_thickening = 1.2;  // of a dispenser's beads, by slowing

}  // namespace

void SummaryBuilder::add(const WrittenLayer& code) {
    const CutLayer& cut = code.layer.cut;
    const LayerPlan& plan = code.layer.plan;
    summary_.islands += std::ssize(plan.printed);
    web_strokes_ += plan.web_strokes;
    turn_takers_ += code.layer.turn_takers;
    summary_.strokes += std::ssize(plan.strokes);
    summary_.retractions += code.totals.retractions;
    summary_.filament_mm += code.totals.filament;
    summary_.travel_mm += code.totals.travel;
    summary_.simulated_seconds += code.simulated_seconds;
    for_visits(code.layer, [&](const VisitView& visit) {
        stops_.add(visit.moves);
        if (visit.change) ++summary_.tool_changes;
        if (job_.tools.empty()) return;
        for (const Move& move : visit.moves.steps)
            filament_by_tool_[visit.tool] += move.role != Role::travel ? move.filament : 0;
    });
    if (code.copy > 0) return;

    ++summary_.layers;
    has_infill_ = has_infill_ || !cut.infill.own.empty();
    volume_ += area(cut.slice) * code.layer.printed.thickness;
    laid_ += code.planned_mm3;
    extruded_ += code.extruded_mm3;
    woodpile_.add(cut, plan);
    for (const Omission& omission : plan.omissions) summary_.omitted_mm2 += omission.area;
    warnings_.add(code);
}

std::vector<Warning> SummaryBuilder::warnings() const {
    std::vector<Warning> found = warnings_.all();
    const double meant = volume_ - summary_.omitted_mm2 * config_.layer_height;
    if (config_.constant_width && !has_infill_ && laid_ < least_solid_fill * meant) {
        found.emplace_back(fmt::format(
            "beads of constant width fill only {:.0f}% of the part, and leave slits in it. Try a "
            "`line_width` that goes into its walls an even number of times.",
            100 * laid_ / meant));
    }
    if (!config_.extruder.has_e_axis() && job_.tools.empty() &&
        extruded_ > most_thickening * laid_) {
        found.emplace_back(fmt::format(
            "the limits of speed slow the nozzle while the flow stays the same, so the beads get "
            "{:.0f}% too much material. Try a higher `max_z_speed`, or a lower `print_speed` with "
            "less pressure.",
            100 * (extruded_ / laid_ - 1)));
    }
    if (config_.infill.is_sparse() && config_.infill.has(InfillPattern::ribs) && !has_infill_)
        found.emplace_back(
            "the part has no wall with room for ribs, so it is solid. Try fewer `perimeters`, or "
            "another `infill_pattern`.");
    if (const auto misfit = woodpile_.warning(WoodpileFit::Use::print)) found.push_back(*misfit);
    if (const std::int64_t stops = stops_.stops(); stops >= 20 && 3 * turn_takers_ > stops) {
        found.emplace_back(fmt::format(
            "the flow stops {} times in spite of `towers`, since small islands take turns to cool. "
            "Try a lower `min_print_speed` or `slowdown_below_layer_time`.",
            stops));
    }
    if (const auto advice = advice_on_stops()) found.push_back(*advice);
    return found;
}

/// Without retraction, each stop leaves a blob or a string.
std::optional<Warning> SummaryBuilder::advice_on_stops() const {
    const std::int64_t stops = stops_.stops();
    const std::int64_t layers = std::int64_t{summary_.layers} * config_.copies.count();
    if (!job_.tools.empty() || config_.extruder.retraction.length > 0 ||
        stops < 20 * std::int64_t{config_.copies.count()})
        return std::nullopt;
    const std::string fault =
        fmt::format("the flow stops {} times with no retraction, and {:.3g} m of travel may ooze.",
                    stops, summary_.travel_mm / 1000);
    if (2 * web_strokes_ > stops)
        return Warning(fault + " For one stroke through thin walls, try `double_webs`.");
    const bool has_room = config_.head.reach(3 * config_.layer_height) < 8 * config_.bead_width();
    if (!config_.towers && has_room && 2 * (summary_.islands - layers) > stops)
        return Warning(fault + (config_.head.is_known() ? " Try `towers`."
                                                        : " Try `towers` and `head_shape`."),
                       Severity::note);
    if (2 * (summary_.strokes - summary_.islands) <= stops) return std::nullopt;
    const bool is_hollow = has_infill_ && config_.infill.pitch(1) == infinity;
    return Warning(fault + (is_hollow ? " A little `infill` would tie the walls together." : ""),
                   Severity::note);
}

Summary SummaryBuilder::summary() const {
    Summary summary = summary_;
    summary.stops = stops_.stops();
    summary.copies = config_.copies.count();
    summary.omitted_mm2 *= summary.copies;
    summary.has_filament = config_.extruder.has_e_axis();
    summary.filament_mm3 = summary.filament_mm * config_.extruder.filament_area();
    if (!job_.tools.empty()) {
        summary.tool_mm3.resize(job_.tools.rbegin()->first + 1);
        summary.filament_mm = summary.filament_mm3 = 0;
        for (const auto& [tool, filament] : filament_by_tool_) {
            const Extruder& extruder = job_.config_of(tool).extruder;
            summary.filament_mm3 += summary.tool_mm3[tool] = filament * extruder.filament_area();
            if (extruder.has_e_axis() == summary.has_filament) summary.filament_mm += filament;
        }
    }
    if ((config_.infill.is_sparse() || has_infill_) && volume_ > 0) {
        summary.porosity = std::max(0.0, 1 - extruded_ / volume_);
        const InfillOptions& infill = config_.infill;
        if (has_infill_ && !woodpile_.is_solid() && !config_.spiral_vase &&
            job_.fill->options().styles.empty() && job_.tools.empty() &&
            infill.has(InfillPattern::lines) && !infill.is_graded() && infill.pitch(1) < infinity) {
            const double width = config_.bead_width();
            const double pore =
                widest_opening(infill, width) - (config_.extruder.swell() - 1) * width;
            if (pore < norm(job_.fill->options().part.size()))
                summary.pore_width_mm = std::max(0.0, pore);
        }
    }
    return summary;
}

}  // namespace porepath
