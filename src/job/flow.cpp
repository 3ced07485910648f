#include <fmt/core.h>

#include "elastic/body.hpp"
#include "formats/report/flow_files.hpp"
#include "formats/text/words.hpp"
#include "job/checks.hpp"
#include "job/input/sample.hpp"
#include "job/run.hpp"
#include "platform/memory.hpp"
#include "porepath/flow.hpp"
#include "settings/option_text.hpp"
#include "transport/diffusion.hpp"
#include "transport/wall_shear.hpp"

namespace porepath {
namespace {

constexpr double bytes_per_flow_cell = 260;

/// Ten cells across a pore and a few across a wall, unless that takes many millions.
double usual_flow_size(const Part& part, const Box3& box) {
    const auto [x, y, z] = box.size();
    const Bulk bulk = bulk_of(part.solid());
    const double pore = bulk.thickness * std::max(x * y * z / bulk.volume - 1, 0.1);
    return cell_size_within(
        box, std::min({std::cbrt(x * y * z) / 64, pore / 10, bulk.thickness / 3}), 6e6);
}

Mask flow_grid(const Part& part, std::optional<double> wanted) {
    const Box3 box = sample_box(part);
    const Point3 sides = box.size();
    std::array<double, 3> counts{};
    if (has_own_voxels(part) && !wanted) {
        std::ranges::copy(part.input().scan->counts, counts.begin());
    } else {
        const double size = wanted ? *wanted : usual_flow_size(part, box);
        counts = {sides.x / size, sides.y / size, sides.z / size};
        for (double& count : counts) count = std::max(2.0, std::round(count));
        // Layers have flat tops, which are exact only between two planes of cells.
        if (const auto& beads = part.input().beads; beads && counts[2] > 0.7 * beads->layers())
            counts[2] = beads->layers() * std::round(counts[2] / beads->layers());
    }
    const double cells = (counts[0] + 1) * (counts[1] + 1) * (counts[2] + 1);
    if (bytes_per_flow_cell * cells > memory_bytes() || cells > 1e9 ||
        std::ranges::max(counts) > 60'000) {
        throw Error(
            fmt::format("a flow through {:.3g} million elements would take about {:.3g} GB of "
                        "memory, but there are {:.3g} GB. Try a larger `element_size`.",
                        cells / 1e6, bytes_per_flow_cell * cells / 1e9, memory_bytes() / 1e9));
    }
    return {
        box.low,
        {sides.x / counts[0], sides.y / counts[1], sides.z / counts[2]},
        {static_cast<int>(counts[0]), static_cast<int>(counts[1]), static_cast<int>(counts[2])}};
}

/// Marks as within the cells of a tube that fits the part's outline, as seen along the axis.
/// Returns the share of the tube that the part's outer shape fills.
double add_tube(Mask& mask, const Part& part, int axis) {
    const PartInput& input = part.input();
    Mask outer(mask.origin, mask.pitch, mask.counts);
    if (input.saved && (input.design_solid || input.saved->model.is_porous() || input.beads)) {
        add_within(outer, part);
    } else {
        outer.cells = mask.cells;
        add_outer_shape(outer, axis);
    }
    const auto filled = static_cast<double>(std::ranges::count_if(
        outer.cells, [](std::uint8_t cell) { return (cell & Mask::within) != 0; }));
    extend_within(outer, axis);
    double tube = 0;
    for (std::size_t i = 0; i < mask.cells.size(); ++i) {
        mask.cells[i] |= outer.cells[i] & Mask::within;
        tube += (outer.cells[i] & Mask::within) != 0 ? 1 : 0;
    }
    if (tube == 0)
        throw Error("no element has its middle in the part. Try a smaller `element_size`.");
    return filled / tube;
}

PoreSpace pore_space(const Part& part, const FlowOptions& options, int axis) {
    LevelSet sample = sample_levels(part, flow_grid(part, options.element_size), options.periodic);
    if (options.periodic) check_periodic(sample.mask, options);
    if (options.periodic || has_own_voxels(part)) {
        for (std::uint8_t& cell : sample.mask.cells) cell |= Mask::within;
    } else if (const double share = add_tube(sample.mask, part, axis); share < 0.95) {
        warn(options,
             fmt::format(
                 "the part fills only {:.0f}% of a tube that fits its outline, and the rest counts "
                 "as pores. For the material's own figures, `crop` it to a box or a cylinder.",
                 100 * share));
    }
    return {sample, axis, options.periodic};
}

/// What a solution in cells, under a gradient of 1, must be multiplied by.
struct FlowScales {
    double speed = 0;   // to mm/s
    double stress = 0;  // to Pa
};

std::map<std::string, VoxelGrid> flow_fields(const PoreSpace& space, const Stokes& stokes,
                                             const Diffusion& diffusion, const WallShear& shear,
                                             FlowScales scales) {
    std::array<int, 3> counts = space.grid.counts;
    for (int& count : counts) count -= space.is_periodic ? 0 : 1;
    const Mask cells({}, space.cell_mm * Point3{space.sides[0], space.sides[1], space.sides[2]},
                     counts);
    std::map<std::string, VoxelGrid> fields;
    const auto add = [&](const std::string& name,
                         const std::function<double(const PoreSpace::Site&)>& value_at) {
        VoxelGrid& field =
            fields[name] = {counts, cells.pitch, std::vector<float>(cells.cells.size()), 0};
        space.grid.for_sites([&](const PoreSpace::Site& site) {
            if (space.air[site.cell] > 0)
                field.values[cells.index(site.at[0], site.at[1], site.at[2])] =
                    static_cast<float>(value_at(site));
        });
    };
    const double length = 1.0 * counts.at(space.axis) * space.sides.at(space.axis);
    const auto to_outlet = [&](const PoreSpace::Site& site) {
        return length - (site.at[space.axis] + 0.5) * space.sides[space.axis];
    };
    using Site = const PoreSpace::Site&;
    add("fluid", [&](Site site) { return space.air[site.cell]; });
    for (int axis = 0; axis < 3; ++axis) {
        const Cells& own = stokes.velocity.at(axis);
        add(fmt::format("velocity_{}_mm_s", "xyz"[axis]),
            [&](Site site) { return scales.speed * (own[site.cell] + own[site.above[axis]]) / 2; });
    }
    add("pressure_pa",
        [&](Site site) { return scales.stress * (to_outlet(site) + stokes.departure[site.cell]); });
    add("wall_shear_pa", [&](Site site) { return scales.stress * shear.stress[site.cell]; });
    add("concentration",
        [&](Site site) { return (to_outlet(site) + diffusion.departure[site.cell]) / length; });
    return fields;
}

Flow flow_through(const PoreSpace& space, const FlowOptions& options) {
    const double cell = space.cell_mm;
    const double length = cell * space.sides.at(space.axis) *
                          (space.grid.counts.at(space.axis) - (space.is_periodic ? 0 : 1));
    const double section = space.sample_cells * cell * cell * cell / length;
    Flow found{{{"permeability_mm2", 0},
                {"permeability_m2", 0},
                {"relative_diffusivity", 0},
                {"porosity", space.porosity},
                {"through_porosity", space.open_porosity},
                {"length_mm", length},
                {"section_mm2", section},
                {"elements", space.sample_cells},
                {"element_size_mm", cell}},
               ""};
    if (space.open_porosity == 0) {
        const std::string reason = fmt::format(
            "{}, so nothing flows along {}.",
            space.porosity == 0 ? "the part has no pores"
                                : "the pores are sealed: none leads from one end to the other",
            options.conditions.along);
        if (!options.output.empty()) throw Error(reason + " There is no flow to draw.");
        warn(options, reason);
        return found;
    }

    const Diffusion diffusion = diffuse(space);
    Stokes stokes = creep(space, progress_of(options));
    const WallShear shear = wall_shear(space, std::move(stokes.drag));
    if (shear.area == 0)
        throw Error("no element has its middle in the material. Try a smaller `element_size`.");
    Figures& figures = found.figures;
    const double permeability = figures["permeability_mm2"] = stokes.permeability * cell * cell;
    figures["permeability_m2"] = permeability / 1e6;
    figures["relative_diffusivity"] = diffusion.relative;
    figures["tortuosity"] = space.porosity / diffusion.relative;
    figures["iterations"] = stokes.iterations;

    const double pore =
        4 * space.open_porosity * space.sample_cells / shear.area;  // its hydraulic diameter
    const double wall = 2 * (1 - space.open_porosity) * space.sample_cells / shear.area;
    const bool pores_are_coarse = pore < 6;
    const bool walls_are_coarse = wall < 1.5 && space.open_porosity < 0.9;
    if (pores_are_coarse || walls_are_coarse) {
        warn(
            options,
            fmt::format("pores of about {:.2g} mm and walls of {:.2g} mm are not resolved by "
                        "elements of {:.2g} mm, so the result is rough. Try `element_size` {:.2g}.",
                        pore * cell, wall * cell, cell,
                        std::min(pore / 10, std::max(wall / 3, 0.3)) * cell));
    }
    const auto& [along, rate, viscosity] = options.conditions;
    const double speed = rate ? *rate * 1000 / 60 / section : 1;
    const FlowScales scales{speed / stokes.permeability, viscosity * speed / permeability * cell};
    if (rate) {
        constexpr double water = 1e-3;  // its density, in Pa s for each mm²/s
        const double reynolds = water * speed / space.open_porosity * pore * cell / viscosity;
        figures.insert({{"superficial_speed_mm_s", speed},
                        {"pressure_drop_pa", scales.stress * length / cell},
                        {"wall_shear_mean_pa", scales.stress * shear.mean},
                        {"wall_shear_p05_pa", scales.stress * shear.low},
                        {"wall_shear_median_pa", scales.stress * shear.median},
                        {"wall_shear_p95_pa", scales.stress * shear.high},
                        {"reynolds", reynolds}});
        if (reynolds > 10)
            warn(options, fmt::format("the Reynolds number is {:.3g}, so inertia matters, and the "
                                      "real pressure drop is higher. Try a lower `flow_rate`.",
                                      reynolds));
    }
    if (options.keeps_fields || !options.output.empty())
        found.fields = flow_fields(space, stokes, diffusion, shear, scales);
    return found;
}

}  // namespace

Flow flow(const Part& part, const FlowOptions& options) {
    const std::string& along = options.conditions.along;
    const std::size_t axis = std::string_view("xyz").find(along);
    if (along.size() != 1 || axis > 2)
        throw Error(fmt::format("`along` is {}, but must be x, y or z.", in_quotes(along)));
    check_limits({.loads = {.element_size = options.element_size}, .flow = options.conditions});
    const bool is_page = is_word(options.output.extension().string(), ".html");
    std::optional<OutputFile> file;
    if (!options.output.empty()) {
        if (!is_page && !is_word(options.output.extension().string(), ".vtu"))
            throw Error(
                fmt::format("cannot tell what to write to {}. End the name in .html or .vtu.",
                            options.output.string()));
        check_outputs(part.input().files, {options.output});
        file.emplace(options.output);
    }
    return run_within(options, [&] {
        std::vector<Warning> warnings = part.input().warnings;
        const FlowOptions logging = logging_to(warnings, options);
        Flow found = naming(part.source(), [&] {
            return flow_through(pore_space(part, logging, static_cast<int>(axis)), logging);
        });
        found.subject = part.input().beads ? "print" : "shape";
        if (file && is_page)
            file->write(flow_page(part.source().filename().string(), found, warnings));
        if (file && !is_page) write_vtu(*file, found);
        progress_of(options)(1);
        if (file) file->commit();
        if (!options.keeps_fields) found.fields.clear();
        return found;
    });
}

}  // namespace porepath
