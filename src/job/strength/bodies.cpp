#include "job/strength/bodies.hpp"

#include <fmt/core.h>

#include <numeric>

#include "job/bed_fit.hpp"
#include "job/input/sample.hpp"
#include "job/job.hpp"
#include "job/layer/ordered.hpp"
#include "job/run.hpp"
#include "job/woodpile_fit.hpp"
#include "platform/parallel.hpp"

namespace porepath {
namespace {

constexpr double most_usual_voxels = 1e7;

double volume_in(const Mask& mask) {
    const auto is_material = [](std::uint8_t cell) { return (cell & Mask::material) != 0; };
    return static_cast<double>(std::ranges::count_if(mask.cells, is_material)) * mask.cell_volume();
}

/// Nothing if the scan has been turned or changed, or its own voxels are not wanted.
std::optional<Body> voxel_body(const Part& part, std::optional<double> size) {
    const PartInput& input = part.input();
    if (!has_own_voxels(part)) return std::nullopt;
    Mask mask = voxel_mask(*input.scan);
    const auto extent = [&] {
        return mask.point(mask.counts[0], mask.counts[1], mask.counts[2]) - mask.origin;
    };
    const auto longest = [](Point3 p) { return std::max({p.x, p.y, p.z}); };
    const double scale =
        input.placement.size ? *input.placement.size / longest(extent()) : input.placement.scale;
    mask.pitch = scale * mask.pitch;
    const double volume = volume_in(mask);
    if (size ? std::abs(*size / mask.pitch.x - 1) > 0.01
             : volume > most_usual_voxels * mask.cell_volume())
        return std::nullopt;
    check_memory({{}, extent()}, mask.pitch, volume);
    return Body{std::move(mask)};
}

/// An element takes its grain from the layer at its middle. So that the next takes the next
/// direction of infill, their distance shares no factor with two or with the number of directions.
int layers_per_element(double size, const Config& config) {
    const int period = 2 * std::max(1, static_cast<int>(config.infill.angles.size()));
    int layers = std::max(1, static_cast<int>(size / config.layer_height + 0.01));
    while (std::gcd(layers, period) != 1) --layers;
    return layers;
}

/// The cells of a print, and how they take its layers.
struct BeadGrid {
    Mask mask;
    int step = 1;   // layers to a plane
    int split = 1;  // planes to a layer
    bool has_whole_cells = false;
};

/// The share of a sparse part that its beads fill, from a few layers.
double laid_share(const Job& job) {
    double laid = 0;
    double whole = 0;
    for (int k = 0; k < 5; ++k) {
        const int index = job.layers * (2 * k + 1) / 10;
        ordered_layers(job, index, index + 1).deliver({}, [&](const OrderedLayer& layer) {
            whole += area(layer.cut.slice);
            for (const Track& track : layer.tracks) {
                for (const Bead& bead : track.beads)
                    laid += track.is_of_part() ? distance(bead.from, bead.to) * bead.width : 0;
            }
        });
    }
    return whole > 0 ? std::min(laid / whole, 1.0) : 1;
}

/// Where beads stand free, only elements of a fraction of a line get their contacts right.
double usual_bead_size(const Job& job, double volume, bool is_sparse, double most) {
    const double line = job.config.bead_width();
    const bool has_walls = !job.config.infill.is_woodpile() && !job.config.spiral_vase;
    for (int across = has_walls ? 2 : 4; across > 1 && is_sparse; --across) {
        const double size = line / across;
        const double height =
            job.config.layer_height / std::max(1.0, std::round(job.config.layer_height / size));
        if (volume / (size * size * height) <= most) return size;
    }
    return std::max(line, std::cbrt(volume / (2 * most)));
}

BeadGrid bead_grid(const Job& job, const Box3& box, double size, double volume) {
    const double line = job.config.bead_width();
    if (size > 0.51 * line) {
        const int step = layers_per_element(std::min(size, box.high.z), job.config);
        const int planes = std::max(1, job.layers / step);
        const double height = box.high.z / planes;
        check_memory(box, {size, size, height}, volume);
        const Mask flat({box.low, {box.high.x, box.high.y, size}}, size);
        return {{box.low,
                 {flat.pitch.x, flat.pitch.y, height},
                 {flat.counts[0], flat.counts[1], planes}},
                step};
    }
    // A whole number of cells across a bead gives it its true width, wherever it lies.
    size = line / std::round(line / size);
    const double split = std::max(1.0, std::round(job.config.layer_height / size));
    const Point3 pitch{size, size, box.high.z / job.layers / split};
    check_memory(box, pitch, volume);
    const auto count = [&](double side) {
        return std::max(1, static_cast<int>(std::lround(side / size)));
    };
    return {{box.low,
             pitch,
             {count(box.size().x), count(box.size().y), job.layers * static_cast<int>(split)}},
            1,
            static_cast<int>(split),
            true};
}

double swell_of(const Bead& bead, const Warp* warp) {
    const Point middle = lerp(bead.from, bead.to, 0.5);
    return warp != nullptr ? warp->swell({middle.x, middle.y, bead.z}) : 1;
}

/// Each cell of real space takes what its middle has in flat space.
Body bent_body(const Body& flat, const Warp& warp) {
    const Mask& planned = flat.mask;
    const Box3 reach{planned.origin,
                     planned.point(planned.counts[0], planned.counts[1], planned.counts[2])};
    const Box3 box = warp.bounds(reach);
    const Point3 pitch = planned.pitch;
    check_memory(box, pitch, std::accumulate(flat.volumes.begin(), flat.volumes.end(), 0.0));
    const auto count = [](double cells) {
        return std::max(1, static_cast<int>(std::lround(cells)));
    };
    Body body{{box.low,
               pitch,
               {count(box.size().x / pitch.x), count(box.size().y / pitch.y),
                count(box.size().z / pitch.z)}},
              {},
              flat.volumes};
    body.grain.resize(body.mask.cells.size());
    for_each_index(static_cast<int>(body.grain.size()), items_per_task, [&](int cell) {
        const Point3 at = warp.back(body.mask.middle(cell));
        if (nearest_within(reach, at) != at) return;
        body.mask.cells[cell] = planned.cells[planned.cell_at(at)];
        body.grain[cell] = flat.grain[planned.cell_at(at)];
    });
    return body;
}

/// A tip too small for a bead would leave a load on the top face nothing to press on.
void drop_empty_top(Body& body) {
    Mask& mask = body.mask;
    std::size_t used = mask.cells.size();
    while (used > 1 && mask.cells[used - 1] == 0) --used;
    mask.counts[2] = mask.place_of(used - 1)[2] + 1;
    mask.cells.resize(mask.index(0, 0, mask.counts[2]));
    body.grain.resize(mask.cells.size());
}

}  // namespace

Body shape_body(const Part& part, const SimulateOptions& options, double most_elements) {
    const std::optional<double> wanted = options.loads.element_size;
    if (auto body = voxel_body(part, wanted)) return std::move(*body);
    const Bulk bulk = bulk_of(part.solid());
    const double size = wanted.value_or(std::max(usual_element_size(part.solid().bounds(), bulk),
                                                 std::cbrt(bulk.volume / (3 * most_elements))));
    Body body = body_of(part.solid(), bulk, size);
    if (!bulk.is_resolved_by(size) && options.on_warning) {
        options.on_warning(
            fmt::format("the walls are about {:.2g} mm thick, which elements of {:.2g} mm do not "
                        "resolve, so the result is rough. Try `element_size` {:.2g}.",
                        bulk.thickness, size, bulk.thickness / 3));
    }
    return body;
}

Body sample_body(const Part& part, const SimulateOptions& options) {
    const bool is_periodic = options.loads.periodic;
    const std::optional<double> wanted = options.loads.element_size;
    if (auto body = is_periodic ? std::nullopt : voxel_body(part, wanted)) return std::move(*body);
    const Box3 box = sample_box(part);
    const auto [x, y, z] = box.size();
    const Bulk bulk = bulk_of(part.solid());
    const double size = wanted.value_or(std::max(
        std::min(bulk.thickness / 5, std::cbrt(x * y * z) / 48), std::cbrt(bulk.volume / 1e6)));
    check_memory(box, size * Point3{1, 1, 1}, bulk.volume);
    // The coarse meshes of the solver must be periodic too.
    const int multiple = is_periodic ? 16 : 1;
    const auto count = [&](double side) {
        return multiple * std::max(1, static_cast<int>(side / size / multiple + 0.75));
    };
    const LevelSet levels = sample_levels(
        part, {box.low, {x / count(x), y / count(y), z / count(z)}, {count(x), count(y), count(z)}},
        is_periodic);
    Body body{levels.mask, std::vector<Grain>(levels.values.size())};
    for (std::size_t i = 0; i < body.grain.size(); ++i) {
        const auto [column, row, plane] = body.mask.place_of(i);
        // In eighths, since each new mixture of fills takes a matrix of its own in the solver.
        body.grain[i].fill =
            static_cast<std::uint8_t>(2 * std::lround(8 * levels.fill(column, row, plane)));
        body.mask.cells[i] = body.grain[i].fill > 0 ? Mask::material : 0;
    }
    if (is_periodic) check_periodic(levels.mask, options);
    return body;
}

Body printed_body(const Part& part, const Settings& settings, const SimulateOptions& options,
                  double most_elements) {
    // What a printer would warn of is for slicing to say.
    RunOptions run = options;
    run.on_warning = {};
    const Job job = make_job(
        part, on_any_bed(settings),
        {run, options.pattern, options.seed, {}, {}, options.regions, options.own_pattern});
    if (job.warp && !read_config(settings).head.is_known())
        warn(options,
             "the layers bend as for a cautious head. Give `head_shape` as you will for slicing.");
    const double line = job.config.bead_width();
    Box3 box = job.solid->bounds();
    // A surface is the middle of its bead.
    const Point3 aside = part.input().is_surface ? Point3{line / 2, line / 2, 0} : Point3{};
    box = {box.low - aside, box.high + aside};
    box.high.z = job.config.stack().top(job.layers - 1);
    const bool is_sparse = part.differs_in_print(settings);
    const double volume = bulk_of(*job.solid).volume * (is_sparse ? laid_share(job) : 1);
    const double size =
        options.loads.element_size.value_or(usual_bead_size(job, volume, is_sparse, most_elements));
    BeadGrid grid = bead_grid(job, box, size, volume);
    if (size > 1.5 * line && options.on_warning) {
        options.on_warning(fmt::format(
            "elements of {:.2g} mm do not resolve beads of {:.2g} mm, so gaps between beads count "
            "only as less fill. Try `element_size` {:.2g}.",
            size, line, line));
    }

    Body body{std::move(grid.mask)};
    body.grain.resize(body.mask.cells.size());
    WoodpileFit woodpile(job);
    woodpile.watch(ordered_layers(job, 0, job.layers))
        .in_parallel([&](OrderedLayer layer) {
            const int first = layer.cut.index / grid.step * grid.split;
            if (layer.cut.index % grid.step == grid.step / 2 && first < body.mask.counts[2]) {
                for (int plane = first; plane < first + grid.split; ++plane)
                    body.lay(plane, layer.tracks, grid.has_whole_cells);
            }
            return std::move(layer.tracks);
        })
        .deliver(run, [&](const Tracks& tracks) {
            for (const Track& track : tracks) {
                if (!track.is_of_part()) continue;
                const Extruder& extruder = job.config_of(track.tool()).extruder;
                body.volumes.resize(std::max<std::size_t>(body.volumes.size(), track.tool() + 1));
                for (const Bead& bead : track.beads)
                    body.volumes[bead.tool] += distance(bead.from, bead.to) * bead.cross_section() *
                                               extruder.swell() * swell_of(bead, job.warp.get());
            }
        });
    if (body.volumes.empty()) refuse_as_too_thin(job);
    if (const auto misfit = woodpile.warning(WoodpileFit::Use::figures)) warn(options, *misfit);
    if (job.warp) body = bent_body(body, *job.warp);
    drop_empty_top(body);
    return body;
}

}  // namespace porepath
