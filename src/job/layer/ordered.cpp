#include "job/layer/ordered.hpp"

#include <array>
#include <utility>

#include "geometry/areas.hpp"
#include "job/job.hpp"

namespace porepath {
namespace {

/// Follows the nozzle from layer to layer, and remembers what it has laid.
class Orderer {
public:
    explicit Orderer(const Job& job) : job_(job) {}

    OrderedLayer operator()(PlannedLayer planned) {
        Ground ground = ground_under(planned.cut);
        OrderedLayer layer{std::move(planned.cut),
                           {},
                           planned.plan_seconds,
                           std::move(planned.material),
                           std::move(ground)};
        layer.start = end_;
        layer.opens_part = !has_part_;
        layer.tool = tool_;
        layer.used_tools = used_tools_;
        within_layer(job_.source, layer.cut.index, [&] {
            for (PlannedShare& share : planned.shares) order(layer, share);
        });
        layer.plan.printed = std::move(planned.printed);
        // The tool in hand goes first, so two tools take one change.
        if (!job_.tools.empty())
            std::ranges::stable_sort(layer.tracks, {}, [&](const Track& track) {
                return std::pair(track.tool() == tool_ ? -1 : track.tool(), track.is_of_part());
            });
        remember(layer);
        return layer;
    }

private:
    Ground ground_under(const CutLayer& cut) {
        Ground ground{job_.config.limits(), material_, std::exchange(sparse_beads_, {})};
        if (!cut.support.held.empty()) {
            ground.material = std::make_shared<LayerMaterial>(
                merged(material_->slice, cut.support.held), job_.config.bead_width());
        }
        for (const std::vector<Bead>& beads : support_beads_)
            std::ranges::copy(beads, std::back_inserter(ground.support_beads));
        return ground;
    }

    /// Each tool begins near the place where it has stopped.
    void order(OrderedLayer& layer, PlannedShare& share) const {
        const Point start =
            tool_ends_.contains(share.tool) ? tool_ends_.at(share.tool) : in_plane(job_.home());
        const bool is_on_part = is_on_part_ && share.tool == tool_;
        Point nozzle = start;
        Tracks tracks;
        // A dispenser's start is no blob, and without retraction a stop shows more than a start.
        const Extruder& extruder = job_.config_of(share.tool).extruder;
        const HideStarts hides_starts = !extruder.has_e_axis() ? HideStarts::never
                                        : extruder.retraction.length == 0
                                            ? HideStarts::unless_it_stops
                                            : HideStarts::always;
        for (TrackOrder& group : share.groups)
            nozzle =
                std::move(group).append_to(tracks, nozzle, layer.material->boundary, hides_starts);
        const int index = layer.cut.index;
        job_.fill_of(share.tool)
            .finish(share.plan, tracks,
                    {index, index + 1 == job_.layers, start, nozzle,
                     tracks.empty() ? is_on_part : tracks.back().is_of_part(), vase_ring_,
                     is_on_part, job_.config.prints_towers() ? ends_ : Polyline{}});
        std::ranges::move(tracks, std::back_inserter(layer.tracks));
        if (job_.tools.empty()) {
            layer.plan = std::move(share.plan);
        } else {
            layer.plan.add(std::move(share.plan));
        }
    }

    void remember(const OrderedLayer& layer) {
        material_ = layer.material;
        ends_.clear();
        for (const Track& track : layer.tracks) {
            tool_ = track.tool();
            used_tools_.insert(tool_);
            ends_.push_back(tool_ends_[tool_] = track.beads.back().to);
        }
        vase_ring_ = layer.plan.vase_ring;
        has_part_ = has_part_ || !layer.plan.strokes.empty();
        std::vector<Bead>& supports = support_beads_.at(layer.cut.index % 2) = {};
        if (layer.tracks.empty()) return;

        if (!layer.cut.infill.own.empty() || !layer.plan.lids.empty()) sparse_beads_.emplace();
        for (const Track& track : layer.tracks) {
            if (sparse_beads_) std::ranges::copy(track.beads, std::back_inserter(*sparse_beads_));
            if (!track.is_of_part()) std::ranges::copy(track.beads, std::back_inserter(supports));
        }
        const Bead& last = layer.tracks.back().beads.back();
        end_ = {last.to.x, last.to.y, last.z};
        is_on_part_ = is_part_role(last.role);
    }

    const Job& job_;
    std::optional<Point3> end_;
    bool is_on_part_ = false;
    bool has_part_ = false;
    int tool_ = 0;
    std::set<int> used_tools_{0};
    std::map<int, Point> tool_ends_;

    // Of the latest layer:
    std::shared_ptr<const LayerMaterial> material_ =
        std::make_shared<const LayerMaterial>(Slice{}, job_.config.bead_width());
    std::optional<std::vector<Bead>> sparse_beads_;  // all of them, if they do not fill it
    Ring vase_ring_;
    Polyline ends_;  // of its tracks

    std::array<std::vector<Bead>, 2> support_beads_;  // of the latest two
};

}  // namespace

Stages<OrderedLayer> ordered_layers(const Job& job, int first, int end) {
    return planned_layers(job, first, end).in_order(Orderer(job));
}

}  // namespace porepath
