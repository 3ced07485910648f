#include "print/moves.hpp"

namespace porepath {

MoveTotals totals(const Moves& moves) {
    MoveTotals sum;
    Point3 from = moves.start;
    for (const Move& move : moves.steps) {
        const double way = norm(move.to - from);
        const double seconds = (way > 0 ? way : std::abs(move.filament)) / move.speed;
        sum.filament += move.filament;
        if (move.filament < 0) ++sum.retractions;
        if (move.role == Role::travel) {
            sum.travel += way;
            sum.travel_seconds += seconds;
        } else {
            sum.bead_seconds += seconds;
        }
        from = move.to;
    }
    return sum;
}

}  // namespace porepath
