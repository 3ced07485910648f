#include "job/layer/printed.hpp"

#include "curve/bent_moves.hpp"
#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "job/job.hpp"
#include "job/layer/tool_visits.hpp"
#include "job/layer/towers.hpp"
#include "print/lean.hpp"

namespace porepath {
namespace {

/// Finds what lacks support, and marks the bridges.
OrderedLayer compared_with_ground(OrderedLayer layer, const Job& job) {
    const CutLayer& cut = layer.cut;
    if (!cut.below) return layer;
    const Ground& ground = layer.ground;
    const Fill& fill = *job.fill;
    const AirPieces air = ground.holds(layer.tracks, ground.limits.longest_harmless_run());
    layer.faults = ground.faults(*layer.material, air);
    if (ground.beads && !job.config.spiral_vase) {
        for (Unsupported& fault : layer.faults)
            fault.is_inside = ground.material->boundary.encloses(fault.place);
    }
    fill.mark_air(layer.tracks, layer.plan, ground, air);
    if (job.max_lean >= 90) return layer;
    // A lid is a bridge, and no wall. Nor are the beads that end it where the infill goes on.
    const double width = job.config.bead_width();
    const Slice round_lids = offset(layer.plan.lids, 3 * width, 0.1 * width);
    const Slice hollow =
        merged(merged(cut.infill.own, layer.plan.lids), intersection(round_lids, cut.infill.below));
    const auto lean = steepest_lean(
        fill.walls_of(layer.material->slice, hollow), fill.walls_of(*cut.below, cut.infill.below),
        ground.material->boundary, job.config.layer_height, width, job.max_lean);
    if (lean) layer.faults.push_back(*lean);
    return layer;
}

PrintedLayer bent_layer(OrderedLayer layer, const TravelArea& area, const Job& job,
                        const Entry& entry) {
    const Config& config = job.config;
    const int index = layer.cut.index;
    Moves flat = layer_moves(layer.tracks, area, layer.start.value_or(entry.from), index,
                             config.extruder, config.motion);
    Visit visit = visit_of(
        index, bent(flat, *job.warp, config.extruder, config.motion.speeds, !layer.start), config);
    visit.opens_copy = !layer.start;
    LayerMoves moves{config.stack().top(index), config.stack().thickness(index), std::move(flat),
                     commands_of(visit), layer.opens_part};
    PrintedLayer done{
        std::move(layer.cut),    std::move(moves), std::move(layer.plan), layer.plan_seconds, {},
        std::move(layer.faults), !layer.start};
    done.visits.emplace().push_back(std::move(visit));
    done.warp = job.warp;
    return done;
}

PrintedLayer printed(OrderedLayer layer, const Job& job, const Entry& entry) {
    const Config& config = job.config;
    const int index = layer.cut.index;
    const TravelArea area{layer.material->slice, layer.material->boundary,
                          layer.ground.material->slice, config.bead_width(),
                          layer.start ? 0 : entry.crossing_height};
    if (!job.tools.empty()) return with_tools(std::move(layer), area, job, entry);
    if (job.warp) return bent_layer(std::move(layer), area, job, entry);
    Visit visit = visit_of(index,
                           layer_moves(layer.tracks, area, layer.start.value_or(entry.from), index,
                                       config.extruder, config.motion),
                           config);
    const std::size_t commands = commands_of(visit);
    LayerMoves moves{config.stack().top(index), config.stack().thickness(index),
                     std::move(visit.moves), commands, layer.opens_part};
    return {std::move(layer.cut), std::move(moves),      std::move(layer.plan),
            layer.plan_seconds,   std::move(visit.arcs), std::move(layer.faults),
            !layer.start};
}

}  // namespace

Visit visit_of(int layer, Moves moves, const Config& config) {
    Visit visit{layer, std::move(moves), {}};
    if (config.gcode.arcs)
        visit.arcs = find_arcs(visit.moves, config.gcode.arc_resolution, config.extruder);
    return visit;
}

std::size_t commands_of(const Visit& visit) {
    std::size_t commands = visit.moves.steps.size();
    for (const Arc& arc : visit.arcs) commands -= arc.steps - 1;
    return commands;
}

Stages<PrintedLayer> printed_layers(const Job& job, const Entry& entry) {
    Stages<OrderedLayer> layers =
        ordered_layers(job, 0, job.layers).in_parallel([&job](OrderedLayer layer) {
            const int index = layer.cut.index;
            if (index + 1 == job.layers && layer.opens_part && layer.plan.strokes.empty())
                refuse_as_too_thin(job);
            return within_layer(job.source, index,
                                [&] { return compared_with_ground(std::move(layer), job); });
        });
    if (job.config.prints_towers()) return in_towers(std::move(layers), job, entry);
    return std::move(layers).in_parallel([&job, entry](OrderedLayer layer) {
        const int index = layer.cut.index;
        return within_layer(job.source, index,
                            [&] { return printed(std::move(layer), job, entry); });
    });
}

PrintedLayer shifted(PrintedLayer layer, Point by) {
    if (by == Point{}) return layer;
    const auto shift = [&](Point3& p) { p = p + Point3{by.x, by.y, 0}; };
    const auto shift_moves = [&](Moves& moves, std::vector<Arc>& arcs) {
        shift(moves.start);
        for (Move& move : moves.steps) shift(move.to);
        for (Arc& arc : arcs) {
            arc.centre += by;
            shift(arc.whole.to);
        }
    };
    layer.shift += by;
    shift_moves(layer.printed.moves, layer.arcs);
    if (layer.visits) {
        for (Visit& visit : *layer.visits) shift_moves(visit.moves, visit.arcs);
    }
    for (Stroke& stroke : layer.plan.strokes) {
        for (StrokeVertex& vertex : stroke.vertices) vertex.at += by;
    }
    for (Slice* area : {&layer.cut.slice, &layer.cut.infill.own})
        *area = shifted(std::move(*area), by);
    for (Omission& omission : layer.plan.omissions) omission.place += by;
    if (layer.plan.unfollowed_hole) layer.plan.unfollowed_hole->place += by;
    for (Unsupported& unsupported : layer.unsupported) unsupported.place += by;
    return layer;
}

}  // namespace porepath
