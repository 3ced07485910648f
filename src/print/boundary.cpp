#include "print/boundary.hpp"

namespace porepath {
namespace {

std::vector<Box> boxes_of(const std::vector<Segment>& segments) {
    std::vector<Box> boxes(segments.size());
    std::ranges::transform(segments, boxes.begin(), &Segment::bounds);
    return boxes;
}

/// A point on the line counts as lying to its right, so a way through a corner counts once.
bool separates(const Segment& line, const Segment& ends) {
    const Point step = line.to - line.from;
    return (cross(step, ends.from - line.from) > 0) != (cross(step, ends.to - line.from) > 0);
}

}  // namespace

Boundary::Boundary(const Slice& slice)
    : edges_(edges(slice)), tree_(boxes_of(edges_)), left_(bounds(slice).low.x - 1) {}

int Boundary::crossings(const Segment& way) const {
    const auto is_crossed = [&](std::size_t i) {
        return separates(way, edges_[i]) && separates(edges_[i], way);
    };
    return static_cast<int>(std::ranges::count_if(tree_.touching(way.bounds()), is_crossed));
}

bool Boundary::encloses(Point p) const {
    return p.x > left_ && crossings({{left_, p.y}, p}) % 2 == 1;
}

bool Boundary::is_within(double reach, Point p) const {
    return std::ranges::any_of(tree_.touching(Box{p, p}.grown(reach)),
                               [&](std::size_t i) { return distance(edges_[i], p) <= reach; });
}

bool Boundary::is_near(double reach, const Segment& way) const {
    return std::ranges::any_of(tree_.touching(way.bounds().grown(reach)),
                               [&](std::size_t i) { return distance(edges_[i], way) <= reach; });
}

}  // namespace porepath
