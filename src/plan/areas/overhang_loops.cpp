#include "plan/areas/overhang_loops.hpp"

#include "geometry/clip.hpp"
#include "geometry/lookup/point_grid.hpp"
#include "geometry/simplified_slice.hpp"
#include "plan/areas/air.hpp"
#include "plan/areas/bridge.hpp"
#include "plan/areas/holds.hpp"
#include "plan/areas/overhang.hpp"

namespace porepath {
namespace {

// In line widths:
constexpr double turning_room = 1.4;  // the held ground that a patch takes
constexpr double deep_turning_room =
    2.3;  // so that even the innermost arch turns well before its corner
constexpr double least_turning_room = 0.8;
constexpr double thinnest_rim = 1.4;  // between a patch and a wall behind it
constexpr double most_unanchored = 2;
constexpr double rim_reach = 1.3;  // from a loop to the bead beside it

bool meet(const Box& a, const Box& b) {
    return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y;
}

class PatchPlanner {
public:
    PatchPlanner(const RingIndex& walls, const Slice& air, const LoopMaker& loops_in,
                 const Widths& widths, double longest_bridge)
        : walls_(walls),
          air_(air),
          loops_in_(loops_in),
          widths_(widths),
          longest_bridge_(longest_bridge),
          all_air_(air, mask_pitch * width_) {}

    OverhangLoops run() && {
        // The island's own loops usually run straight along a strut, and need no room to turn at
        // its ends. But that can be seen only once the patches are cut out.
        Slice struts;
        Slice others;
        for (const Island& piece : air_) (is_strut(piece) ? struts : others).push_back(piece);
        for (;;) {
            add_patches(others);
            Strokes loops = loops_round_patches();
            others = take_unspanned(struts, loops);
            if (others.empty()) return assembled(std::move(loops));
        }
    }

private:
    Slice with_room(const Slice& air, double room = turning_room) const {
        return offset(simplified_slice(air, patch_tolerance * width_),
                      (planned_reach + room) * width_, 3 * patch_tolerance * width_);
    }

    /// The strips along those walls that stand so close behind `area` that no bead could pass.
    Slice thin_rims(const Slice& area) const {
        const SegmentGrid& walls = walls_.edges();
        const double depth = thinnest_rim * width_;
        std::vector<Polyline> places;
        for (const Segment& side : edges(area)) {
            if (is_on_wall(side, walls)) continue;
            const Point outwards = -left_of(unit(side.to - side.from));
            const double count = std::ceil(side.length() / width_);
            for (int k = 0; k < count; ++k) {
                const Point from = side.at((k + 0.5) / count);
                const auto foot = walls.nearest(from, depth);
                if (foot && dot(unit(foot->at - from), outwards) > 0.7)
                    places.push_back({foot->at});
            }
        }
        return thicken(places, 1.1 * depth, 2 * patch_tolerance * width_);
    }

    /// It keeps clear of the patches so far, or may overlap them by `overlap`.
    PatchSite site_of(Slice air, const Slice& reach, double overlap = 0) const {
        const Box window = bounds(reach);
        Slice area = intersection(walls_.around(window), reach);
        for (const Slice& taken : taken_) {
            if (!meet(bounds(taken), window)) continue;
            area = difference(area, overlap > 0 ? offset(taken, -overlap, overlap / 10) : taken);
        }
        const Slice rim = thin_rims(area);
        if (!rim.empty())
            area = difference(area, difference(rim, with_room(air, least_turning_room)));
        return {std::move(air), std::move(area), all_air_,
                walls_.edges(), widths_,         longest_bridge_};
    }

    void take(Patch patch) {
        if (patch.loops.empty()) return;
        const Slice strips = simplified_slice(patch.strips, 2 * patch_tolerance * width_);
        // Growing and shrinking closes the notches between turns. What is kept of the growth is a
        // little over half a bead, so that no hair is left along a wall.
        const double bead = patch.loops[0].vertices[0].width;
        const double tolerance = 3 * patch_tolerance * bead;
        taken_.push_back(offset(offset(strips, 1.55 * bead, tolerance), -bead, tolerance));
        if (patch.has_wide_strips)
            taken_.back() = difference(taken_.back(), inset(strips, 0.55 * bead, bead, tolerance));
        patches_.push_back(std::move(patch));
    }

    BridgeWay way_over(const Slice& air) const {
        return best_bridge_way({air, {}, all_air_, walls_.edges(), widths_, longest_bridge_});
    }

    bool is_strut(const Island& piece) const {
        const BridgeWay way = way_over({piece});
        return way.has_free_side && way.unanchored <= most_unanchored * width_;
    }

    bool is_deep(const Slice& air) const {
        double outline = 0;
        for (const Ring& ring : rings_of(air)) outline += perimeter(ring);
        return area(air) > outline * width_;
    }

    /// Channels with only a thin wall between them cannot each turn on it, so one set of lines
    /// spans them all. Returns the other pieces.
    Slice less_shared_bridges(const Slice& air) {
        Slice rest;
        Slice roofs;
        for (const Island& piece : air) {
            const bool is_free = std::ranges::any_of(edges(piece), [&](const Segment& side) {
                return is_on_wall(side, walls_.edges());
            });
            (is_free || area(piece) < 4 * width_ * width_ ? rest : roofs).push_back(piece);
        }
        if (roofs.size() < 2) return air;
        for (const Island& group : with_room(roofs, least_turning_room)) {
            Slice own;
            std::ranges::copy_if(roofs, std::back_inserter(own), [&](const Island& roof) {
                return contains(group, roof.outline()[0]);
            });
            if (own.size() < 2 || !add_bridge(own))
                std::ranges::move(own, std::back_inserter(rest));
        }
        return rest;
    }

    void add_patches(const Slice& air) {
        Slice overhangs;
        for (const Island& piece : less_shared_bridges(air)) {
            if (!add_bridge({piece})) overhangs.push_back(piece);
        }
        // Overhangs that all but touch share one patch. Others keep off each other's air.
        const Slice groups = with_room(overhangs, least_turning_room / 2);
        for (const Island& group : groups) {
            Slice own = groups.size() == 1 ? overhangs : intersection(overhangs, {group});
            const Slice reach = with_room(own, is_deep(own) ? deep_turning_room : turning_room);
            Slice others;
            for (const Island& other : groups) {
                if (&other != &group && meet(bounds(other.outline()), bounds(reach)))
                    others.push_back(other);
            }
            if (!own.empty())
                take(best_overhang(
                    site_of(std::move(own), others.empty() ? reach : difference(reach, others))));
        }
    }

    /// False if straight beads cannot span it.
    bool add_bridge(const Slice& air) {
        const BridgeWay way = way_over(air);
        if (way.unanchored > most_unanchored * width_) return false;
        // Struts that meet on a post must share its corners.
        const PatchSite site = way.has_free_side
                                   ? site_of(air, with_room(air, least_turning_room), 0.7 * width_)
                                   : site_of(air, with_room(air));
        Patch patch = bridge_patch(site, way);
        if (loose_length(patch, site, infinity) > 0.6 * width_) return false;
        take(std::move(patch));
        return true;
    }

    /// Takes out the struts over which the loops are not all bridges.
    Slice take_unspanned(Slice& struts, const Strokes& loops) const {
        if (struts.empty()) return {};
        // `planned_reach` leaves a margin, which is not worth a patch here.
        const AreaMask falls(offset(struts, -0.07 * width_, patch_tolerance * width_),
                             mask_pitch * width_);
        Strokes crossing;
        std::ranges::copy_if(loops, std::back_inserter(crossing), [&](const Stroke& loop) {
            return std::ranges::any_of(loop.vertices, [&](const StrokeVertex& vertex) {
                return falls.contains(vertex.at);
            });
        });
        std::vector<BeadPiece> pieces = pieces_over(falls, crossing, width_, true);
        find_holds(pieces, width_, infinity);
        Polyline failing;
        for (const BeadPiece& piece : pieces) {
            if (piece.hold > Hold::bridged) failing.push_back(piece.line.at(0.5));
        }
        const PointGrid grid(failing, 4 * width_);
        Slice unspanned;
        for (Island& strut : std::exchange(struts, {})) {
            const Box box = bounds(strut.outline());
            bool fails = false;
            grid.near(box.centre(), norm(box.size()) / 2,
                      [&](int, Point p) { fails = fails || contains(strut, p); });
            (fails ? unspanned : struts).push_back(std::move(strut));
        }
        return unspanned;
    }

    Patch best_overhang(const PatchSite& site) const {
        Patch best = arch_patch(site);
        double least = loose_length(best, site, longest_bridge_);
        if (least < width_) return best;
        // Only arches follow the wall, so another patch must be clearly better.
        least *= 0.7;
        const auto consider = [&](Patch patch) {
            const double loose = loose_length(patch, site, longest_bridge_);
            if (loose >= least) return;
            least = loose;
            best = std::move(patch);
        };
        consider(row_patch(site));
        const BridgeWay way = best_bridge_way(site);
        if (way.unanchored <= 3 * most_unanchored * width_) consider(bridge_patch(site, way));
        return best;
    }

    Strokes loops_round_patches() const {
        if (taken_.empty()) return loops_in_({walls_.rings()});
        Slice taken;
        for (const Slice& own : taken_) std::ranges::copy(own, std::back_inserter(taken));
        Strokes loops;
        for (const Island& rest : walls_.without(taken)) {
            // The beads beside a speck can widen over it.
            if (area(rest) > width_ * width_)
                std::ranges::move(loops_in_(rest), std::back_inserter(loops));
        }
        return loops;
    }

    /// The vertices of the patches whose neighbours must be laid in one go, before them.
    Polyline leaning_vertices() const {
        Polyline points;
        for (const Patch& patch : patches_) {
            auto place = patch.places.begin();
            for (const Stroke& loop : patch.loops) {
                for (const StrokeVertex& vertex : loop.vertices) {
                    if (*place++ != JointPlace::off_foot && patch.leans_on_rim)
                        points.push_back(vertex.at);
                }
            }
        }
        return points;
    }

    OverhangLoops assembled(Strokes rest) {
        OverhangLoops result;
        result.loops = std::move(rest);
        const Slice edge_of_air = with_room(air_, 0);

        Slice bridges;
        for (std::size_t i = 0; i < patches_.size(); ++i) {
            std::ranges::copy(taken_[i],
                              std::back_inserter(patches_[i].is_ordered ? result.pinned : bridges));
        }
        Slice unsafe = air_;
        std::ranges::copy(result.pinned, std::back_inserter(unsafe));
        result.no_start =
            offset(simplified_slice(std::move(unsafe), 0.15 * width_), 1.1 * width_, 0.2 * width_);
        std::ranges::move(intersection(bridges, edge_of_air), std::back_inserter(result.pinned));
        result.pinned = fill(rings_of(result.pinned));

        const AreaMask near_patch(result.no_start, width_ / 2);
        const PointGrid leaning(leaning_vertices(), 2 * width_);
        for (const Stroke& loop : result.loops) {
            for (const auto& [at, width] : loop.vertices) {
                JointPlace& place = result.places.emplace_back(JointPlace::free);
                if (!near_patch.contains(at)) continue;
                leaning.near(at, rim_reach * width_, [&](int, Point) { place = JointPlace::rim; });
                if (all_air_.contains(at)) place = JointPlace::in_air;
            }
        }
        for (Patch& patch : patches_) {
            std::ranges::move(patch.loops, std::back_inserter(result.loops));
            std::ranges::copy(patch.places, std::back_inserter(result.places));
        }
        mark_edge_of_air(result, {edge_of_air, mask_pitch * width_});
        return result;
    }

    /// A joint makes two turns, which should have more than their edge on the layer below.
    static void mark_edge_of_air(OverhangLoops& result, const AreaMask& edge_of_air) {
        auto place = result.places.begin();
        for (const Stroke& loop : result.loops) {
            for (const auto& [at, width] : loop.vertices) {
                if (*place == JointPlace::free && edge_of_air.contains(at))
                    *place = JointPlace::edge_of_air;
                ++place;
            }
        }
    }

    const RingIndex& walls_;
    const Slice& air_;
    const LoopMaker& loops_in_;
    Widths widths_;
    double width_ = widths_.usual;
    double longest_bridge_;
    AreaMask all_air_;
    std::vector<Patch> patches_;
    std::vector<Slice> taken_;  // the area of each
};

}  // namespace

OverhangLoops overhang_loops(const RingIndex& walls, const Slice& air, const LoopMaker& loops_in,
                             const Widths& widths, double longest_bridge) {
    return PatchPlanner(walls, air, loops_in, widths, longest_bridge).run();
}

}  // namespace porepath
