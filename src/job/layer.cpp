#include "job/layer.hpp"

#include <ctime>

#include "job/fit.hpp"
#include "print/roles.hpp"

namespace porepath {
namespace {

/// Unlike the wall clock, this does not run while other work has the core.
double thread_seconds() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// Cutting it again keeps the layers independent.
Slice slice_below(const Layer& layer, const Job& job) {
    if (layer.index == 0) return {};
    return job.solid.slice(job.config.stack().middle(layer.index - 1));
}

/// Does only the geometry that can change a speed.
void mark_roles(Tracks& tracks, const Layer& layer, const Job& job) {
    if (layer.index == 0 || tracks.empty()) return;
    const SpeedOptions& speeds = job.config.motion.speeds;
    if (speeds.outer.given(speeds.print) != speeds.print) {
        for (Track& track : tracks) mark_outer(track, layer.boundary);
    }
    if (speeds.bridge.given(speeds.print) != speeds.print) {
        const Boundary below(slice_below(layer, job));
        for (Track& track : tracks) mark_bridges(track, below);
    }
}

}  // namespace

void prepare(Layer& layer, const Job& job) {
    const Config& config = job.config;
    layer.slice = job.solid.slice(config.stack().middle(layer.index));
    layer.boundary = Boundary(layer.slice);
    const double began = thread_seconds();
    LayerPlan plan = plan_layer(layer.slice, job.plan, layer.index);
    layer.plan_seconds = thread_seconds() - began;
    layer.omissions = std::move(plan.omissions);

    const auto add_group = [&](Tracks tracks) {
        check_on_bed(tracks, config.bed);
        layer.groups.emplace_back(std::move(tracks));
    };
    if (layer.index == 0) {
        const double width = config.bead_width();
        add_group(to_tracks(skirt(layer.slice, config.adhesion, width), Role::skirt));
        add_group(to_tracks(brim(layer.slice, config.adhesion, width), Role::brim));
    }
    Tracks part = to_tracks(plan.strokes, Role::inner);
    layer.strokes = part.size();
    mark_roles(part, layer, job);
    add_group(std::move(part));
}

Point3 order(Layer& layer, Point3 start, const Job& job) {
    layer.start = start;
    Point nozzle = in_plane(start);
    for (TrackOrder& group : layer.groups)
        nozzle = std::move(group).append_to(layer.tracks, nozzle, layer.boundary);
    if (layer.tracks.empty()) return start;
    return {nozzle.x, nozzle.y, job.config.stack().top(layer.index)};
}

void make_moves(Layer& layer, const Job& job) {
    const LayerStack stack = job.config.stack();
    PrintedLayer& printed = layer.printed;
    printed.z = stack.top(layer.index);
    printed.thickness = stack.thickness(layer.index);
    const Ground ground{layer.slice, layer.boundary, [&] { return slice_below(layer, job); },
                        job.config.bead_width()};
    printed.moves =
        layer_moves(layer.tracks, ground, layer.start, layer.index, stack, job.config.motion);
    printed.commands = printed.moves.steps.size();
}

}  // namespace porepath
