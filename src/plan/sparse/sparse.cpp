#include "plan/sparse/sparse.hpp"

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "geometry/lookup/area_mask.hpp"
#include "geometry/lookup/boundary.hpp"
#include "geometry/simplified_slice.hpp"
#include "plan/areas/air.hpp"
#include "plan/deposited_area.hpp"
#include "plan/finish/finish.hpp"
#include "plan/finish/uncross.hpp"
#include "plan/join/stitch.hpp"
#include "plan/patterns/adaptive.hpp"
#include "plan/single/single_beads.hpp"
#include "plan/sparse/infill_area.hpp"
#include "plan/sparse/infill_patch.hpp"
#include "plan/sparse/lid.hpp"
#include "plan/sparse/rib_lid.hpp"
#include "plan/sparse/strand_core.hpp"

namespace porepath {
namespace {

// In line widths:
constexpr double lid_overlap = 0.3;     // so that its turns rest on the wall below
constexpr double bridge_landing = 3.5;  // the solid ground that beads over real air need
constexpr double longest_rib = 50;      // that ties a hole's wall to the rest

constexpr double most_bare_lid = 0.2;  // of its area

class SparsePlanner {
public:
    /// `pinches` are filled solid, with beads that can narrow.
    SparsePlanner(const Island& island, const PlanOptions& options, int layer,
                  const Surroundings& around, const InfillAreas& areas, Slice pinches = {})
        : island_(island),
          options_(options),
          areas_(areas),
          layer_(layer),
          around_(around),
          pinches_(std::move(pinches)) {}

    LayerPlan run() && {
        find_areas();
        if (infill_area_.empty() && lid_.empty())
            return plan_adaptive(island_, options_, layer_, around_);

        for (const Island& piece : solid_rest(merged(infill_area_, lid_))) add_solid(piece);
        if (!lid_.empty()) add_lids();
        if (!infill_.is_woodpile() && pitch_ < infinity && !patches_.empty())
            add_loops(infill_loops());
        join();
        if (has_one_width(options_)) add_single_walls(plan_, island_, width_);
        plan_.seams = outside_.seams();
        plan_.lids = std::move(lid_);
        return std::move(plan_);
    }

private:
    /// Beads that bridge the infill below in one direction, or as ribs.
    struct Lid {
        Slice area;
        std::optional<Lines> below;
    };

    InfillOptions infill_in_common() const {
        std::vector<InfillPatch> all = patches_;
        std::ranges::copy(patches_below_, std::back_inserter(all));
        return common_infill(all, options_);
    }

    Slice grown(const Slice& area, double widths) const {
        return simplified_slice(offset(area, widths * width_, tolerance_), tolerance_);
    }

    /// The same, but growing keeps corners sharp.
    Slice mitred(const Slice& area, double widths) const {
        return inset(area, -widths * width_, 2 * std::max(widths, 0.0) * width_, tolerance_);
    }

    /// The pieces of a layer's area that lie in this island.
    Slice own_share(const Slice& area) const {
        Slice own;
        for (const Island& piece : area) {
            if (contains(island_, point_within(piece, 0.1 * width_))) own.push_back(piece);
        }
        return own;
    }

    void find_lid(const InfillPatch& below, const Slice& all_bare) {
        const InfillOptions& infill = below.infill();
        const Slice bare = below.within(all_bare);
        if (!infill.holds_lid(width_, options_.longest_bridge) ||
            without_slivers(bare, 0.9, 2).empty())
            return;
        const Slice room = grown(simplified_slice({island_}, tolerance_ / 3), -infill.perimeters);
        Lid lid;
        if (infill.has(InfillPattern::ribs)) {
            lid.area = worth_infill(intersection(room, bare), infill, width_);
        } else {
            lid.below = below.mean_lines();
            lid.area = lid_over(bare, *lid.below, intersection(room, areas_.below), width_);
        }
        const auto same_way = std::ranges::find_if(lids_, [&](const Lid& other) {
            return lid.below && other.below && lid.below->along == other.below->along;
        });
        if (same_way != lids_.end()) {
            same_way->area = merged(same_way->area, grown(lid.area, 0.02));
        } else {
            lids_.push_back(lid);
        }
        lid_ = merged(lid_, lid.area);
    }

    void find_areas() {
        infill_area_ = own_share(areas_.own);
        if (!areas_.below.empty()) {
            const Slice bare = intersection(difference(areas_.below, infill_area_), {island_});
            for (const InfillPatch& below : patches_below_) find_lid(below, bare);
        }
        Slice taken = lid_;
        if (ground_ != nullptr && infill_.perimeters > 0 &&
            !(infill_area_.empty() && lid_.empty())) {
            const Slice landing = grown(find_air(walls_, *ground_, width_), bridge_landing);
            if (!landing.empty()) {
                lid_ = without_thin(difference(lid_, landing), 1.5 * width_);
                taken = merged(lid_, landing);
            }
        }
        if (!pinches_.empty()) {
            lid_ = without_thin(difference(lid_, grown(pinches_, 2.5)), 1.5 * width_);
            taken = merged(taken, grown(pinches_, 2.5));
        }
        if (!taken.empty())
            infill_area_ = worth_infill(difference(infill_area_, taken), infill_, width_);
        is_cut_ = !taken.empty();
        if (infill_.is_woodpile() && pitch_ < infinity) find_strands();
    }

    /// What the strands would miss is filled solid, right up to them.
    void find_strands() {
        Slice missed = missed_by_strands(infill_area_, infill_, options_.part, width_);
        const Slice rest =
            missed.empty() ? infill_area_ : difference(infill_area_, grown(missed, 0.05));
        for (const Island& piece : rest) {
            const Slice core = strand_core(piece, infill_, options_.part, width_, layer_);
            if (core.empty()) missed = merged(missed, {piece});
            std::ranges::copy(core, std::back_inserter(plan_.strands));
        }
        if (missed.empty()) return;
        const Slice linked = difference(mitred(missed, pitch_ / width_), grown(plan_.strands, 0.5));
        infill_area_ = difference(infill_area_, linked);
    }

    /// The island less `inner`. Loops lay beads in pairs, so an odd wall's innermost is laid here.
    Slice solid_rest(const Slice& inner) {
        if (infill_.perimeters == 0)
            return without_thin(difference({island_}, inner), 1.3 * width_);
        if (has_unwalled_zone()) return without_thin(difference({island_}, inner), 0.3 * width_);
        if (infill_.perimeters % 2 == 0) return difference({island_}, inner);

        // Its bead also goes round what is too thin or small for loops of its own.
        const Slice outside = difference({island_}, mitred(inner, 1));
        const Slice necks = without_specks(
            difference({island_}, without_thin({island_}, 1.7 * width_)), 0.01 * width_ * width_);
        const Slice rest =
            merged(without_specks(without_thin(outside, 1.35 * width_), 16 * width_ * width_),
                   intersection(outside, grown(merged(necks, pinches_), 1.5)));
        const Slice near = intersection({island_}, grown(inner, infill_.perimeters == 1 ? 8 : 2.5));
        const Slice core = inset(difference(near, rest), width_ / 2, 0.6 * width_, tolerance_);
        for (const Ring& ring : rings_of(core))
            plan_.strokes.push_back(stroke_along(simplified_ring(ring, tolerance_), width_, true));
        const Slice within = difference(mitred(core, -0.5), inner);
        return merged(without_slivers(difference({island_}, mitred(core, 0.5)), 0.3, 0.5),
                      without_slivers(within, 1.35, 2));
    }

    /// The limits are in widths and squares of a width.
    Slice without_slivers(const Slice& area, double thinnest, double smallest) const {
        return without_specks(without_thin(area, thinnest * width_), smallest * width_ * width_);
    }

    void add_solid(const Island& piece) {
        LayerPlan own = plan_in_loops(piece, outside_, options_, layer_, around_);
        // The beads round a sliver between two inner areas leave next to nothing of it.
        std::erase_if(own.omissions, [&](const Omission& omission) {
            return !walls_.edges().nearest(omission.place, 0.7 * width_);
        });
        plan_.add(std::move(own));
    }

    /// Whether a zone has no walls, beside one that has.
    bool has_unwalled_zone() const {
        const auto has_no_walls = [](const InfillPatch& patch) {
            return patch.infill().perimeters == 0;
        };
        return infill_.perimeters > 0 && (std::ranges::any_of(patches_, has_no_walls) ||
                                          std::ranges::any_of(patches_below_, has_no_walls));
    }

    /// Where centre lines may run in an area, if their turns overlap the wall by so much.
    Slice centres_in(const Slice& area, double overlap) const {
        const Slice core = grown(area, infill_.perimeters == 0 ? -0.5 : overlap - 0.5);
        return has_unwalled_zone() ? intersection(core, grown({island_}, -0.5)) : core;
    }

    /// The outlines of every other stripe are loops that hold all the lines and half of the rim.
    std::vector<Ring> line_loops(const Slice& area, const Lines& lines, double overlap) const {
        const Slice strips = inset(stripes(centres_in(area, overlap), lines), 0,
                                   std::min(0.6 * lines.pitch, 0.9 * width_), tolerance_ / 10);
        return outlines(strips, tolerance_ / 10);
    }

    std::vector<Ring> outlines(const Slice& strips, double tolerance) const {
        std::vector<Ring> loops;
        for (const Island& strip : strips) {
            if (perimeter(strip.outline()) < 6 * width_) continue;
            for (const Ring& ring : strip.rings) loops.push_back(simplified_ring(ring, tolerance));
        }
        return loops;
    }

    void add_loops(const std::vector<Ring>& loops) {
        for (const Ring& loop : loops) plan_.strokes.push_back(stroke_along(loop, width_, true));
    }

    void add_lids() {
        Slice left = lid_;
        for (const Lid& lid : lids_) {
            Slice own = left;
            if (&lid != &lids_.back()) {
                own = intersection(left, lid.area);
                left = difference(left, grown(lid.area, 2 * lid_overlap));
            }
            if (lid.below) {
                add_loops(line_loops(own, lid_lines(*lid.below, width_), lid_overlap));
                continue;
            }
            for (const Island& piece : own) add_lid_over_ribs(piece);
        }
    }

    bool closes(const std::vector<Ring>& loops, const Island& lid) const {
        std::vector<Polyline> beads;
        for (const Ring& loop : loops) beads.push_back(closed_polyline(loop));
        return area(difference({lid}, thicken(beads, width_ / 2, tolerance_))) <=
               most_bare_lid * area(lid);
    }

    /// Ribs side by side bridge from face to face. Round a sharp bend they fan out, and
    /// would leave the lid open, so such a piece gets straight lines. Where those have no room to
    /// turn, its beads run along the faces, from rib to rib.
    void add_lid_over_ribs(const Island& piece) {
        std::vector<Ring> loops = rib_lid(grown({piece}, lid_overlap - 0.5), width_);
        if (closes(loops, piece)) return add_loops(loops);
        loops = line_loops({piece}, lid_lines({unit(Point{1, 1})}, width_), lid_overlap);
        if (closes(loops, piece)) return add_loops(loops);
        add_solid(piece);
    }

    std::vector<Ring> infill_loops() const {
        const InfillPatch& patch = patches_.front();
        const bool is_straight = !patch.style.graded && patch.infill().has(InfillPattern::lines);
        if (patches_.size() == 1 && is_straight)
            return line_loops(infill_area_, patch.mean_lines(), infill_overlap);
        const Slice core = centres_in(infill_area_, infill_overlap);
        if (patches_.size() > 1) return outlines(joined_stripes(patches_, core), tolerance_ / 3);
        if (patch.style.graded)
            return outlines(inset(patch.stripes_in(core), 0, 0.55 * width_, tolerance_),
                            tolerance_);
        if (patch.infill().has(InfillPattern::gyroid))
            return outlines(patch.stripes_in(core), tolerance_);
        std::vector<Ring> loops;
        for (const Ring& loop : patch.rib_loops(core)) {
            if (!contains(island_, loop.front())) continue;
            if (is_cut_) {
                const Slice left = intersection(fill({loop}, FillRule::non_zero), core);
                std::ranges::move(
                    outlines(inset(left, 0, 0.4 * width_, tolerance_), tolerance_ / 10),
                    std::back_inserter(loops));
            } else {
                loops.push_back(loop);
            }
        }
        return loops;
    }

    void join() {
        const Slice over_infill = grown(lid_, -0.9);
        const AreaMask in_air(over_infill, width_ / 4);
        const AreaMask in_order(plan_.no_start, width_ / 4);
        const auto place_of = [&](Point p) {
            return in_air.contains(p)     ? JointPlace::in_air
                   : in_order.contains(p) ? JointPlace::off_foot
                                          : JointPlace::free;
        };
        const double farthest = pitch_ < infinity ? std::min(2 * pitch_, longest_rib * width_) : 0;
        Strokes strokes = stitch(plan_.strokes, walls_.edges(), width_,
                                 {.outside = &outside_,
                                  .has_seams = infill_.perimeters != 1,
                                  .spares_outside = infill_.perimeters == 1,
                                  .farthest = infill_.is_woodpile() ? 0 : farthest},
                                 place_of);
        // A speck that no joint can reach is not worth breaking the stroke for.
        std::erase_if(strokes, [&, alone = strokes.size() == 1](const Stroke& stroke) {
            const Ring line = centre_line(stroke);
            if (alone || perimeter(line) > 8 * width_) return false;
            plan_.omissions.push_back({line.front(), deposited_area({stroke})});
            return true;
        });
        for (Stroke& stroke : strokes) {
            if (area(centre_line(stroke)) < 0) reverse(stroke);
        }
        plan_.strokes = round_and_uncross(std::move(strokes), width_);
        plan_.no_start = merged(plan_.no_start, merged(infill_area_, lid_));
    }

    const Island& island_;
    const PlanOptions& options_;
    const InfillAreas& areas_;
    int layer_;
    std::vector<InfillPatch> patches_ = patches_of(options_, areas_, layer_, false);
    std::vector<InfillPatch> patches_below_ = patches_of(options_, areas_, layer_, true);
    InfillOptions infill_ = infill_in_common();
    Surroundings around_;
    const RingIndex* ground_ = around_.ground;
    Slice pinches_;
    double width_ = options_.line_width;
    double tolerance_ = infill_tolerance * width_;
    double pitch_ = infill_.pitch(width_);
    Outside outside_ = outside_of(island_, options_, layer_);
    const RingIndex& walls_ = outside_.walls();

    Slice infill_area_;
    bool is_cut_ = false;  // some of that has become solid
    std::vector<Lid> lids_;
    Slice lid_;  // what is left of them all
    LayerPlan plan_;
};

/// Small areas round the places where two strokes face each other with no wall between them.
Slice pinches_between(const Strokes& strokes, const Island& island, double width) {
    const Boundary walls({island});
    std::vector<Polyline> gaps;
    for (std::size_t i = 1; i < strokes.size(); ++i) {
        const SegmentGrid earlier(beads_of({strokes.data(), i}), 4 * width);
        std::optional<Segment> least;
        for (const StrokeVertex& vertex : strokes[i].vertices) {
            const auto foot = earlier.nearest(vertex.at, least ? least->length() : 3 * width);
            if (foot && walls.encloses(Segment{vertex.at, foot->at})) least = {vertex.at, foot->at};
        }
        if (least) gaps.push_back({least->from, least->to});
    }
    return gaps.empty() ? Slice{} : thicken(gaps, width / 2, infill_tolerance * width);
}

}  // namespace

LayerPlan plan_sparse(const Island& island, const PlanOptions& options, int layer,
                      const Surroundings& around, const InfillAreas& areas) {
    LayerPlan plan = SparsePlanner(island, options, layer, around, areas).run();
    if (plan.strokes.size() < 2 || options.infill.perimeters != 1) return plan;
    // A single wall is a whole line wide, so it cannot pass twice through a short, sharp neck.
    Slice pinches = pinches_between(plan.strokes, island, options.line_width);
    if (pinches.empty()) return plan;
    LayerPlan again =
        SparsePlanner(island, options, layer, around, areas, std::move(pinches)).run();
    return again.strokes.size() < plan.strokes.size() ? std::move(again) : std::move(plan);
}

}  // namespace porepath
