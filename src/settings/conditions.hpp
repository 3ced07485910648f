#pragma once

#include "formats/model/primitive_name.hpp"
#include "settings/option_table.hpp"

// When options have an effect. The table says which of these each option needs.
namespace porepath::when {

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::ranges::count(words, word) > 0;
}

inline bool has_lattice(const ModelOptions& model) {
    return !model.lattice.empty() || !model.formula.empty();
}

inline bool has_pores(const ModelOptions& model) {
    if (has_lattice(model) || model.pores == 0 || model.porosity == 0) return false;
    return model.pores || model.pore_size || model.porosity || !model.pores_from.empty() ||
           model.open || !model.grading.empty();
}

inline bool is_composed(const PartOptions& part) {
    return !part.zones.empty() || !part.add.empty() || !part.crop.empty() || part.envelope;
}

/// Whether the input or its zones may bring a structure, a fill or tools that the options do not
/// show.
inline bool may_have_more(const Situation& now) {
    return !now.values.part.zones.empty() || now.input.ends_with(".json") ||
           now.input.ends_with(".3mf");
}

inline bool is_sparse(const Situation& now) {
    return now.values.config.infill.is_sparse() || may_have_more(now);
}

inline bool is_measuring(const Situation& now) {
    return is_one_of(now.command, {"simulate", "flow", "info", "model"});
}

inline bool plans_beads(const Situation& now) {
    const Config& config = now.values.config;
    if (!is_measuring(now)) return is_one_of(now.command, {"slice", "compare", "explain"});
    const bool is_bent = config.curved || !now.values.part.substrate.empty();
    return (is_bent && now.command == "simulate") || now.values.as_printed ||
           !now.values.pattern.empty() || is_sparse(now) || config.spiral_vase;
}

inline bool has_regions(const Situation& now) {
    return now.command == "compare" || now.values.pattern == "regions";
}

// `given` stands for the values, and `config` for the settings in force.
#define CONDITION(name, test, otherwise)       \
    inline constexpr Condition name {          \
        [](const Situation& now) -> bool {     \
            const auto& given = now.values;    \
            const auto& config = given.config; \
            static_cast<void>(config);         \
            return test;                       \
        },                                     \
            otherwise                          \
    }

// clang-format off
// The command.
CONDITION(writes, now.command == "slice", "unless G-code is written");
CONDITION(moves, is_one_of(now.command, {"slice", "compare"}), "unless a print is sliced or compared");
CONDITION(reads, is_one_of(now.command, {"slice", "compare", "inspect"}), "unless a print is sliced, compared or inspected");
CONDITION(locates, is_one_of(now.command, {"slice", "inspect"}), "unless G-code is written or inspected");
CONDITION(plans, plans_beads(now), "on the shape, but only on its beads");
CONDITION(judges, plans_beads(now) || now.command == "inspect", "on the shape, but only on its beads");
CONDITION(extrudes, is_one_of(now.command, {"slice", "compare"}) || (is_measuring(now) && plans_beads(now)), "unless a print is sliced, compared or measured");
CONDITION(places, !is_one_of(now.command, {"info", "simulate", "flow"}), "on a part's figures");
CONDITION(measures, is_measuring(now), "unless a part is measured, simulated or exported");
CONDITION(loaded, now.command != "flow" || given.optimize, "on a flow");
CONDITION(repeats, now.command == "flow" || given.loads.tensor, "without `tensor`");
CONDITION(perfused, given.flow.flow_rate.has_value(), "on the figures without a `flow_rate`");

// The part.
CONDITION(part, !now.input.empty(), "without a part");
CONDITION(fitted, !parse_primitive(std::string(now.input)), "on a primitive, whose boundary is exact");
CONDITION(lopsided, !parse_primitive(std::string(now.input)) || !given.model.pores_from.empty(), "on a primitive, which is its own mirror image");
CONDITION(one_shape, !is_composed(given.part) || given.boundary == "exact", "with `zone`, `add`, `crop` or `envelope`, which keep the exact boundary");
CONDITION(pores, has_pores(given.model), "without pores");
CONDITION(porous, !given.part.zones.empty() || has_pores(given.model) || has_lattice(given.model), "without pores or a `lattice`");
CONDITION(gradable, has_pores(given.model) || has_lattice(given.model) || config.infill.end_percent, "without pores, a `lattice` or `infill_end`");
CONDITION(random, !given.part.zones.empty() || has_regions(now) || has_pores(given.model) || given.model.lattice == "voronoi",
          "without new pores, a voronoi `lattice` or the regions `pattern`");
CONDITION(exports, !given.configs.empty(), "without `config`");

// The fill.
CONDITION(regions, has_regions(now), "without the regions `pattern`");
CONDITION(adaptive, is_one_of(given.pattern, {"", "adaptive"}) && !given.part.surface, "on a `surface`, or with another `pattern` than adaptive");
CONDITION(seamed, config.spiral_vase ? config.vase_walls > 1 || config.infill.bottom_layers > 0
                                     : !config.infill.is_woodpile() || config.infill.top_layers + config.infill.bottom_layers > 0,
          "on a vase or a woodpile without solid layers, which has no seam");
CONDITION(has_inside, !given.part.surface, "on a `surface`");
CONDITION(minds_widths, is_one_of(given.pattern, {"", "adaptive"}) || config.support_material || given.part.self_supporting ||
                        has_lattice(given.model) || may_have_more(now), "with another `pattern` than adaptive");
CONDITION(widths_vary, !config.constant_width, "with `constant_width`");
CONDITION(sparse, is_sparse(now), "unless the part has sparse `infill`");
CONDITION(hollow, is_sparse(now) || config.spiral_vase, "unless the part has sparse `infill`, or is a vase");
CONDITION(floored, is_sparse(now) || config.spiral_vase || given.part.surface, "unless the part has sparse `infill`, or is a vase or a `surface`");
CONDITION(vase, config.spiral_vase, "without `spiral_vase`");
CONDITION(no_vase, !config.spiral_vase, "on a vase, which has one outline");
CONDITION(surface, given.part.surface, "without `surface`");
CONDITION(webs, is_one_of(given.pattern, {"", "adaptive"}), "with another `pattern` than adaptive");
CONDITION(woodpile, config.infill.is_woodpile() || now.input.ends_with(".json"), "unless the part is a woodpile, with `perimeters` 0 and even infill");
CONDITION(walled, config.infill.perimeters > 0, "on a woodpile, whose strands are straight");
CONDITION(straight, config.infill.has(InfillPattern::lines), "unless `infill_pattern` is lines");
CONDITION(ungraded, config.infill.has(InfillPattern::lines) && !config.infill.end_percent, "with `infill_end`, or unless `infill_pattern` is lines");
CONDITION(three_ways, config.infill.directions() > 2, "unless there are three `infill_angles` or more");
CONDITION(lines, config.infill.pitch(1) < infinity, "with `infill` 0");
CONDITION(by_share, !config.infill.spacing, "with `infill_spacing`");
CONDITION(is_curved, config.curved, "without `curved`");
CONDITION(is_bent, config.curved || !given.part.substrate.empty(), "without `curved` or a `substrate`");
CONDITION(minds_head, now.command == "slice" || (plans_beads(now) && (config.curved || !given.part.substrate.empty() || config.towers)),
          "unless G-code is written, or the layers are curved or in `towers`");
CONDITION(on_bed, given.part.substrate.empty() || config.adhesion.skirts == 0, "on a `substrate`");
CONDITION(copies, config.copies.count() > 1, "without `copies`");
CONDITION(no_wells, config.well_plate == 0, "in a `well_plate`");
CONDITION(has_skirt, config.adhesion.skirts > 0, "with `skirts` 0");

// The printer.
CONDITION(printer, config.gcode.flavor != Flavor::cnc, "on a cnc controller");
CONDITION(may_heat, config.gcode.flavor != Flavor::cnc || config.gcode.nozzle.temperature == 0, "on a cnc controller");
CONDITION(accelerates, config.gcode.accelerations.usual > 0 && config.gcode.flavor != Flavor::cnc, "on a cnc controller, or with `default_acceleration` 0");
CONDITION(several_tools, may_have_more(now) || !config.infill_tools.numbers.empty(), "unless a `zone` or `infill_tools` has a second tool");
CONDITION(valve, !config.extruder.has_e_axis(), "without the valve of a dispenser. See `flow_on_gcode`");
CONDITION(e_axis, config.extruder.has_e_axis(), "on a dispenser, whose flow is steady");
CONDITION(retracts, config.extruder.retraction.length > 0, "with `retract_length` 0");
CONDITION(slows, config.motion.speeds.min_layer_seconds > 0, "with `slowdown_below_layer_time` 0");
CONDITION(has_fan, !config.has_valve_on_fan() && config.gcode.flavor != Flavor::cnc, "on a cnc controller, or while the fan's output drives the valve");
CONDITION(fan_runs, config.gcode.fan.most > 0, "with `max_fan_speed` 0");
CONDITION(fan_varies, config.gcode.fan.follows_time(), "unless `min_fan_speed` is below `max_fan_speed`");
CONDITION(arcs, config.gcode.arcs, "without `arc_fitting`");
CONDITION(own_start, !config.code.start.empty(), "without `start_gcode`");
// clang-format on

#undef CONDITION

}  // namespace porepath::when
