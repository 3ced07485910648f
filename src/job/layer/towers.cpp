#include "job/layer/towers.hpp"

#include <map>
#include <utility>

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "job/job.hpp"
#include "platform/cancel.hpp"
#include "print/tower_order.hpp"

namespace porepath {
namespace {

/// One island of a layer, or one of its supports.
struct Storey {
    Island area;
    Tracks tracks = {};
    double length = 0;  // of its beads
    double begun = 0;   // seconds into the print
};

struct PendingLayer {
    PrintedLayer layer;
    std::vector<Storey> storeys;
    double length = 0;  // of the storeys that take turns, and are not reached by a tower
    double left = 0;    // of those that are not printed
};

/// Gives each track to the island that it lies in. Those of the skirt and the brim are left.
std::vector<Storey> storeys_of(OrderedLayer& layer, double width) {
    std::vector<Storey> storeys;
    for (const bool of_part : {false, true}) {
        const Slice& areas = of_part ? layer.material->slice : layer.cut.support.columns;
        std::vector<Box> boxes;
        std::vector<Storey> own;
        for (const Island& island : areas) {
            boxes.push_back(bounds(island.outline()));
            own.push_back({island});
        }
        const BoxTree tree(boxes);
        for (Track& track : std::exchange(layer.tracks, {})) {
            if (of_part ? !track.is_of_part() : track.beads.front().role != Role::support) {
                layer.tracks.push_back(std::move(track));
                continue;
            }
            const Bead& bead = track.beads[track.beads.size() / 2];
            const Point p = lerp(bead.from, bead.to, 0.5);
            const std::vector<std::size_t> near = tree.touching(Box{p, p});
            const auto found =
                std::ranges::find_if(near, [&](std::size_t i) { return contains(areas[i], p); });
            if (found == near.end()) {
                Box box;
                for (const Bead& each : track.beads) box.add(each.to);
                box.add(track.beads.front().from);
                own.push_back({rectangle(box.grown(width / 2))});
            }
            Storey& storey = found == near.end() ? own.back() : own[*found];
            for (const Bead& each : track.beads) storey.length += distance(each.from, each.to);
            storey.tracks.push_back(std::move(track));
        }
        std::erase_if(own, [](const Storey& storey) { return storey.tracks.empty(); });
        std::ranges::move(own, std::back_inserter(storeys));
    }
    return storeys;
}

class TowerPrinter {
public:
    TowerPrinter(const Job& job, const Entry& entry)
        : job_(job),
          order_(config_.head, config_.layer_height, width_),
          nozzle_(entry.from),
          entry_height_(entry.crossing_height) {}

    int delay() const { return std::min(order_.reach(), job_.layers); }

    std::optional<PrintedLayer> operator()(std::optional<OrderedLayer> layer) {
        if (layer) add(std::move(*layer));
        const int due = turns_++ - delay();
        if (due < 0) return std::nullopt;
        while (order_.lowest_layer() <= due)
            within_layer(job_.source, due, [&] { print(next_place()); });
        // The layer under it is kept, for the way up from it.
        pending_.erase(due - 1);
        PrintedLayer done = std::move(pending_.at(due).layer);
        done.visits = std::exchange(visits_, {});
        return done;
    }

private:
    using Place = TowerOrder::Place;

    void add(OrderedLayer layer) {
        const int index = layer.cut.index;
        std::vector<Storey> storeys = storeys_of(layer, width_);
        PendingLayer& pending = pending_[index] = {{std::move(layer.cut),
                                                    {config_.stack().top(index),
                                                     config_.stack().thickness(index),
                                                     {nozzle_, {}},
                                                     0,
                                                     layer.opens_part},
                                                    std::move(layer.plan),
                                                    layer.plan_seconds,
                                                    {},
                                                    std::move(layer.faults)},
                                                   std::move(storeys)};
        Slice areas;
        for (const Storey& storey : pending.storeys) {
            areas.push_back(storey.area);
            pending.length += storey.length;
        }
        pending.left = pending.length;
        order_.add_layer(areas);
        if (layer.tracks.empty()) return;
        const Slice none;
        const TravelArea area{layer.material->slice, layer.material->boundary, none, width_,
                              std::exchange(entry_height_, 0)};
        MotionOptions motion = config_.motion;
        motion.speeds.min_layer_seconds = 0;
        add_visit_to(index,
                     layer_moves(layer.tracks, area, nozzle_, index, config_.extruder, motion),
                     false);
    }

    Storey& at(Place place) { return pending_.at(place.layer).storeys[place.island]; }

    /// Whether so much bead can be slowed enough to be ready for the next layer when it is done.
    bool can_cool(double length) const {
        return length >= least_seconds_ * config_.motion.speeds.min_print;
    }

    /// A tower must not run ahead of islands that need its time to cool.
    bool may_climb(Place from) {
        if (!pending_.contains(from.layer) || !can_cool(at(from).length)) return false;
        const double left = pending_.at(from.layer).left;
        return left < width_ / 100 || can_cool(left);
    }

    /// Since the latest of the storeys under it was begun.
    double rest_under(Place place) {
        double rest = infinity;
        for (const std::size_t under : order_.under(place))
            rest = std::min(rest, seconds_ - at({place.layer - 1, under}).begun);
        return rest;
    }

    Place next_place() {
        // The temperatures change only once.
        const GcodeOptions& gcode = config_.gcode;
        const bool waits =
            order_.lowest_layer() == 0 && (gcode.nozzle.temperature != gcode.nozzle.at_start() ||
                                           gcode.bed.temperature != gcode.bed.at_start());
        if (latest_ && !waits && may_climb(*latest_)) {
            if (const auto above = order_.ready_above(*latest_, in_plane(nozzle_))) {
                if (can_cool(at(*above).length))
                    pending_.at(above->layer).length -= at(*above).length;
                return *above;
            }
        }
        return order_.nearest_lowest(in_plane(nozzle_), [&](Place place) {
            return least_seconds_ > 0 ? std::max(0.0, enough_rest_ - rest_under(place)) : 0;
        });
    }

    Tracks in_order(Storey& storey, const LayerPlan& plan, const Boundary& rim) const {
        Tracks tracks = std::move(storey.tracks);
        if (!plan.strands.empty()) {
            tracks.front().approach.clear();
            return tracks;
        }
        const Slice no_start =
            intersection(plan.no_start, {rectangle(bounds(storey.area.outline()).grown(width_))});
        Tracks ordered;
        TrackOrder(std::move(tracks), AreaMask(no_start, width_ / 4), plan.seams)
            .append_to(
                ordered, in_plane(nozzle_), rim,
                config_.extruder.has_e_axis() ? HideStarts::unless_it_stops : HideStarts::never);
        return ordered;
    }

    void print(Place place) {
        heed_cancel();
        PendingLayer& pending = pending_.at(place.layer);
        Storey& storey = at(place);
        const bool goes_on = latest_ && latest_->layer + 1 == place.layer &&
                             std::ranges::count(order_.under(place), latest_->island) > 0;
        if (least_seconds_ > 0)
            pending.layer.least_rest =
                std::min(pending.layer.least_rest.value_or(infinity), rest_under(place));
        const Slice own{storey.area};
        const Slice below = goes_on ? Slice{at(*latest_).area} : Slice{};
        const Boundary rim(own);
        const double over_all = std::min(
            highest_ + std::max(config_.motion.lift, config_.layer_height), config_.motion.ceiling);
        const TravelArea area{own,
                              rim,
                              below,
                              width_,
                              goes_on ? 0 : std::max(over_all, std::exchange(entry_height_, 0)),
                              over_all};
        // One that cannot cool alone takes turns with the others, and has its share of their time.
        MotionOptions motion = config_.motion;
        if (!can_cool(storey.length)) {
            motion.speeds.min_layer_seconds *= storey.length / pending.length;
            ++pending.layer.turn_takers;
        }
        storey.begun = seconds_;
        add_visit_to(place.layer,
                     layer_moves(in_order(storey, pending.layer.plan, rim), area, nozzle_,
                                 place.layer, config_.extruder, motion),
                     goes_on);
        pending.left -= storey.length;
        order_.mark_printed(place);
        latest_ = place;
    }

    void add_visit_to(int layer, Moves moves, bool goes_on) {
        Visit& visit = visits_.emplace_back(visit_of(layer, std::move(moves), config_));
        visit.opens_copy = highest_ == 0;
        visit.is_out_of_order = !goes_on && !visit.opens_copy;
        LayerMoves& gathered = pending_.at(layer).layer.printed;
        add_visit(gathered.moves, visit.moves);
        gathered.commands += commands_of(visit);
        const MoveTotals sum = totals(visit.moves);
        seconds_ += sum.bead_seconds + sum.travel_seconds;
        if (!visit.moves.steps.empty()) nozzle_ = visit.moves.steps.back().to;
        highest_ = std::max(highest_, gathered.z);
    }

    const Job& job_;
    const Config& config_ = job_.config;
    double width_ = config_.bead_width();
    double least_seconds_ = config_.extruder.least_layer_seconds(config_.motion.speeds);
    double enough_rest_ = config_.extruder.enough_rest(config_.motion.speeds);
    TowerOrder order_;
    std::map<int, PendingLayer> pending_;
    std::vector<Visit> visits_;
    int turns_ = 0;
    std::optional<Place> latest_;
    Point3 nozzle_;
    double entry_height_;
    double highest_ = 0;
    double seconds_ = 0;
};

}  // namespace

Stages<PrintedLayer> in_towers(Stages<OrderedLayer> layers, const Job& job, const Entry& entry) {
    TowerPrinter printer(job, entry);
    const int delay = printer.delay();
    return std::move(layers).delayed(delay, std::move(printer));
}

}  // namespace porepath
