#include "print/motion.hpp"

#include <optional>

#include "print/boundary.hpp"

namespace porepath {
namespace {

double rounded(double length) {
    static_assert(position_decimals == 3);
    return std::round(length * 1e3) / 1e3;
}

Point3 rounded(Point p, double z) { return {rounded(p.x), rounded(p.y), rounded(z)}; }

class Nozzle {
public:
    Nozzle(const Slice& slice, Point3 start, const MotionOptions& options)
        : slice_(slice), options_(options), moves_{rounded(in_plane(start), start.z), {}} {}

    void travel(Point3 to) {
        const Point3 from = here();
        const bool retract = needs_retraction({in_plane(from), in_plane(to)});
        if (retract) push(-options_.retract_length);
        // Up first and down last, so the nozzle crosses at the higher of the two levels.
        const double z = std::max(from.z, to.z);
        for (const Point3 stop : {Point3{from.x, from.y, z}, Point3{to.x, to.y, z}, to}) {
            if (stop != here()) moves_.steps.push_back({stop, 0, options_.travel_speed});
        }
        if (retract) push(options_.retract_length);
    }

    void lay(Point3 to, double filament_per_mm, double speed, Role role) {
        const double way = norm(to - here());
        if (way > 0) moves_.steps.push_back({to, way * filament_per_mm, speed, role});
    }

    Moves finish() && { return std::move(moves_); }

private:
    Point3 here() const { return moves_.steps.empty() ? moves_.start : moves_.steps.back().to; }

    void push(double filament) {
        moves_.steps.push_back({here(), filament, options_.retract_speed});
    }

    bool needs_retraction(const Segment& way) {
        if (options_.retract_length == 0) return false;
        if (way.length() <= options_.retract_before_travel) return false;
        if (!boundary_) boundary_.emplace(slice_);
        return boundary_->crossings(way) > 0 || !boundary_->encloses(way.to);
    }

    const Slice& slice_;
    const MotionOptions& options_;
    std::optional<Boundary> boundary_;  // a layer of one stroke seldom needs it
    Moves moves_;
};

}  // namespace

Moves layer_moves(const Tracks& tracks, const Slice& slice, Point3 start, int layer,
                  const LayerStack& stack, const MotionOptions& options) {
    const double z = stack.top(layer);
    const double filament_area = pi * options.filament_diameter * options.filament_diameter / 4;
    Nozzle nozzle(slice, start, options);
    for (const Track& track : tracks) {
        nozzle.travel(rounded(track.beads.front().from, z));
        for (const Bead& bead : track.beads) {
            const double section =
                bead.width * stack.thickness(layer) * options.extrusion_multiplier;
            nozzle.lay(rounded(bead.to, z), section / filament_area,
                       bead_speed(bead.role, section, layer, options.speeds), bead.role);
        }
    }
    Moves moves = std::move(nozzle).finish();
    slow_for_cooling(moves, options.speeds);
    return moves;
}

}  // namespace porepath
