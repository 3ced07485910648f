#include "plan/finish/corner_spill.hpp"

namespace porepath {
namespace {

constexpr double corner_length = 2;  // in line widths

/// Of the bead from `corner` to `other`.
double spill_near(Point corner, const StrokeVertex& other, const SegmentGrid& walls, double width) {
    const double length = std::min(distance(corner, other.at), corner_length * width);
    const Segment line{corner, corner + length * unit(other.at - corner)};
    double room = other.width / 2;
    walls.near(line.at(0.5), length / 2 + room,
               [&](int i) { room = std::min(room, distance(line, walls.segments()[i])); });
    return other.width / 2 - room;
}

}  // namespace

double corner_spill(const Stroke& stroke, std::size_t i, Point place, const SegmentGrid& walls,
                    double width) {
    const StrokeVertex& before = i == 0 ? stroke.vertices.back() : stroke.vertices[i - 1];
    const StrokeVertex after{bead_at(stroke, i).to, stroke.vertices[i].width};
    return std::max(spill_near(place, before, walls, width),
                    spill_near(place, after, walls, width));
}

}  // namespace porepath
