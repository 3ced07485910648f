#include "job/config.hpp"

#include <fmt/core.h>

#include "job/setting_text.hpp"

namespace porepath {
namespace {

void check_against_nozzle(std::string_view key, double value, double least, double most,
                          double nozzle) {
    if (value >= least && value <= most) return;
    throw Error(fmt::format("{} = {:g} is too {} for nozzle_diameter = {:g}: the limit is {:g} mm",
                            key, value, value < least ? "small" : "large", nozzle,
                            std::clamp(value, least, most)));
}

}  // namespace

Dynamics Config::dynamics() const {
    // Where the firmware keeps its own limits they are not known, and the defaults stand in.
    Dynamics limits;
    if (gcode.acceleration > 0) limits.acceleration = gcode.acceleration;
    if (gcode.square_corner_speed > 0) limits.corner_speed = gcode.square_corner_speed;
    if (gcode.flavor == Flavor::marlin) limits.cornering = Cornering::jerk;
    return limits;
}

Config make_config(const Settings& settings) {
    Config config;
    for (const auto& [key, text] : settings.values()) assign(*find_setting(key), text, config);

    const double nozzle = config.nozzle_diameter;
    check_against_nozzle("layer_height", config.layer_height, 0, nozzle, nozzle);
    check_against_nozzle("first_layer_height", config.stack().first_height, 0, nozzle, nozzle);
    check_against_nozzle("line_width", config.bead_width(), nozzle / 2, 4 * nozzle, nozzle);
    return config;
}

}  // namespace porepath
