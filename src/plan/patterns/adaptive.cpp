#include "plan/patterns/adaptive.hpp"

#include <utility>

#include "plan/areas/air.hpp"
#include "plan/areas/core.hpp"
#include "plan/areas/overhang_loops.hpp"
#include "plan/areas/ruled.hpp"
#include "plan/deposited_area.hpp"
#include "plan/finish/draw_back_tips.hpp"
#include "plan/finish/fit_beads.hpp"
#include "plan/finish/narrow_at_walls.hpp"
#include "plan/finish/optimise_spacing.hpp"
#include "plan/finish/optimise_widths.hpp"
#include "plan/finish/simplify_path.hpp"
#include "plan/finish/uncross.hpp"
#include "plan/join/join.hpp"
#include "plan/join/resample.hpp"
#include "plan/single/single_beads.hpp"
#include "plan/skeleton/level_loops.hpp"
#include "plan/skeleton/thin_parts.hpp"
#include "plan/spiral/loops.hpp"
#include "platform/parallel.hpp"

namespace porepath {
namespace {

// Of an island's area. Past these, it is filled without patches.
constexpr double most_spill_share = 0.0015;
constexpr double most_lost_share = 0.1;

constexpr std::size_t small_island = 1000;  // in vertices. Every bead of one is checked for spill.

// The fit makes up for a coarse line.
constexpr SimplifyOptions before_fit{.tolerance = 0.063, .corner = 0.77};

/// How far the inner loops are shifted, in another direction in each layer, so that the voids where
/// they meet do not stack.
Point drift_in(int layer, double width) {
    const double angle = layer * 2.4;  // the golden angle
    return 0.3 * width * Point{std::cos(angle), std::sin(angle)};
}

/// Keeps each omission once, and only where the island itself is thin. The others are slivers
/// between patches, which the beads beside them widen over.
std::vector<Omission> real_omissions(const std::vector<Omission>& all, const SegmentGrid& walls,
                                     const Strokes& strokes, double width) {
    if (all.empty()) return all;
    const SegmentGrid beads(beads_of(strokes), 2 * width);
    std::vector<Omission> real;
    for (const Omission& omission : all) {
        const auto is_it = [&](const Omission& other) {
            return distance(other.place, omission.place) < width;
        };
        if (walls.nearest(omission.place, width) && !beads.nearest(omission.place, width) &&
            std::ranges::none_of(real, is_it))
            real.push_back(omission);
    }
    return real;
}

class LoopPlanner {
public:
    /// `walls` are those of the piece to fill.
    LoopPlanner(const RingIndex& walls, const Outside& outside, const PlanOptions& options,
                int layer, const Surroundings& around)
        : walls_(walls), outside_(outside), options_(options), layer_(layer), around_(around) {}

    LayerPlan run() const {
        const Slice air =
            around_.ground != nullptr ? find_air(walls_, *around_.ground, width_) : Slice{};
        std::optional<LayerPlan> over_air;
        if (!air.empty()) over_air = plan_over_air(air);
        const auto lacks = [&](double laid) {
            return deposited_area(over_air->strokes) < laid - most_lost_share * area(piece_);
        };
        if (over_air && over_air->strokes.size() == 1 && !lacks(area(piece_)))
            return std::move(*over_air);

        // In walls that are only just wide enough to pass, patches can cut a neck or leave a gap.
        LayerPlan plain = plan_held();
        if (over_air && over_air->strokes.size() <= plain.strokes.size() &&
            !lacks(deposited_area(plain.strokes))) {
            over_air->omissions = std::move(plain.omissions);
            return std::move(*over_air);
        }
        plain.no_start = air;
        return plain;
    }

private:
    Strokes contours_in(const Island& area, std::vector<Omission>& omissions) const {
        if (has_one_width(options_)) {
            const Core core = core_of(area, width_);
            std::ranges::copy(core.omissions(), std::back_inserter(omissions));
            Strokes loops;
            for (const Ring& ring : offset_loops(core.islands, width_))
                loops.push_back(stroke_along(ring, width_, true));
            return resampled(loops, width_);
        }
        Insets insets = lay_insets(area, options_, layer_);
        if (insets.loops.empty()) {
            omissions.push_back(omission_of(area));
        } else {
            std::ranges::copy(thin_parts(insets.skeleton, insets.depths, width_),
                              std::back_inserter(omissions));
        }
        return std::move(insets.loops);
    }

    Ruling ruling() const {
        // They cross each other, and the lid that a sparse part has under them.
        const InfillOptions& infill = options_.infill;
        const bool has_angles = !infill.angles.empty() && infill.has(InfillPattern::lines) &&
                                (infill.is_sparse() || !options_.styles.empty()) &&
                                infill.pitch(width_) < infinity;
        const double degrees = (has_angles ? infill.angles[0] : 45) + (layer_ % 2 == 0 ? -45 : 45);
        const bool is_forced = options_.finish.solid_fill == SolidFill::lines;
        const int wall = infill.is_sparse() ? std::max(2, infill.perimeters / 2 * 2) : 2;
        return {{std::cos(degrees * pi / 180), std::sin(degrees * pi / 180)},
                wall * width_,
                (is_forced ? 2.5 : 6) * width_,
                width_};
    }

    /// The closed loops that tile an area. What they leave out is added to `omissions`.
    Strokes loops_in(const Island& area, std::vector<Omission>& omissions) const {
        auto [loops, rest] =
            around_.ruled != nullptr ? ruled(area, *around_.ruled, ruling()) : RuledArea{};
        if (loops.empty()) return contours_in(area, omissions);
        for (const Island& wall : rest)
            std::ranges::move(contours_in(wall, omissions), std::back_inserter(loops));
        return std::move(loops);
    }

    Strokes joined(const Strokes& loops, std::span<const JointPlace> places = {}) const {
        // Between pores, rows of joints are short, and the drift moves them.
        const bool is_plain = outside_.seams().size() <= 2;
        return join_loops(loops, walls_.edges(), width_,
                          {.layer = layer_,
                           .places = places,
                           .outside = &outside_,
                           .shuns_seams = is_plain || has_one_width(options_),
                           .cuts_may_stack = is_plain && !has_one_width(options_)});
    }

    Strokes finished(Strokes strokes, const AreaMask& pinned = {}) const {
        const SegmentGrid& walls = walls_.edges();
        for (Stroke& stroke : strokes) {
            if (has_one_width(options_)) {
                stroke = simplify_path(optimise_spacing(stroke, walls, width_, pinned), width_);
            } else {
                stroke = optimise_widths(stroke, walls, options_.widths(), pinned, &outside_);
                stroke = fit_beads(simplify_path(stroke, width_, before_fit), walls,
                                   options_.widths(), pinned);
            }
            stroke = draw_back_tips(std::move(stroke), walls, width_);
        }
        return round_and_uncross(std::move(strokes), width_);
    }

    /// Beads that cannot narrow are not joined through a neck that has no room for two.
    Strokes joined_at_one_width(const Strokes& loops) const {
        const Slice cores = core_of(piece_, width_).islands;
        std::vector<Strokes> groups(std::max<std::size_t>(cores.size(), 1));
        const RingIndex rims(rings_of(cores), width_);
        std::vector<std::size_t> owners;
        for (std::size_t i = 0; i < cores.size(); ++i)
            owners.insert(owners.end(), cores[i].rings.size(), i);
        for (const Stroke& loop : loops) {
            std::optional<SegmentGrid::Foot> foot;
            for (double reach = width_; !foot && cores.size() > 1; reach *= 4)
                foot = rims.edges().nearest(loop.vertices[0].at, reach);
            groups[foot ? owners[rims.ring_of(foot->segment)] : 0].push_back(loop);
        }
        Strokes all;
        for (const Strokes& group : groups) {
            Strokes strokes = joined(group);
            // Joints start at vertices, and there may be none opposite the mouth of a thin wall.
            if (strokes.size() > 1)
                strokes = resampled(
                    join_loops(resampled(strokes, width_ / 4), walls_.edges(), width_), width_);
            std::ranges::move(strokes, std::back_inserter(all));
        }
        return all;
    }

    LayerPlan plan_held() const {
        LayerPlan plan;
        const Strokes loops = loops_in(piece_, plan.omissions);
        plan.strokes =
            finished(has_one_width(options_) ? joined_at_one_width(loops) : joined(loops));
        if (vertex_count(plan.strokes) < small_island && !has_one_width(options_)) {
            narrow_at_walls(plan.strokes, walls_.edges(), options_.widths(),
                            [](Point) { return true; });
            for (Stroke& stroke : plan.strokes) soften_steps(stroke, width_);
        }
        return plan;
    }

    std::optional<LayerPlan> plan_over_air(const Slice& air) const {
        std::vector<Omission> omissions;
        const LoopMaker make_loops = [&](const Island& area) { return loops_in(area, omissions); };
        OverhangLoops over_air =
            overhang_loops(walls_, air, make_loops, options_.widths(), options_.longest_bridge);
        if (over_air.loops.empty()) return std::nullopt;

        Strokes strokes = joined(over_air.loops, over_air.places);
        for (Stroke& stroke : strokes) {
            if (area(centre_line(stroke)) < 0) std::ranges::reverse(stroke.vertices);
        }
        strokes = finished(std::move(strokes), {over_air.pinned, mask_pitch * width_});
        // A bead may have a wall on both sides where a patch has left no room for a second.
        const AreaMask near_patch(over_air.no_start, width_);
        const bool is_small = vertex_count(strokes) < small_island;
        const double spill =
            narrow_at_walls(strokes, walls_.edges(), options_.widths(),
                            [&](Point p) { return is_small || near_patch.contains(p); });
        if (spill > most_spill_share * area(piece_)) return std::nullopt;
        omissions = has_one_width(options_)
                        ? core_of(piece_, width_).omissions()
                        : real_omissions(omissions, walls_.edges(), strokes, width_);
        return LayerPlan{
            std::move(strokes), std::move(omissions), {}, std::move(over_air.no_start)};
    }

    const RingIndex& walls_;
    const Island& piece_ = walls_.island();
    const Outside& outside_;
    const PlanOptions& options_;
    double width_ = options_.line_width;
    int layer_;
    Surroundings around_;
};

}  // namespace

bool has_one_width(const PlanOptions& options) {
    return options.widths().least == options.widths().most;
}

Insets lay_insets(const Island& island, const PlanOptions& options, int layer) {
    const Widths widths = options.widths();
    Island plain{std::vector<Ring>(island.rings.size())};
    for_each_index(static_cast<int>(island.rings.size()), 512, [&](int i) {
        plain.rings[i] = simplified_ring(island.rings[i], 0.01 * widths.usual);
        if (plain.rings[i].size() < 3) plain.rings[i] = island.rings[i];
    });
    Skeleton skeleton = skeleton_of(plain, 1.25 * widths.usual);
    std::vector<Depth> depths = node_depths(skeleton, widths);
    Strokes loops = level_loops(skeleton, depths, widths, drift_in(layer, widths.usual));
    return {std::move(skeleton), std::move(depths), std::move(loops)};
}

Outside outside_of(const Island& island, const PlanOptions& options, int layer) {
    return {island, options.line_width, options.finish.seam, options.seed * 1'000'003 + layer};
}

LayerPlan plan_in_loops(const Island& piece, const Outside& outside, const PlanOptions& options,
                        int layer, const Surroundings& around) {
    return LoopPlanner({piece.rings, options.line_width}, outside, options, layer, around).run();
}

LayerPlan plan_adaptive(const Island& island, const PlanOptions& options, int layer,
                        const Surroundings& around) {
    const double width = options.line_width;
    const Outside outside = outside_of(island, options, layer);
    std::optional<LayerPlan> plan =
        plan_single_walls(island, options.widths(), options.double_webs);
    if (!plan && options.single_webs) {
        auto [webs, rest] = split_off_webs(island, options.widths());
        if (around.ground != nullptr)
            webs.no_start = find_air(outside.walls(), *around.ground, width);
        for (const Island& piece : rest)
            webs.add(plan_in_loops(piece, outside, options, layer, around));
        webs.strokes = round_and_uncross(std::move(webs.strokes), width);
        plan = std::move(webs);
    } else if (!plan) {
        plan = LoopPlanner(outside.walls(), outside, options, layer, around).run();
        if (has_one_width(options)) add_single_walls(*plan, island, width);
    } else if (around.ground != nullptr) {
        plan->no_start = find_air(outside.walls(), *around.ground, width);
    }
    plan->seams = outside.seams();
    return std::move(*plan);
}

}  // namespace porepath
