#include "job/layer/fill.hpp"

#include <numeric>

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "plan/areas/ruled.hpp"
#include "plan/patterns/adaptive.hpp"
#include "plan/single/single_beads.hpp"
#include "plan/single/vase.hpp"
#include "plan/sparse/interleave.hpp"
#include "plan/sparse/woodpile.hpp"
#include "print/climb.hpp"
#include "print/roles.hpp"

namespace porepath {
namespace {

/// For a plan that is made of the whole slice, and not island by island.
LayerPlan of_every_island(LayerPlan plan, const Slice& slice) {
    plan.printed.resize(plan.strokes.empty() ? 0 : slice.size());
    std::iota(plan.printed.begin(), plan.printed.end(), 0);
    return plan;
}

/// Walls, solid layers and lines of infill.
class SparseFill : public Fill {
public:
    using Fill::Fill;

    bool is_solid() const override { return false; }

    bool follows_nozzle() const override { return options().infill.has(InfillPattern::ribs); }

    Slice walls_of(const Slice& slice, const Slice& infill_area) const override {
        const InfillOptions& infill = options().infill;
        const bool stand_free =
            infill.pitch(line_width()) == infinity || infill.has(InfillPattern::ribs);
        return stand_free ? difference(slice, infill_area) : slice;
    }

    Reach reach() const override {
        return {options().infill.top_layers, options().infill.bottom_layers};
    }

    Slice infill_area(const SliceAbove& slice_above, int /*layer*/) const override {
        return porepath::infill_area(slice_above, options().infill, line_width());
    }

    Slice ruled_area(const SliceAbove& slice_above, int /*layer*/) const override {
        return options().finish.solid_fill == SolidFill::contours ? Slice{} : slice_above(0);
    }

    void mark_air(Tracks& tracks, const LayerPlan& plan, const Ground& ground,
                  const AirPieces& air) const override {
        const InfillOptions& infill = options().infill;
        if (infill.perimeters > 0 || (infill.is_woodpile() && plan.strands.empty()))
            return Fill::mark_air(tracks, plan, ground, air);
        mark_whole_bridges(tracks, air);
        mark_lids(tracks, plan);
    }
};

/// The same with a style for each zone. Walls and solid layers follow the part, and not the zones.
class ZonedFill : public SparseFill {
public:
    ZonedFill(const Config& config, const PlanOptions& options, std::vector<int> zone_styles)
        : SparseFill(config, options), zone_styles_(std::move(zone_styles)) {}

    bool follows_nozzle() const override {
        return std::ranges::any_of(styles_, [](const InfillStyle& style) {
            return style.infill.has(InfillPattern::ribs);
        });
    }

    Reach reach() const override {
        Reach most;
        for (const auto& [infill, graded] : styles_) {
            if (infill.is_sparse())
                most = {std::max(most.above, infill.top_layers),
                        std::max(most.below, infill.bottom_layers)};
        }
        return most;
    }

    void find_infill(InfillAreas& areas, const SliceAbove& slice_above, int /*layer*/,
                     const std::vector<Slice>& zones) const override {
        areas.zones = shared_out(options().part.grown(norm(options().part.size())), zones,
                                 zone_styles_, static_cast<int>(styles_.size()));
        std::map<std::tuple<int, int, int, bool>, Slice> known;  // styles often share their walls
        const InfillOptions* walled = nullptr;
        for (std::size_t k = 0; k < styles_.size(); ++k) {
            const InfillOptions& infill = styles_[k].infill;
            if (!infill.is_sparse() || areas.zones[k].empty()) continue;
            const auto [inside, is_new] =
                known.try_emplace({infill.perimeters, infill.top_layers, infill.bottom_layers,
                                   infill.has(InfillPattern::ribs)});
            if (is_new) inside->second = porepath::infill_area(slice_above, infill, line_width());
            areas.own = merged(areas.own, intersection(inside->second, areas.zones[k]));
            if (infill.perimeters > 0 && !infill.has(InfillPattern::ribs)) walled = &infill;
        }
        areas.own = walled != nullptr ? worth_infill(areas.own, *walled, line_width())
                                      : without_thin(areas.own, line_width());
    }

private:
    const std::vector<InfillStyle>& styles_ = options().styles;
    std::vector<int> zone_styles_;
};

/// The same without walls: open strands, which begin wherever the nozzle is.
class WoodpileFill : public SparseFill {
public:
    WoodpileFill(const Config& config, const PlanOptions& options, FillExtras extras)
        : SparseFill(config, options), extras_(std::move(extras)) {}

    bool follows_nozzle() const override { return true; }

    void finish(LayerPlan& plan, Tracks& tracks, const Arrival& arrival) const override {
        const Lines lines =
            infill_lines(options().infill, options().part, line_width(), arrival.layer);
        const auto lay = [&](const Slice& core, Point nozzle, bool may_run_on) {
            auto [strokes, approaches] = lay_strands(core, lines, line_width(), nozzle, may_run_on);
            Tracks strands =
                to_tracks(strokes, Role::inner, stack().level(arrival.layer), extras_.tool);
            for (std::size_t i = 0; i < strands.size(); ++i)
                strands[i].approach = std::move(approaches[i]);
            std::ranges::move(strands, std::back_inserter(tracks));
            std::ranges::move(strokes, std::back_inserter(plan.strokes));
        };
        if (arrival.tower_ends.empty()) {
            const std::size_t first = plan.strokes.size();
            lay(plan.strands, arrival.nozzle, arrival.is_on_part);
            return lay_other_tools(plan, tracks, first, lines, arrival.layer);
        }
        for (const Island& tower : plan.strands) {
            const Boundary rim({tower});
            const auto& ends = arrival.tower_ends;
            const auto end = std::find_if(ends.rbegin(), ends.rend(),
                                          [&](Point p) { return rim.is_within(line_width(), p); });
            lay({tower}, end == ends.rend() ? arrival.nozzle : *end, end != ends.rend());
        }
    }

private:
    /// Between the strands that the plan has from `first` on.
    void lay_other_tools(LayerPlan& plan, Tracks& tracks, std::size_t first, Lines lines,
                         int layer) const {
        const auto& tools = extras_.strand_tools;
        if (tools.size() < 2) return;
        const Strokes laid(plan.strokes.begin() + static_cast<std::ptrdiff_t>(first),
                           plan.strokes.end());
        for (std::size_t k = 1; k < tools.size(); ++k) {
            lines.first += lines.pitch / static_cast<double>(tools.size());
            Strokes strands = strands_between(plan.strands, laid, lines, tools[k].second);
            std::ranges::move(to_tracks(strands, Role::inner, stack().level(layer), tools[k].first),
                              std::back_inserter(tracks));
            std::ranges::move(strands, std::back_inserter(plan.strokes));
        }
    }

    FillExtras extras_;
};

/// A solid base, and above it the outline as one bead that climbs.
class VaseFill : public Fill {
public:
    VaseFill(const Config& config, std::shared_ptr<const Fill> base)
        : Fill(config, base->options()), base_(std::move(base)), walls_(config.vase_walls) {}

    bool is_solid() const override { return false; }
    bool follows_nozzle() const override { return true; }

    Slice infill_area(const SliceAbove& slice_above, int layer) const override {
        return is_wall(layer) ? inside_wall(slice_above(0), walls_ * line_width()) : Slice{};
    }

    Slice walls_of(const Slice& slice, const Slice& infill_area) const override {
        return infill_area.empty() ? slice : difference(without_holes(slice), infill_area);
    }

    Slice ruled_area(const SliceAbove& slice_above, int layer) const override {
        return is_wall(layer) ? Slice{} : base_->ruled_area(slice_above, layer % ruled_layers);
    }

    bool has_bead(const Island& island) const override {
        if (!is_wall(0)) return Fill::has_bead(island);
        return !plan_vase({island}, line_width()).strokes.empty();
    }

    LayerPlan plan(const CutLayer& layer, const Solid& solid) const override {
        if (!is_wall(layer.index)) return base_->plan(layer, solid);
        LayerPlan wall = of_every_island(plan_vase(layer.slice, line_width(), walls_), layer.slice);
        if (walls_ > 1) return with_more_walls(std::move(wall), layer);
        if (layer.index > 0 && !wall.strokes.empty()) wall.vase_ring = centre_line(wall.strokes[0]);
        return wall;
    }

    void finish(LayerPlan& plan, Tracks& tracks, const Arrival& arrival) const override {
        if (plan.vase_ring.empty()) return;
        const bool goes_on = tracks.size() == 1 && arrival.starts_on_part;
        // Supports come after the turn, which would otherwise pass beside them lower down.
        std::rotate(tracks.begin(), tracks.end() - 1, tracks.end());
        Track& turn = tracks.front();
        turn = climbing(turn, {goes_on ? arrival.start : turn.beads.front().from, arrival.vase_ring,
                               stack().height, arrival.is_last_layer});
    }

    void mark_air(Tracks& tracks, const LayerPlan& plan, const Ground& ground,
                  const AirPieces& air) const override {
        if (plan.vase_ring.empty()) Fill::mark_air(tracks, plan, ground, air);
    }

private:
    bool is_wall(int layer) const { return layer >= options().infill.bottom_layers; }

    /// A helix would plough through its own inner turns, so these layers are level.
    LayerPlan with_more_walls(LayerPlan outline, const CutLayer& layer) const {
        PlanOptions hollow = options();
        hollow.infill = {.percent = 0, .perimeters = walls_};
        // The joint of two walls cuts through both, so in a line it would be a crack.
        if (walls_ == 2 && hollow.finish.seam == SeamPosition::aligned)
            hollow.finish.seam = SeamPosition::nearest;
        const Slice inside = worth_infill(layer.infill.own, hollow.infill, line_width());
        LayerPlan plan =
            plan_layer(without_holes(layer.slice), hollow, layer.index, nullptr, {inside, {}});
        plan.unfollowed_hole = outline.unfollowed_hole;
        return of_every_island(std::move(plan), layer.slice);
    }

    std::shared_ptr<const Fill> base_;
    int walls_;
};

/// One bead along each line of a surface's section.
class SurfaceFill : public Fill {
public:
    SurfaceFill(const Config& config, const PlanOptions& options)
        : Fill(config, options), floor_(config.surface_floor_layers) {}

    bool is_solid() const override { return false; }

    Slice shaped(Slice slice, int layer) const override {
        return layer < floor_ ? without_holes(slice) : slice;
    }

    Slice ruled_area(const SliceAbove& slice_above, int layer) const override {
        return layer < floor_ ? Fill::ruled_area(slice_above, layer % ruled_layers) : Slice{};
    }

    LayerPlan plan(const CutLayer& layer, const Solid& solid) const override {
        if (layer.index < floor_) return Fill::plan(layer, solid);
        LayerPlan plan = plan_surface(solid.lines(stack().middle(layer.index)), line_width(),
                                      options().double_webs);
        if (!options().double_webs)
            plan.web_strokes =
                std::max<std::int64_t>(std::ssize(plan.strokes) - std::ssize(layer.slice), 0);
        return of_every_island(std::move(plan), layer.slice);
    }

private:
    int floor_;
};

}  // namespace

Fill::Fill(const Config& config, PlanOptions options)
    : options_(std::move(options)),
      stack_(config.stack()),
      needs_bridges_(config.sets_apart(Role::bridge)) {}

bool Fill::has_bead(const Island& island) const {
    double rim = 0;
    for (const Ring& ring : island.rings) rim += perimeter(ring);
    if (options_.own_pattern || area(island) > 0.75 * line_width() * rim) return true;

    const Point corner = island.outline().front();
    const Slice sample =
        intersection({island}, {rectangle(Box{corner, corner}.grown(20 * line_width()))});
    return !plan_layer(sample, options_, 0).strokes.empty() ||
           !plan_layer({island}, options_, 0).strokes.empty();
}

Slice Fill::ruled_area(const SliceAbove& slice_above, int layer) const {
    const SolidFill choice = options_.finish.solid_fill;
    if (options_.pattern != Pattern::adaptive || options_.own_pattern ||
        choice == SolidFill::contours)
        return {};
    if (choice == SolidFill::lines) return slice_above(0);
    // Contours of one width leave slits in the same places each time, so every layer is a bottom.
    return wide_tops_and_bottoms(slice_above, has_one_width(options_) ? 0 : layer, line_width());
}

LayerPlan Fill::plan(const CutLayer& layer, const Solid& /*solid*/) const {
    return plan_layer(layer.slice, options_, layer.index, layer.below ? &*layer.below : nullptr,
                      layer.infill);
}

void Fill::mark_air(Tracks& tracks, const LayerPlan& plan, const Ground& ground,
                    const AirPieces& air) const {
    if (!needs_bridges_) return;
    // The spans between lines of infill are too short to be worth a speed of their own.
    mark_bridges(tracks, ground.is_material_alone() ? air : ground.beyond_material(tracks));
    mark_lids(tracks, plan);
}

void Fill::mark_lids(Tracks& tracks, const LayerPlan& plan) const {
    if (plan.lids.empty()) return;
    const AreaMask lids(plan.lids, line_width() / 4);
    for (Track& track : tracks) mark_area(track, lids, Role::bridge);
}

std::shared_ptr<const Fill> make_fill(const Config& config, const PlanOptions& options,
                                      const FillExtras& extras) {
    const auto flat = [&]() -> std::shared_ptr<const Fill> {
        if (extras.is_surface) return std::make_shared<SurfaceFill>(config, options);
        if (!options.styles.empty())
            return std::make_shared<ZonedFill>(config, options, extras.zone_styles);
        if (config.infill.is_woodpile())
            return std::make_shared<WoodpileFill>(config, options, extras);
        if (config.infill.is_sparse()) return std::make_shared<SparseFill>(config, options);
        return std::make_shared<Fill>(config, options);
    }();
    return config.spiral_vase ? std::make_shared<VaseFill>(config, flat) : flat;
}

}  // namespace porepath
