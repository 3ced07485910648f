#include "print/fan.hpp"

namespace porepath {

FanSpeeds fan_speeds(const Moves& moves, int layer, const FanOptions& options) {
    if (layer < options.layers_without) return {};
    double plain = options.for_long_layers();
    if (options.follows_time()) {
        const MoveTotals sum = totals(moves);
        const double seconds = sum.bead_seconds + sum.travel_seconds;
        if (seconds < options.long_layer) {
            plain = std::lerp(options.most, plain, seconds / options.long_layer);
        }
    }
    return {plain, std::max(plain, options.bridge.value_or(options.most))};
}

}  // namespace porepath
