#include "plan/sparse/ribs.hpp"

#include <utility>

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "geometry/lookup/segment_grid.hpp"
#include "geometry/measured_ring.hpp"
#include "plan/single/wall_axis.hpp"

namespace porepath {
namespace {

using Foot = RibLayers::Foot;

constexpr double widest_bay = 2.4;  // in spacings; two ribs are added to a wider one

// In line widths:
constexpr double closest_feet = 0.9;
constexpr double widest_crack = 0.3;

/// The zigzag of one stretch of a wall's middle line.
class Zigzag {
public:
    Zigzag(const Polyline& axis, const SegmentGrid& faces, double spacing, double width)
        : faces_(faces),
          is_ring_(axis.front() == axis.back()),
          length_(length(axis)),
          axis_(is_ring_ ? Ring(axis.begin(), axis.end() - 1) : there_and_back(axis)),
          spacing_(spacing),
          width_(width) {}

    bool is_ring() const { return is_ring_; }

    /// Puts a foot over each of those below that stand in this wall, and fills the gaps.
    void stand_on(const std::vector<Foot>& below) {
        for (const Foot& foot : below) {
            double place = axis_.place_of(foot.middle);
            if (place > length_) place = 2 * length_ - place;
            const Point way = foot.middle - axis_.at(place);
            if (norm(way) > depth(place, 1) + 2 * width_ ||
                std::abs(dot(way, heading(place))) > width_)
                continue;
            stations_.push_back({place, cross(heading(place), foot.towards) > 0 ? 1 : -1});
        }
        std::ranges::sort(stations_, {}, &Station::place);
        if (stations_.empty()) return spread_evenly();
        alternate();
        even_out();
    }

    void add_feet_to(std::vector<Foot>& feet) const {
        for (const auto [place, side] : stations_)
            feet.push_back({axis_.at(place), side * left_of(heading(place))});
    }

    /// What lies within a ring's zigzag, or on one side of any other.
    Slice region(Point part_middle) const {
        Ring ring;
        const std::size_t count = stations_.size();
        for (std::size_t i = 0; i < count; ++i) {
            const Station from = stations_[i];
            const Station to = i + 1 < count ? stations_[i + 1]
                               : is_ring_ ? Station{stations_[0].place + length_, stations_[0].side}
                                          : from;
            // A rib bends with the wall, or it would cut across a curve and crowd its neighbour.
            const double steps = std::max(1.0, std::ceil((to.place - from.place) / width_));
            const double first = reach(from);
            const double last = reach(to);
            for (int k = 0; k < steps; ++k) {
                const double place = std::lerp(from.place, to.place, k / steps);
                ring.push_back(axis_.at(place) +
                               std::lerp(first, last, k / steps) * left_of(heading(place)));
            }
        }
        if (!is_ring_ && !stations_.empty()) {
            const int side =
                cross(heading(length_ / 2), part_middle - axis_.at(length_ / 2)) > 0 ? 1 : -1;
            const double span = stations_.back().place - stations_.front().place;
            const double steps = std::ceil(span / width_);
            for (int k = 0; k <= steps && steps > 0; ++k) {
                const double place = stations_.back().place - span * k / steps;
                ring.push_back(axis_.at(place) +
                               side * (depth(place, side) + width_) * left_of(heading(place)));
            }
        }
        return fill({ring}, FillRule::non_zero);
    }

private:
    struct Station {
        double place;  // along the axis
        int side;      // 1 for the left face, -1 for the right
    };

    static Ring there_and_back(Polyline line) {
        const Polyline back(line.rbegin() + 1, line.rend() - 1);
        line.insert(line.end(), back.begin(), back.end());
        return line;
    }

    Point heading(double place) const {
        const auto at = [&](double way) {
            return axis_.at(is_ring_ ? way : std::clamp(way, 0.0, length_));
        };
        return unit(at(place + 2 * width_) - at(place - 2 * width_));
    }

    /// From the axis to the face on that side, or not much farther than to the nearest one.
    double depth(double place, int side) const {
        const Point from = axis_.at(place);
        std::optional<SegmentGrid::Foot> nearest;
        for (double reach = width_; !nearest; reach *= 2) nearest = faces_.nearest(from, reach);
        double way = 1.5 * distance(from, nearest->at) + width_;
        const Point across = side * left_of(heading(place));
        const Segment ray{from, from + way * across};
        faces_.near(ray.at(0.5), ray.length() / 2, [&](int i) {
            const auto [start, end] = faces_.segments()[i];
            if (crosses(ray, {start, end}))
                way = std::min(way, cross(start - from, end - start) / cross(across, end - start));
        });
        return way;
    }

    /// To the left of the axis. It is a little beyond the face, along which the bead then runs for
    /// about a line width.
    double reach(Station foot) const {
        return foot.side *
               (depth(foot.place, foot.side) +
                (depth(foot.place, 1) + depth(foot.place, -1)) * width_ / (2 * spacing_));
    }

    void spread_evenly() {
        const double gaps = is_ring_ ? 2 * std::max(2.0, std::round(length_ / spacing_ / 2))
                                     : std::max(1.0, std::round(length_ / spacing_));
        for (int k = 0; k < gaps + (is_ring_ ? 0 : 1); ++k)
            stations_.push_back({length_ * k / gaps, k % 2 == 0 ? 1 : -1});
    }

    /// Adds and drops feet until they change sides each time, and are neither crowded nor far
    /// apart.
    void alternate() {
        std::vector<Station> kept{stations_.front()};
        while (!is_ring_ && kept.back().place > spacing_)
            kept.push_back({kept.back().place - spacing_, -kept.back().side});
        std::ranges::reverse(kept);
        if (is_ring_)
            stations_.push_back({stations_.front().place + length_, stations_.front().side});
        for (std::size_t i = 1; i < stations_.size(); ++i) {
            const Station last = kept.back();
            const Station next = stations_[i];
            const double gap = next.place - last.place;
            const bool is_end = is_ring_ && i + 1 == stations_.size();
            int gaps = last.side == next.side ? 2 : 1;
            if (gap < gaps * closest_feet * width_) {
                if (is_end && gaps == 2 && kept.size() > 1) kept.back() = next;
                if (!is_end || gaps == 2) continue;
            }
            while (gap > (gaps == 1 ? widest_bay : gaps + 1) * spacing_) gaps += 2;
            for (int k = 1; k <= gaps; ++k)
                kept.push_back({last.place + gap * k / gaps, k % 2 == 0 ? last.side : -last.side});
        }
        while (!is_ring_ && kept.back().place < length_ - spacing_)
            kept.push_back({kept.back().place + spacing_, -kept.back().side});
        if (is_ring_) kept.pop_back();
        stations_ = std::move(kept);
        if (stations_.size() >= (is_ring_ ? 4 : 2)) return;
        stations_.clear();
        spread_evenly();
    }

    /// Moves each foot towards the middle of its neighbours, by so little that it stays carried.
    void even_out() {
        const std::vector<Station> old = stations_;
        const std::size_t count = old.size();
        for (std::size_t i = is_ring_ ? 0 : 1; i + (is_ring_ ? 0 : 1) < count; ++i) {
            const double before = i == 0 ? old.back().place - length_ : old[i - 1].place;
            const double after = i + 1 == count ? old.front().place + length_ : old[i + 1].place;
            stations_[i].place += std::clamp(((before + after) / 2 - old[i].place) / 2,
                                             -0.15 * width_, 0.15 * width_);
        }
    }

    const SegmentGrid& faces_;
    bool is_ring_;
    double length_;
    MeasuredRing axis_;
    double spacing_;
    double width_;
    std::vector<Station> stations_;
};

/// The outlines of what a ring's zigzag encloses. Where it dips into the vessel's cavity, they
/// follow that.
Slice within_ring(const Slice& zigzag, const Island& wall) {
    Slice within = intersection(zigzag, {wall});
    for (std::size_t i = 1; i < wall.rings.size(); ++i) {
        const Slice hole = fill({wall.rings[i]}, FillRule::non_zero);
        if (area(intersection(hole, zigzag)) > area(hole) / 2)
            within = merged(within, offset(hole, 10 * clip_grid, clip_grid));
    }
    return within;
}

}  // namespace

std::vector<Polyline> rib_axes(const Island& wall, double line_width) {
    double rim = 0;
    for (const Ring& ring : wall.rings) rim += perimeter(ring);
    // At this scale, the branches into the wall's corners count as spurs.
    return wall_axis(wall, std::max(2 * area(wall) / rim, line_width), 0);
}

std::vector<Ring> RibLayers::next(const Slice& core) {
    const std::vector<Foot> below = std::exchange(feet_, {});
    std::vector<Ring> loops;
    for (const Island& wall : core) {
        const SegmentGrid faces(edges(wall), 2 * width_);
        const std::vector<Polyline> axes = rib_axes(wall, width_);
        Slice regions;
        for (const Polyline& axis : axes) {
            if (length(axis) < 2.4 * width_) continue;
            Zigzag zigzag(axis, faces, spacing_, width_);
            zigzag.stand_on(below);
            zigzag.add_feet_to(feet_);
            const Slice region = zigzag.region(bounds(wall.outline()).centre());
            regions = merged(regions, zigzag.is_ring() ? within_ring(region, wall)
                                                       : inset(intersection(region, {wall}), 0,
                                                               0.4 * width_, 0.01 * width_));
        }
        // Along a crack between two regions, one bead would be laid on top of another.
        if (axes.size() > 1) regions = without_slivers(regions, widest_crack * width_);
        for (const Ring& ring : rings_of(regions)) {
            if (perimeter(ring) > 6 * width_) loops.push_back(simplified_ring(ring, 0.02 * width_));
        }
    }
    return loops;
}

}  // namespace porepath
