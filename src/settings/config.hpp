#pragma once

#include "formats/gcode/gcode_options.hpp"
#include "plan/bead_limits.hpp"
#include "plan/compensation.hpp"
#include "plan/finish_options.hpp"
#include "plan/sparse/infill.hpp"
#include "porepath/settings.hpp"
#include "print/adhesion.hpp"
#include "print/copies.hpp"
#include "print/head.hpp"
#include "print/motion.hpp"
#include "print/timing.hpp"
#include "print/well_plate.hpp"

namespace porepath {

/// An area of the bed that the nozzle must keep out of.
struct ExcludedArea {
    Ring outline;  // empty for none
};

/// Numbers of tools, from 1.
struct ToolList {
    std::vector<int> numbers;
};

/// Every setting, typed. The member initializers are the defaults; an empty optional is "auto".
struct Config {
    Ring bed{{0, 0}, {200, 0}, {200, 200}, {0, 200}};
    ExcludedArea excluded;
    double max_print_height = 200;
    HeadShape head;
    double nozzle_diameter = 0.4;
    double layer_height = 0.2;
    std::optional<double> first_layer_height;
    std::optional<double> line_width;
    std::optional<double> min_line_width;
    std::optional<double> max_line_width;
    bool constant_width = false;
    double max_bridge_length = BeadLimits{}.longest_bridge;
    bool support_material = false;
    FinishOptions finish;
    Compensation compensation;
    InfillOptions infill;
    bool spiral_vase = false;
    int vase_walls = 1;
    int surface_floor_layers = 0;
    bool curved = false;
    std::optional<double> min_layer_height;
    std::optional<double> max_layer_height;
    double max_slope = 35;  // in degrees

    bool towers = false;
    bool double_webs = false;
    double max_lean = 90;
    Copies copies;
    int well_plate = 0;  // its number of wells, or 0
    double clearance = 5;
    AdhesionOptions adhesion;
    Extruder extruder;
    ToolList infill_tools;
    double prime_tower = 0;  // its diameter, or 0
    MotionOptions motion;
    GcodeOptions gcode;
    CustomCode code;
    Settings::Values variables;  // for `code`, by name and as a file has them

    LayerStack stack() const { return {first_layer_height.value_or(layer_height), layer_height}; }
    double bead_width() const { return line_width.value_or(nozzle_diameter); }
    bool has_valve_on_fan() const { return extruder.valve.on.find("M106") != std::string::npos; }
    bool prints_towers() const { return towers && !spiral_vase; }
    bool is_hollow() const { return spiral_vase || infill.pitch(1) == infinity; }
    BeadLimits limits() const;
    Dynamics dynamics() const;

    /// Whether outer, top or bridging beads are printed in another way than inner ones.
    bool sets_apart(Role role) const;
};

inline constexpr int most_layers = 100'000;

/// A key that starts so gives a variable its value.
inline constexpr std::string_view variable_prefix = "variable.";

/// "tool.2.temperature" is that setting for the tool with that number alone.
inline constexpr std::string_view tool_prefix = "tool.";

/// The tool, counted from 0, and the setting of such a key. Throws `Error` if there is no such
/// tool, or tools cannot differ in that.
std::pair<int, std::string_view> split_tool_key(std::string_view key);

bool is_tool_setting(std::string_view key);

/// Those besides the first that have a setting of their own, counted from 0.
std::set<int> other_tools(const Settings& settings);

/// What a tool prints in a simulation; empty if that is not said.
std::string material_of_tool(const Settings& settings, int tool);

/// Each setting on its own, as it is set for a tool.
Config read_config(const Settings& settings, int tool = 0);

/// Throws `Error` if settings that are each within their limits make no sense together.
Config make_config(const Settings& settings, int tool = 0);

/// With a number for each automatic value and each share of a speed, except the limits of the
/// width, which the pattern chooses.
Config resolved(Config config);

}  // namespace porepath
