#include "print/speed.hpp"

namespace porepath {

double bead_speed(Role role, double cross_section, int layer, const SpeedOptions& options) {
    const RelativeSpeed wanted = layer == 0             ? options.first_layer
                                 : role == Role::outer  ? options.outer
                                 : role == Role::bridge ? options.bridge
                                                        : RelativeSpeed{};
    const double speed = wanted.given(options.print);
    if (options.max_volumetric == 0) return speed;
    return std::min(speed, options.max_volumetric / cross_section);
}

void slow_for_cooling(Moves& layer, const SpeedOptions& options) {
    if (options.min_layer_seconds == 0) return;
    // Beads that reach the floor leave more for the others to make up, hence several rounds.
    constexpr int rounds = 8;
    for (int round = 0; round < rounds; ++round) {
        const MoveTotals sum = totals(layer);
        const double wanted = options.min_layer_seconds - sum.travel_seconds;
        if (sum.bead_seconds >= wanted) return;
        for (Move& move : layer.steps) {
            if (move.role == Role::travel || move.speed <= options.min_print) continue;
            move.speed = std::max(move.speed * sum.bead_seconds / wanted, options.min_print);
        }
    }
}

}  // namespace porepath
