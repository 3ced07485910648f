#pragma once

#include "geometry/polygon.hpp"
#include "print/box_tree.hpp"

namespace porepath {

/// The outlines and holes of a slice, arranged for many questions.
class Boundary {
public:
    explicit Boundary(const Slice& slice);

    /// How often `way` passes between material and air. The counts of ways that join end to end
    /// add up, even where they only touch the boundary.
    int crossings(const Segment& way) const;

    bool encloses(Point p) const;
    bool is_within(double reach, Point p) const;

private:
    std::vector<Segment> edges_;
    BoxTree tree_;
    double left_;  // an x that is clear of the slice
};

}  // namespace porepath
