#pragma once

#include "geometry/point.hpp"

namespace porepath {

struct Segment {
    Point from;
    Point to;

    Point at(double share) const { return lerp(from, to, share); }
    double length() const { return distance(from, to); }
    Box bounds() const {
        return {{std::min(from.x, to.x), std::min(from.y, to.y)},
                {std::max(from.x, to.x), std::max(from.y, to.y)}};
    }
};

/// How far along `segment`, from 0 to 1, its nearest point to `p` lies.
inline double nearest_share(const Segment& segment, Point p) {
    const Point step = segment.to - segment.from;
    const double along = dot(p - segment.from, step);
    const double whole = dot(step, step);
    if (along <= 0) return 0;
    return along >= whole ? 1 : along / whole;
}

inline Point nearest_point(const Segment& segment, Point p) {
    return segment.at(nearest_share(segment, p));
}

inline double distance(const Segment& segment, Point p) {
    return distance(nearest_point(segment, p), p);
}

/// Whether either passes through the other, or through just its end. Two that only share an end or
/// a line do not cross.
inline bool crosses(const Segment& a, const Segment& b) {
    const auto sides = [](const Segment& line, const Segment& other) {
        const Point step = line.to - line.from;
        return cross(step, other.from - line.from) * cross(step, other.to - line.from);
    };
    const double one_way = sides(a, b);
    const double other_way = sides(b, a);
    return std::max(one_way, other_way) <= 0 && std::min(one_way, other_way) < 0;
}

/// The shortest line from `a` to `b`, which must not cross.
inline Segment shortest_link(const Segment& a, const Segment& b) {
    return std::min(
        {Segment{a.from, nearest_point(b, a.from)}, Segment{a.to, nearest_point(b, a.to)},
         Segment{nearest_point(a, b.from), b.from}, Segment{nearest_point(a, b.to), b.to}},
        [](const Segment& p, const Segment& q) {
            return squared_distance(p.from, p.to) < squared_distance(q.from, q.to);
        });
}

inline double distance(const Segment& a, const Segment& b) {
    return crosses(a, b) ? 0 : shortest_link(a, b).length();
}

}  // namespace porepath
