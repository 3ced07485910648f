#pragma once

#include <map>
#include <string>

#include "print/bead.hpp"
#include "print/speed.hpp"

namespace porepath {

/// A dispenser's flow is switched by commands, and it has no E axis.
struct Valve {
    std::string on;  // empty for a printer with an E axis
    std::string off;
    double on_wait = 0;  // in seconds
    double off_wait = 0;
    double flow = 0;  // mm³/s while it is open
};

struct Retraction {
    double length = 2;  // 0 never retracts
    double speed = 40;
    double least_travel = 2;  // travel up to this long is never retracted
};

/// Where a nozzle is, seen from the place that a command names.
struct ToolOffset {
    Point3 way;
};

/// The letters by which commands move a head up and down, and push its material.
struct ToolAxes {
    char height = 'Z';
    char push = 'E';

    bool operator==(const ToolAxes&) const = default;
};

/// How one bead is laid.
struct Pace {
    double speed = 0;
    double filament_per_mm = 0;
};

/// Turns a bead's volume into what the printer does. With an E axis, that is a length of filament
/// at any speed. A dispenser's flow is steady, so its speed alone sets the volume. Moves count
/// either in millimetres of `filament_diameter`. `ExtruderCode` has the commands for both.
struct Extruder {
    double filament_diameter = 1.75;
    double multiplier = 1;
    Retraction retraction;
    double longest_push = infinity;  // of filament in one move; a longer bead is split
    bool is_relative = true;         // each E is that of its own move
    bool is_cnc = false;             // its controller knows no printer's M codes
    Valve valve;
    ToolOffset offset = {};
    ToolAxes axes = {};
    double prime_volume = 0;  // mm³ that it pushes out when it takes over from another

    bool has_e_axis() const { return valve.on.empty(); }
    /// How many times its planned volume each bead gets.
    double swell() const { return has_e_axis() ? multiplier : 1; }
    double filament_area() const { return pi * filament_diameter * filament_diameter / 4; }

    /// A bead that would need more than `top_speed` from a dispenser comes out thicker.
    Pace pace(const Bead& bead, int layer, const SpeedOptions& speeds) const;

    /// The same bead at a lower speed. From a dispenser it comes out thicker.
    Pace slowed(Pace pace, double speed) const;

    /// No bead is faster.
    double top_speed(const SpeedOptions& speeds) const;

    /// No bead of this height can be narrower.
    double least_width(double height, const SpeedOptions& speeds) const;

    /// Slows a layer for the board and for cooling, if that leaves its beads as they are.
    void slow(Moves& layer, const SpeedOptions& speeds) const;

    /// What a layer should last at least, or 0 if it cannot be slowed.
    double least_layer_seconds(const SpeedOptions& speeds) const;

    /// A bead that has rested so long counts as cool. Slowing is not exact, so it is a little less.
    double enough_rest(const SpeedOptions& speeds) const {
        return 0.95 * least_layer_seconds(speeds);
    }

    /// The speed of one move that replaces several. They take `mean` together.
    double joint_speed(double lowest, double mean) const { return has_e_axis() ? lowest : mean; }

    /// The filament that stands for what an open valve gives in that time.
    double dispensed(double seconds) const { return seconds * valve.flow / filament_area(); }

    /// The bead that a move lays in a layer of that thickness. Travel has no width.
    Bead bead_of(Point3 from, const Move& move, double thickness) const;
};

/// Those of a printer's tools. One that is not known is like the first.
class Extruders {
public:
    Extruders(Extruder first = {}) : all_{{0, std::move(first)}} {}

    void set(int tool, Extruder extruder) { all_[tool] = std::move(extruder); }
    const Extruder& of(int tool) const { return all_.at(all_.contains(tool) ? tool : 0); }

    Bead bead_of(Point3 from, const Move& move, double thickness) const {
        return of(move.tool).bead_of(from, move, thickness);
    }

private:
    std::map<int, Extruder> all_;
};

}  // namespace porepath
