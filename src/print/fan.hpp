#pragma once

#include <optional>

#include "print/moves.hpp"

namespace porepath {

/// Speeds are in per cent; one that is empty is `most`.
struct FanOptions {
    double most = 100;
    std::optional<double> least;  // for a layer that lasts `long_layer` or more
    std::optional<double> bridge;
    double long_layer = 60;  // s
    int layers_without = 1;

    double for_long_layers() const { return std::min(least.value_or(most), most); }
    bool follows_time() const { return for_long_layers() < most; }
    bool cools_bridges() const { return bridge.value_or(most) > for_long_layers(); }
};

/// In per cent.
struct FanSpeeds {
    double plain = 0;
    double bridge = 0;  // never less
};

/// The shorter a layer is, the more it is cooled.
FanSpeeds fan_speeds(const Moves& moves, int layer, const FanOptions& options);

}  // namespace porepath
