#include "print/roles.hpp"

namespace porepath {
namespace {

/// Calls `has_role(place, width)` at places along the track, in order.
template <class Test>
void mark(Track& track, Role role, Test has_role) {
    std::vector<Bead> marked;
    marked.reserve(track.beads.size() + track.beads.size() / 4);
    for (const Bead& bead : track.beads) {
        const Segment line{bead.from, bead.to};
        const int pieces = std::max(1, static_cast<int>(line.length() / bead.width));
        for (int i = 0; i < pieces; ++i) {
            const Role own = has_role(line.at((i + 0.5) / pieces), bead.width) ? role : bead.role;
            if (i == 0) {
                marked.push_back({bead.from, bead.to, bead.width, own});
            } else if (own != marked.back().role) {
                const Point split = line.at(static_cast<double>(i) / pieces);
                marked.back().to = split;
                marked.push_back({split, bead.to, bead.width, own});
            }
        }
    }
    track.beads = std::move(marked);
}

}  // namespace

bool is_outer(Point p, double width, const Boundary& own) {
    // The outermost centre line is half a width from the boundary, the next one and a half.
    return own.is_within(width, p);
}

void mark_outer(Track& track, const Boundary& own) {
    mark(track, Role::outer, [&](Point p, double width) { return is_outer(p, width, own); });
}

void mark_bridges(Track& track, const Boundary& below) {
    // Counting crossings step by step is a local question; `encloses` looks along a whole row.
    Point last = track.beads.front().from;
    bool supported = below.encloses(last);
    mark(track, Role::bridge, [&](Point p, double width) {
        if (below.crossings({last, p}) % 2 == 1) supported = !supported;
        last = p;
        return !supported && !below.is_within(width / 2, p);
    });
}

}  // namespace porepath
