#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "print/layers.hpp"
#include "print/motion.hpp"

// Marlin G-code, with absolute positions and relative extrusion. A file is the start, each layer
// and the end. No piece depends on another's text, so they can be formatted in parallel.
namespace porepath {

enum class Flavor { marlin, marlin2 };

/// In °C; 0 leaves the heater off.
struct Heater {
    double temperature = 0;
    std::optional<double> first_layer;

    double at_start() const { return first_layer.value_or(temperature); }
};

struct GcodeOptions {
    Flavor flavor = Flavor::marlin2;
    Heater nozzle{210, {}};
    Heater bed{60, {}};
    double fan_percent = 100;
    int layers_without_fan = 1;
    double acceleration = 1000;      // 0 keeps the firmware's
    double square_corner_speed = 5;  // 0 keeps the firmware's
};

/// Heats, homes, and lifts the nozzle to height `z`. `title` is written as a comment.
std::string gcode_start(std::string_view generator, std::string_view title, double z,
                        const GcodeOptions& options, const MotionOptions& motion);

std::string gcode_layer(const Moves& moves, int layer, const LayerStack& stack,
                        const GcodeOptions& options);

/// Retracts, lifts the nozzle to height `z`, and turns everything off.
std::string gcode_end(double z, double filament_used, const MotionOptions& motion);

}  // namespace porepath
