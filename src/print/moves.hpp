#pragma once

#include <cstdint>
#include <vector>

#include "geometry/point3.hpp"

namespace porepath {

/// What a move is for.
enum class Role : std::uint8_t {
    travel,  // lays no bead: this includes retraction and its undoing
    inner,
    outer,   // beside the outline or a hole
    bridge,  // over nothing
    skirt,
    brim,
};

/// One straight motion of the nozzle, the filament or both.
struct Move {
    Point3 to;
    double filament = 0;  // mm pushed in; negative for a retraction
    double speed = 0;     // mm/s as commanded: the nozzle's, or the filament's if only that moves
    Role role = Role::travel;
};

/// Whether the move lays a bead of the part itself.
inline bool is_of_part(const Move& move) {
    return move.role != Role::travel && move.role != Role::skirt && move.role != Role::brim;
}

/// What the printer does, in order. Each step starts where the one before it ends.
struct Moves {
    Point3 start;
    std::vector<Move> steps;
};

/// Sums over moves. Times are at the commanded speeds, with no allowance for acceleration.
struct MoveTotals {
    double filament = 0;
    double travel = 0;
    double bead_seconds = 0;
    double travel_seconds = 0;
    int retractions = 0;
};

MoveTotals totals(const Moves& moves);

inline Point in_plane(Point3 p) { return {p.x, p.y}; }

}  // namespace porepath
