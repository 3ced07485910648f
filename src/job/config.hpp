#pragma once

#include "formats/gcode_writer.hpp"
#include "porepath/settings.hpp"
#include "print/adhesion.hpp"
#include "print/timing.hpp"

namespace porepath {

/// Every setting, typed. The member initializers are the defaults; an empty optional is "auto".
struct Config {
    Ring bed{{0, 0}, {200, 0}, {200, 200}, {0, 200}};
    double max_print_height = 200;
    double nozzle_diameter = 0.4;
    double layer_height = 0.2;
    std::optional<double> first_layer_height;
    std::optional<double> line_width;
    std::optional<double> min_line_width;
    std::optional<double> max_line_width;
    bool constant_width = false;
    AdhesionOptions adhesion;
    MotionOptions motion;
    GcodeOptions gcode;

    LayerStack stack() const { return {first_layer_height.value_or(layer_height), layer_height}; }
    double bead_width() const { return line_width.value_or(nozzle_diameter); }
    Dynamics dynamics() const;
};

/// Throws `Error` if settings that are each within their limits make no sense together.
Config make_config(const Settings& settings);

}  // namespace porepath
