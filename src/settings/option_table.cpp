#include "settings/option_table.hpp"

#include "design/pores/recipe.hpp"
#include "formats/model/model_file.hpp"
#include "formats/strength/material_file.hpp"
#include "settings/conditions.hpp"

namespace porepath {
namespace table {

using namespace when;
using Scope = OptionInfo::Scope;
using Home = OptionGroup::Home;
using Names = std::vector<std::string>;

constexpr Limits thickness{0.01, 50, "mm"};
constexpr Limits speed{0.1, 2000, "mm/s"};
constexpr Limits speed_limit{0, 2000, "mm/s"};
constexpr Limits acceleration{0, 100000, "mm/s²"};
constexpr Limits nozzle_heat{0, 500, "°C"};
constexpr Limits bed_heat{0, 200, "°C"};
constexpr Limits fan_share{0, 100, "per cent"};
constexpr Limits length{1e-6, 1e4, "mm"};
constexpr Limits share{0, 1};
// These options have limits that depend on others, and are checked where they are used.
constexpr Limits some_mm{.unit = "mm"};
constexpr Limits some_degrees{.unit = "degrees"};

#define FIELD(member) [](OptionValues& all) -> OptionField { return &all.member; }

// A row has a key, a field, limits, the conditions for an effect, a help text, and any extras.
// clang-format off
constexpr Option pattern_options[] = {
    {"pattern", FIELD(pattern), {}, {},
     "How to fill each layer", {.value = "NAME", .choices = patterns}},
    {"as_printed", FIELD(as_printed), {}, {&measures},
     "Measure, simulate or export the beads, and not the shape"},
};

constexpr Option source_options[] = {
    {"printer", FIELD(printer), {}, {},
     "Start from a preset", {.value = "NAME", .choices = Settings::printers, .takes_others = true}},
    {"config", FIELD(configs), {}, {},
     "Read key = value settings, or another slicer's; later files, then flags, win", {.value = "FILE"}},
    {"tool", FIELD(tools), {}, {&judges},
     "One tool's own settings, as in 2;temperature=230;nozzle_diameter=0.6", {.value = "N;SETTINGS"}},
    {"list_unused", FIELD(lists_unused), {}, {&exports},
     "Name the keys of another slicer's settings that have no effect"},
};

constexpr Option run_options[] = {
    {"seed", FIELD(seed), {0}, {&when::random},
     "One seed gives one result", {.usual = "a saved model's, or 1"}},
    {"threads", FIELD(threads), {1}, {},
     "Use at most this many", {.usual = "all cores"}},
};

constexpr Option placing_options[] = {
    {"scale", FIELD(part.scale), {}, {},
     "Multiply every length"},
    {"size", FIELD(part.size), some_mm, {},
     "Scale the longest side to this", {.usual = "as it is", .excludes = {"scale"}}},
    {"rotate_x", FIELD(part.rotation[0]), some_degrees, {},
     "Turn anticlockwise about x (x first, z last)", {.usual = ""}},
    {"rotate_y", FIELD(part.rotation[1]), some_degrees, {},
     "Turn anticlockwise about y (x first, z last)", {.usual = ""}},
    {"rotate_z", FIELD(part.rotation[2]), some_degrees, {},
     "Turn anticlockwise about z (x first, z last)", {.usual = ""}},
    {"mirror", FIELD(part.mirror), {}, {&lopsided},
     "Mirror along this axis, before turning",
     {.value = "AXIS", .choices = [] { return Names{"x", "y", "z"}; }}},
    {"center", FIELD(part.center), some_mm, {&places},
     "Put the part's middle here", {.value = "X,Y", .usual = "the middle of the bed"}},
    {"sink", FIELD(part.sink), {0, longest_in_model, "mm"}, {},
     "Cut this much off the bottom, for a flat base", {.usual = ""}},
    {"substrate", FIELD(part.substrate), {}, {&plans},
     "Wrap the part onto the top of this mesh, which stands on the bed", {.value = "FILE"}},
    {"surface", FIELD(part.surface), {}, {},
     "Print a mesh, which may be open, as one bead along its sections"},
    {"self_supporting", FIELD(part.self_supporting), {}, {},
     "Give pores conical roofs, and fill in under other overhangs"},
    {"max_overhang", FIELD(part.max_overhang), {least_overhang, most_overhang, "degrees"}, {},
     "The flattest roof that is left, from the vertical", {.needs = "self_supporting"}},
};

constexpr Option zone_options[] = {
    {"zone", FIELD(part.zones), {}, {},
     "Where the part differs: a shape, and keys such as solid, empty, infill=50, porosity=0.4 or tool=2", {.value = "SHAPE;KEYS"}},
    {"add", FIELD(part.add), {}, {},
     "Unite the part with a shape, such as box:20x10x5;at=0,5,5 or a file", {.value = "SHAPE"}},
    {"crop", FIELD(part.crop), {}, {},
     "Keep only what lies within a shape", {.value = "SHAPE"}},
    {"envelope", FIELD(part.envelope), {0.01, 10'000, "mm"}, {},
     "Close the input's pores up to this size, which leaves its outer shape"},
};

constexpr Option picture_options[] = {
    {"height", FIELD(part.picture.height), length, {},
     "How tall to print a drawing or a single image"},
    {"pixel_size", FIELD(part.picture.pixel_size), length, {},
     "The side of a pixel", {.usual = "from the file"}},
    {"voxel_size", FIELD(part.picture.voxel_size), length, {},
     "From one image of a stack to the next", {.usual = "from the file"}},
    {"threshold", FIELD(part.picture.threshold), {-1e30, 1e30}, {},
     "The highest dark value, in the file's units", {.value = "VALUE", .usual = "automatic"}},
    {"label", FIELD(part.picture.label), {}, {},
     "Take only these labels or named segments, separated by commas",
     {.value = "N,N", .usual = "all", .excludes = {"threshold"}}},
    {"invert", FIELD(part.picture.invert), {}, {},
     "Swap what is solid and what is air"},
    {"denoise", FIELD(part.picture.denoise), {}, {},
     "Smooth a scan and drop its specks"},
};

constexpr Option pore_options[] = {
    {"pores", FIELD(model.pores), {0, most_pores}, {},
     "How many pores; 0 for a solid model"},
    {"pore_size", FIELD(model.pore_size), {2 * least_radius, 1000, "mm"}, {},
     "The pores' mean diameter"},
    {"porosity", FIELD(model.porosity), {}, {},
     "The share of the volume that is air, such as 0.3"},
    {"open", FIELD(model.open), {}, {&when::pores},
     "Merge the pores into one network that reaches the surface"},
    {"min_wall", FIELD(model.min_wall), {0, 1000, "mm"}, {&porous},
     "The thinnest wall between pores", {.usual = "two line widths"}},
    {"skin", FIELD(model.skin), {0, 1000, "mm"}, {&porous},
     "A solid outer shell"},
    {"kappa", FIELD(model.kappa), {0.02, 0.9}, {&when::pores},
     "The threshold of the pores' potential", {.usual = "0.5 if open, or else 0.1"}},
    {"grading", FIELD(model.grading), {}, {&gradable},
     "Change the pores, the lattice or the infill along one of these ways, or by a picture, a scan or formula:TEXT",
     {.value = "WAY", .choices = [] { return Names{"x", "y", "z", "core", "radial"}; },
      .also_takes = [](std::string_view text) { return text.find_first_of(":./\\") != std::string_view::npos; }}},
    {"grading_ratio", FIELD(model.grading_ratio), {0.2, 5}, {&when::pores},
     "The pores' size at the end of the grading over that at its start", {.needs = "grading"}},
    {"pores_from", FIELD(model.pores_from), {}, {},
     "Read centres, radii and scales from a CSV table",
     {.value = "FILE", .excludes = {"pores", "pore_size", "porosity", "open", "grading"}}},
};

constexpr Option lattice_options[] = {
    {"lattice", FIELD(model.lattice), {}, {},
     "Fill the shape with this", {.value = "NAME", .choices = lattices}},
    {"cell", FIELD(model.cell), {0.2, 10'000, "mm"}, {},
     "The side of the lattice's cell, or three as in 4x4x8", {.usual = "15 line widths"}},
    {"wall", FIELD(model.wall), some_mm, {},
     "The thickness of its sheets or struts, in place of a porosity"},
    {"network", FIELD(model.network), {}, {},
     "Fill one side of a minimal surface, not a sheet along it"},
    {"porosity_end", FIELD(model.porosity_end), {0.01, 0.99}, {},
     "The lattice's porosity at the end of the grading"},
    {"formula", FIELD(model.formula), {}, {},
     "Keep material where this function of x, y and z is at most 0", {.value = "TEXT"}},
};

constexpr Option boundary_options[] = {
    {"boundary", FIELD(boundary), {}, {&one_shape},
     "A fitted spline, or the mesh's own surface",
     {.value = "KIND", .choices = [] { return Names{"fit", "exact"}; }}},
    {"tolerance", FIELD(model.tolerance), {Spline::unit, 100, "mm"}, {},
     "How far the spline may be from the mesh"},
    {"degree", FIELD(model.degree), {1, most_spline_degree}, {},
     "The spline's degree, from 1 to 5"},
};

constexpr Option optimising_options[] = {
    {"optimize", FIELD(optimize), {}, {},
     "Grade the pores or the lattice to be stiffest under the loads"},
};

constexpr Option load_options[] = {
    {"compress", FIELD(loads.compress), {}, {&loaded},
     "Clamp the low face, and push the high face towards it",
     {.value = "AXIS", .choices = [] { return Names{"x", "y", "z"}; }, .excludes = {"fix", "force"}}},
    {"fix", FIELD(loads.fix), {}, {&loaded},
     "Clamp a face such as x-, or a box X0,Y0,Z0,X1,Y1,Z1", {.value = "REGION"}},
    {"force", FIELD(loads.force), {}, {&loaded},
     "Spread these newtons over a face or a box. Several act together", {.value = "REGION:FX,FY,FZ"}},
    {"gravity", FIELD(loads.gravity), {}, {&loaded},
     "Add the part's own weight. With a wet material, find where the print falls"},
    {"case", FIELD(loads.cases), {}, {&loaded},
     "Loads that act apart from those of other cases", {.value = "\"fix=...; force=...\""}},
    {"tensor", FIELD(loads.tensor), {}, {&loaded},
     "Give the 6 x 6 stiffness, in place of any loads", {.excludes = {"compress", "fix", "force", "case", "gravity"}}},
    {"periodic", FIELD(loads.periodic), {}, {&repeats},
     "For a tensor or a flow, take the part's box as one cell of an endless material"},
    {"material", FIELD(loads.material), {}, {&loaded},
     "What to simulate: one of these, or your own .ini",
     {.value = "NAME", .usual = "pla", .choices = materials, .takes_others = true}},
    {"modulus", FIELD(loads.modulus), {least_stress, most_stress, "MPa"}, {&loaded},
     "Young's modulus", {.usual = "the material's"}},
    {"poisson", FIELD(loads.poisson), {0, most_poisson}, {&loaded},
     "Poisson's ratio", {.usual = "the material's"}},
    {"element_size", FIELD(loads.element_size), length, {},
     "The side of a finite element", {.usual = "a quarter of a wall"}},
};

constexpr Option flow_options[] = {
    {"along", FIELD(flow.along), {}, {},
     "The axis along which the fluid flows", {.value = "AXIS", .choices = [] { return Names{"x", "y", "z"}; }}},
    {"flow_rate", FIELD(flow.flow_rate), {1e-9, 1e9, "mL/min"}, {},
     "For the pressure drop and the shear stress on the walls", {.value = "ML_PER_MIN"}},
    {"viscosity", FIELD(flow.viscosity), {1e-6, 1e6, "Pa s"}, {&perfused},
     "The viscosity of the fluid", {.value = "PA_S"}},
};

constexpr Option regions_options[] = {
    {"population", FIELD(regions.population), {2, 10'000}, {},
     "Routes in each generation"},
    {"selection", FIELD(regions.selection), share, {},
     "The share of the routes that become parents"},
    {"crossover", FIELD(regions.crossover), share, {},
     "The chance that a child has two parents"},
    {"mutation", FIELD(regions.mutation), share, {},
     "The chance that a child mutates"},
    {"generations", FIELD(regions.generations), {0, 100'000}, {},
     "The most generations"},
    {"patience", FIELD(regions.patience), {1, 100'000}, {},
     "Stop after so many without a better route"},
    {"max_aspect", FIELD(regions.max_aspect), {1, 1000}, {},
     "Length over width of a merged region, at most"},
};

constexpr Option printer_settings[] = {
    {"bed_shape", FIELD(config.bed), {-10000, 10000, "mm"}, {},
     "The outline of the bed, or only its size, such as 300x200. A round one, such as round:220, has its middle at 0,0."},
    {"bed_exclude_area", FIELD(config.excluded), {-10000, 10000, "mm"}, {&writes},
     "An area of the bed that the nozzle must keep out of."},
    {"max_print_height", FIELD(config.max_print_height), {1, 10000, "mm"}, {&plans},
     "The highest that the nozzle may go."},
    {"head_shape", FIELD(config.head), {0, 10000, "mm"}, {&minds_head},
     "The head's underside, from the tip outwards. Beyond the last corner it stays at that height, as a gantry does."},
    {"gcode_flavor", FIELD(config.gcode.flavor), {}, {&reads},
     "The firmware; marlin is Marlin 1 and its forks, such as the MK3S's and the Ultimaker 2+'s; cnc has no printer's M codes.", {.choices = flavor_names, .takes_others = true}},
    {"nozzle_diameter", FIELD(config.nozzle_diameter), {0.05, 100, "mm"}, {},
     "Layers may be up to this high, and lines from half to four times this wide."},
    {"default_acceleration", FIELD(config.gcode.accelerations.usual), acceleration, {&reads},
     "For moves that have no acceleration of their own (M204). 0 keeps the firmware's for all."},
    {"max_acceleration", FIELD(config.gcode.accelerations.most), acceleration, {&reads},
     "The machine's limit, at which every other acceleration is capped. 0 is no limit."},
    {"max_z_speed", FIELD(config.motion.speeds.max_z), speed_limit, {&reads},
     "Moves that rise or fall are slowed to keep within this along z. 0 is no limit."},
    {"max_z_acceleration", FIELD(config.gcode.max_z_acceleration), acceleration, {&reads},
     "The firmware's limit along z, for the simulated time. 0 is no limit."},
    {"square_corner_velocity", FIELD(config.gcode.square_corner_speed), {0, 100, "mm/s"}, {&reads},
     "The speed through a right angle. Except for klipper it is sent as jerk, and for marlin2 also "
     "as a junction deviation, within Marlin's 0.01 to 0.3 mm. 0 keeps the firmware's."},
    {"z_offset", FIELD(config.gcode.z_offset), {-100, 1000, "mm"}, {&locates},
     "Added to every height. Start and end code must add it themselves, as the presets do."},
    {"min_extrude_temp", FIELD(config.gcode.min_extrude_temp), nozzle_heat, {&writes},
     "The firmware's limit. A print that would extrude below it is refused."},
    {"max_commands_per_second", FIELD(config.motion.speeds.max_commands), {0, 100000, ""}, {&moves, &e_axis},
     "Runs of short moves are slowed to this rate, so that a slow board keeps up. 0 is no limit."},
};

constexpr Option gcode_settings[] = {
    {"use_relative_e_distances", FIELD(config.extruder.is_relative), {}, {&writes, &e_axis, &printer},
     "Writes E for each move (M83), or else as the sum since the layer began (M82)."},
    {"arc_fitting", FIELD(config.gcode.arcs), {}, {&moves},
     "Writes G2 or G3 for beads within 0.02 mm of an arc. The firmware must have arcs enabled."},
    {"arc_resolution", FIELD(config.gcode.arc_resolution), {0.01, 10, "mm"}, {&moves, &arcs},
     "The length of the chords into which the firmware cuts an arc. Shorter ones allow tighter arcs."},
    {"thumbnail_size", FIELD(config.gcode.thumbnail_size), {0, 600, "pixels"}, {&writes},
     "The side of a picture of the part, which Mainsail and Fluidd show. 0 writes none."},
    {"autoemit_temperature_commands", FIELD(config.gcode.adds_heating), {}, {&writes, &own_start},
     "Adds the heating that start_gcode leaves out. Turn it off if a macro does the heating."},
    {"remaining_times", FIELD(config.gcode.progress), {}, {&writes, &printer},
     "Reports progress and the minutes left at each layer (M73)."},
    {"start_gcode", FIELD(config.code.start), {}, {&writes},
     "Replaces the built-in heating and homing."},
    {"end_gcode", FIELD(config.code.end), {}, {&writes},
     "Replaces the built-in lifting and switching off."},
    {"start_filament_gcode", FIELD(config.code.filament_start), {}, {&writes},
     "Runs after the start code."},
    {"end_filament_gcode", FIELD(config.code.filament_end), {}, {&writes},
     "Runs before the end code."},
};

constexpr Option material_settings[] = {
    {"filament_diameter", FIELD(config.extruder.filament_diameter), {0.1, 100, "mm"}, {&reads, &e_axis},
     "The diameter of what the extruder pushes: filament, or the bore of a syringe."},
    {"extrusion_multiplier", FIELD(config.extruder.multiplier), {0.1, 5, ""}, {&extrudes, &e_axis},
     "Scales the volume of every bead."},
    {"temperature", FIELD(config.gcode.nozzle.temperature), nozzle_heat, {&writes, &may_heat},
     "The nozzle's. 0 leaves it unheated, which needs min_extrude_temp = 0."},
    {"first_layer_temperature", FIELD(config.gcode.nozzle.first_layer), nozzle_heat, {&writes, &printer},
     "The nozzle's for the first layer; auto is temperature."},
    {"bed_temperature", FIELD(config.gcode.bed.temperature), bed_heat, {&writes, &printer},
     "The bed's. 0 leaves it unheated."},
    {"first_layer_bed_temperature", FIELD(config.gcode.bed.first_layer), bed_heat, {&writes, &printer},
     "The bed's for the first layer; auto is bed_temperature."},
};

constexpr Option layer_settings[] = {
    {"layer_height", FIELD(config.layer_height), thickness, {},
     "The thickness of each layer after the first."},
    {"first_layer_height", FIELD(config.first_layer_height), thickness, {},
     "The thickness of the first layer; auto is layer_height."},
    {"line_width", FIELD(config.line_width), {0.05, 400, "mm"}, {},
     "The spacing of the beads; auto is nozzle_diameter."},
    {"min_line_width", FIELD(config.min_line_width), {0.01, 400, "mm"}, {&minds_widths, &widths_vary},
     "The adaptive pattern's narrowest bead, from an eighth of nozzle_diameter to line_width; "
     "auto is 0.375 times line_width."},
    {"max_line_width", FIELD(config.max_line_width), {0.05, 800, "mm"}, {&plans, &adaptive, &widths_vary},
     "Its widest bead, from line_width to eight times nozzle_diameter; auto is 1.75 times "
     "line_width."},
    {"constant_width", FIELD(config.constant_width), {}, {&minds_widths},
     "Keeps every bead at line_width, whatever those limits are: for pastes and fibres."},
    {"max_bridge_length", FIELD(config.max_bridge_length), {0, 10000, "mm"}, {&judges},
     "A longer bridge gets a warning, as does material half this far from the layer below. 0 allows any."},
    {"support_material", FIELD(config.support_material), {}, {&plans},
     "Prints supports under islands that start in mid-air and overhangs that nothing else holds."},
};

constexpr Option finish_settings[] = {
    {"seam_position", FIELD(config.finish.seam), {}, {&plans, &adaptive, &seamed},
     "Where the outer bead has its one joint: at a corner and in a line, at the back, wherever that is quickest, or anywhere.",
     {.choices = seam_position_names, .takes_others = true}},
    {"solid_fill", FIELD(config.finish.solid_fill), {}, {&plans, &adaptive},
     "How solid areas are filled. auto has lines for wide tops and bottoms and for a sparse part's solid layers, and contours elsewhere.",
     {.choices = solid_fill_names, .takes_others = true}},
    {"elephant_foot_compensation", FIELD(config.compensation.elephant_foot), {0, 50, "mm"}, {&judges, &has_inside},
     "Shrinks the first layer by this much all round, where its walls have room."},
    {"xy_size_compensation", FIELD(config.compensation.xy), {-50, 50, "mm"}, {&judges, &has_inside},
     "Grows every layer by this much all round, or shrinks it where its walls have room."},
};

constexpr Option infill_settings[] = {
    {"infill", FIELD(config.infill.percent), {0, 100, "per cent"}, {&by_share},
     "How much of the inside is filled. Below 100, the part has walls, solid layers and infill."},
    {"infill_spacing", FIELD(config.infill.spacing), {0.05, 10000, "mm"}, {},
     "From the centre of one line of infill to the next, in place of infill; auto follows infill."},
    {"infill_end", FIELD(config.infill.end_percent), {0, 100, "per cent"}, {&straight},
     "The infill where the grading ends, with infill or infill_spacing where it starts; auto is even infill."},
    {"infill_angles", FIELD(config.infill.angles), {-360, 360, "degrees"}, {&plans, &sparse, &lines, &straight},
     "The directions of the infill, layer after layer; 0 is along x. auto is 45, or 0,90 without walls."},
    {"infill_stagger", FIELD(config.infill.stagger), {}, {&plans, &sparse, &lines, &ungraded},
     "Shifts each repeat of infill_angles by half a spacing, or with three directions by a third."},
    {"infill_pattern", FIELD(config.infill.pattern), {}, {&sparse, &lines, &walled},
     "Straight lines, a gyroid for flexible parts, or ribs: a zigzag between the two faces of a wall.",
     {.choices = infill_pattern_names, .takes_others = true}},
    {"woodpile_pores", FIELD(config.infill.pores), {}, {&plans, &sparse, &straight, &three_ways},
     "Whether three directions of strands meet in points and leave triangles, or miss each other and leave hexagons.",
     {.choices = woodpile_pore_names, .takes_others = true}},
    {"perimeters", FIELD(config.infill.perimeters), {0, 10000, ""}, {&hollow},
     "How many beads thick a sparse part's wall is. 0 makes a woodpile with open sides. As a flag, it also sets vase_walls."},
    {"top_solid_layers", FIELD(config.infill.top_layers), {0, 100000, ""}, {&sparse},
     "The solid layers under each top surface of a sparse part."},
    {"bottom_solid_layers", FIELD(config.infill.bottom_layers), {0, 100000, ""}, {&floored},
     "The solid layers over each bottom surface of a sparse part, and in the base of a vase. As a flag, it also sets surface_floor_layers."},
    {"spiral_vase", FIELD(config.spiral_vase), {}, {},
     "Above the base, lays only the outline, as one bead that climbs without a seam."},
};

constexpr Option curve_settings[] = {
    {"curved", FIELD(config.curved), {}, {&plans},
     "Bends the layers to follow the part's top. Measure head_shape first."},
    {"min_layer_height", FIELD(config.min_layer_height), {0.001, 100, "mm"}, {&plans, &is_curved},
     "The thinnest that a curved layer gets. Automatically, half of layer_height."},
    {"max_layer_height", FIELD(config.max_layer_height), {0.001, 100, "mm"}, {&plans, &is_curved},
     "The thickest. Automatically, three quarters of the nozzle, or layer_height if that is more."},
    {"max_slope", FIELD(config.max_slope), {1, 60, "degrees"}, {&plans, &is_bent},
     "The steepest that a curved layer or a substrate may be."},
};

constexpr Option paste_settings[] = {
    {"towers", FIELD(config.towers), {}, {&moves, &no_vase},
     "Prints each island upwards as far as head_shape allows before it moves on, so that the flow seldom stops."},
    {"double_webs", FIELD(config.double_webs), {}, {&plans, &webs, &no_vase},
     "Passes the fewest webs twice, side by side, so that a network of single walls is one stroke."},
    {"vase_walls", FIELD(config.vase_walls), {1, 10000, ""}, {&judges, &vase},
     "How many beads thick a vase is. With more than one, its layers are level."},
    {"surface_floor_layers", FIELD(config.surface_floor_layers), {0, 100000, ""}, {&plans, &surface},
     "The lowest layers of a surface that are filled solid within its outline."},
    {"max_lean", FIELD(config.max_lean), {0, 90, "degrees"}, {&writes},
     "A wall that leans farther from the vertical gets a warning. 90 allows any."},
};

constexpr Option dispenser_settings[] = {
    {"flow_on_gcode", FIELD(config.extruder.valve.on), {}, {&reads},
     "Opens the valve. With it there is no E axis, and the speed sets each bead's width."},
    {"flow_off_gcode", FIELD(config.extruder.valve.off), {}, {&reads},
     "Shuts the valve."},
    {"flow_on_wait", FIELD(config.extruder.valve.on_wait), {0, 600, "s"}, {&writes, &valve},
     "How long the nozzle stands after the valve opens."},
    {"flow_off_wait", FIELD(config.extruder.valve.off_wait), {0, 600, "s"}, {&writes, &valve},
     "How long it stands after the valve shuts."},
};

constexpr Option tool_settings[] = {
    {"infill_tools", FIELD(config.infill_tools), {1, most_tools, ""}, {&judges, &woodpile},
     "The tools that lay a woodpile's strands in turn. The first lays its own in one stroke."},
    {"toolchange_gcode", FIELD(config.code.tool_change), {}, {&writes, &several_tools},
     "Runs at each change of tool. The T command is added unless this has it."},
    {"tool_offset", FIELD(config.extruder.offset), {-1000, 1000, "mm"}, {&locates},
     "Where the nozzle is from the place that a command names, unless the firmware allows for that."},
    {"tool_axes", FIELD(config.extruder.axes), {}, {&locates},
     "The letters that raise the head and push its material. Tools whose letters differ get no T command."},
    {"standby_temperature", FIELD(config.gcode.standby_temperature), nozzle_heat, {&writes, &printer, &several_tools},
     "The nozzle's while another tool prints; auto keeps it hot."},
    {"prime_volume", FIELD(config.extruder.prime_volume), {0, 10000, "mm³"}, {&moves, &several_tools},
     "What an extruder pushes out after a change, beyond its retraction, to make up for ooze."},
    {"prime_tower", FIELD(config.prime_tower), {0, 1000, "mm"}, {&moves, &several_tools},
     "The diameter of a tower beside the part, which each tool has for itself and adds to before it prints. 0 is none."},
};

constexpr Option copies_settings[] = {
    {"copies", FIELD(config.copies.counts), {1, 100, ""}, {&locates},
     "Prints a grid of parts, so many along x by so many along y, each finished before the next."},
    {"pitch", FIELD(config.copies.pitch), {0.1, 10000, "mm"}, {&locates, &copies},
     "From the centre of one copy to the next."},
    {"well_plate", FIELD(config.well_plate), {0, 96, ""}, {&locates},
     "Prints into the wells of a plate with 6, 12, 24, 48 or 96. It sets copies, pitch and clearance_height, and no skirt. 0 is no plate."},
    {"clearance_height", FIELD(config.clearance), {0.1, 1000, "mm"}, {&moves},
     "How high the nozzle crosses: over the bed before the print, and over each part when it is finished."},
};

constexpr Option speed_settings[] = {
    {"print_speed", FIELD(config.motion.speeds.print), speed, {&reads},
     "For beads that have no speed of their own."},
    {"first_layer_speed", FIELD(config.motion.speeds.first_layer), speed, {&moves, &e_axis},
     "For every bead of the first layer."},
    {"external_perimeter_speed", FIELD(config.motion.speeds.outer), speed, {&moves, &e_axis},
     "For beads beside the outline or a hole."},
    {"bridge_speed", FIELD(config.motion.speeds.bridge), speed, {&moves, &e_axis},
     "For beads over nothing in the layer below."},
    {"top_solid_infill_speed", FIELD(config.motion.speeds.top), speed, {&moves, &e_axis},
     "For beads that the next layer does not cover."},
    {"travel_speed", FIELD(config.motion.speeds.travel), speed, {&moves},
     "For moves that lay no bead."},
    {"max_volumetric_speed", FIELD(config.motion.speeds.max_volumetric), {0, 10000, "mm³/s"}, {&moves, &e_axis},
     "Beads are slowed to keep the flow within this. 0 is no limit."},
    {"filament_max_speed", FIELD(config.motion.speeds.max_bead), speed_limit, {&moves, &e_axis},
     "No bead is faster than this. 0 is no limit."},
};

constexpr Option acceleration_settings[] = {
    {"first_layer_acceleration", FIELD(config.gcode.accelerations.first_layer), acceleration, {},
     "For the first layer. 0 takes the lower of the next two."},
    {"perimeter_acceleration", FIELD(config.gcode.accelerations.inner), acceleration, {},
     "For the part's beads that have none of their own. 0 is default_acceleration."},
    {"external_perimeter_acceleration", FIELD(config.gcode.accelerations.outer), acceleration, {},
     "For beads beside the outline or a hole. 0 is perimeter_acceleration."},
    {"top_solid_infill_acceleration", FIELD(config.gcode.accelerations.top), acceleration, {},
     "For beads that the next layer does not cover. 0 is perimeter_acceleration."},
    {"bridge_acceleration", FIELD(config.gcode.accelerations.bridge), acceleration, {},
     "For beads over nothing. 0 is perimeter_acceleration."},
};

constexpr Option cooling_settings[] = {
    {"max_fan_speed", FIELD(config.gcode.fan.most), fan_share, {&writes, &has_fan},
     "The part fan's speed once it is on."},
    {"min_fan_speed", FIELD(config.gcode.fan.least), fan_share, {&writes, &has_fan, &fan_runs},
     "Its speed for long layers, if that is less; auto is max_fan_speed."},
    {"fan_below_layer_time", FIELD(config.gcode.fan.long_layer), {0, 1000, "s"}, {&writes, &has_fan, &fan_varies},
     "For layers shorter than this, the fan rises from min_fan_speed towards max_fan_speed."},
    {"bridge_fan_speed", FIELD(config.gcode.fan.bridge), fan_share, {&writes, &has_fan},
     "Its speed for beads over nothing, if that is more than the layer's; auto is max_fan_speed."},
    {"disable_fan_first_layers", FIELD(config.gcode.fan.layers_without), {0, 1000, ""}, {&writes, &has_fan},
     "How many layers are printed before the fan starts."},
    {"slowdown_below_layer_time", FIELD(config.motion.speeds.min_layer_seconds), {0, 1000, "s"}, {&moves, &e_axis},
     "A layer that would take less is slowed to take this long. 0 never slows."},
    {"min_print_speed", FIELD(config.motion.speeds.min_print), speed, {&moves, &e_axis, &slows},
     "A short layer is not slowed below this."},
};

constexpr Option retraction_settings[] = {
    {"retract_length", FIELD(config.extruder.retraction.length), {0, 20, "mm"}, {&reads, &e_axis},
     "Filament drawn back for travel that leaves the part or crosses a hole. 0 never retracts."},
    {"retract_speed", FIELD(config.extruder.retraction.speed), speed, {&reads, &e_axis, &retracts},
     "The filament's speed, back and forward."},
    {"retract_before_travel", FIELD(config.extruder.retraction.least_travel), {0, 1000, "mm"}, {&moves},
     "Travel up to this long is never retracted."},
    {"retract_lift", FIELD(config.motion.lift), {0, 50, "mm"}, {&moves},
     "Z-hop: the nozzle is lifted for the same travel, even if retract_length is 0."},
};

constexpr Option adhesion_settings[] = {
    {"skirts", FIELD(config.adhesion.skirts), {0, 100, ""}, {&moves, &no_wells, &on_bed},
     "Loops round the first layer that start the flow."},
    {"skirt_distance", FIELD(config.adhesion.skirt_distance), {0, 100, "mm"}, {&moves, &has_skirt},
     "The gap between the skirt and the part or its brim."},
    {"brim_width", FIELD(config.adhesion.brim_width), {0, 100, "mm"}, {&moves},
     "A rim on the outside of the first layer that holds it down, rounded to whole beads."},
};

constexpr OptionGroup groups[] = {
    {"Options", Scope::pattern, Home::other, {}, pattern_options},
    {"Options", Scope::settings, Home::other, {}, source_options},
    {"Options", Scope::part, Home::other, {}, run_options},
    {"Placing", Scope::part, Home::other, {&when::part}, placing_options},
    {"Zones", Scope::part, Home::other, {&when::part}, zone_options},
    {"Drawings and images", Scope::part, Home::other, {&when::part}, picture_options},
    {"Pores", Scope::part, Home::model, {&when::part}, pore_options},
    {"Lattices", Scope::part, Home::model, {&when::part}, lattice_options},
    {"Boundary of a mesh with pores", Scope::part, Home::model, {&when::part, &fitted}, boundary_options},
    {"Loads", Scope::part, Home::model, {&when::part}, optimising_options},
    {"Loads", Scope::loads, Home::other, {&when::part}, load_options},
    {"Flow", Scope::flow, Home::other, {&when::part}, flow_options},
    {"The regions pattern", Scope::regions, Home::other, {&when::regions}, regions_options},
    {"Printer", Scope::settings, Home::config, {}, printer_settings},
    {"G-code", Scope::settings, Home::config, {}, gcode_settings},
    {"Material", Scope::settings, Home::config, {}, material_settings},
    {"Layer", Scope::settings, Home::config, {}, layer_settings},
    {"Outside", Scope::settings, Home::config, {}, finish_settings},
    {"Infill", Scope::settings, Home::config, {&judges}, infill_settings},
    {"Curves", Scope::settings, Home::config, {}, curve_settings},
    {"Pastes", Scope::settings, Home::config, {}, paste_settings},
    {"Dispenser", Scope::settings, Home::config, {}, dispenser_settings},
    {"Tools", Scope::settings, Home::config, {}, tool_settings},
    {"Copies", Scope::settings, Home::config, {}, copies_settings},
    {"Speed", Scope::settings, Home::config, {}, speed_settings},
    {"Acceleration", Scope::settings, Home::config, {&reads, &accelerates}, acceleration_settings},
    {"Cooling", Scope::settings, Home::config, {}, cooling_settings},
    {"Retraction", Scope::settings, Home::config, {}, retraction_settings},
    {"Adhesion", Scope::settings, Home::config, {}, adhesion_settings},
};
// clang-format on

#undef FIELD

}  // namespace table

std::span<const OptionRow> option_table() {
    static const std::vector<OptionRow> rows = [] {
        std::vector<OptionRow> all;
        for (const OptionGroup& group : table::groups) {
            for (const Option& option : group.options) all.push_back({group, option});
        }
        return all;
    }();
    return rows;
}

std::span<const OptionRow> setting_rows() {
    const auto is_setting = [](const OptionRow& row) { return row.group.has_settings(); };
    return {std::ranges::find_if(option_table(), is_setting), option_table().end()};
}

const OptionRow* find_option(std::string_view key) {
    for (const OptionRow& row : option_table()) {
        if (row.option.key == key) return &row;
    }
    return nullptr;
}

const Option* find_setting(std::string_view key) {
    const OptionRow* row = find_option(key);
    return row != nullptr && row->group.has_settings() ? &row->option : nullptr;
}

}  // namespace porepath
