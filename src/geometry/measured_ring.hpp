#pragma once

#include "geometry/polygon.hpp"

namespace porepath {

/// A ring whose places go by their distance along it. Distances wrap round.
class MeasuredRing {
public:
    explicit MeasuredRing(Ring ring);

    const Ring& ring() const { return ring_; }
    double length() const { return starts_.back(); }

    /// How far it is forwards from one place to another, in [0, length).
    double ahead(double from, double to) const;

    Point at(double place) const;

    /// The place nearest to `p`.
    double place_of(Point p) const;

    /// The line that runs forwards from `from` for the distance `span`.
    Polyline arc(double from, double span) const;

private:
    std::size_t edge_at(double place) const;

    Ring ring_;
    std::vector<double> starts_;  // of each edge, then the whole length
};

}  // namespace porepath
