#include "support/slices.hpp"

#include "geometry/clip.hpp"
#include "geometry/random.hpp"
#include "geometry/segment_grid.hpp"

namespace porepath {
namespace {

Point random_point(Random& random, double reach) {
    const double x = random.uniform(-reach, reach);
    return {x, random.uniform(-reach, reach)};
}

/// A regular polygon, squeezed and turned.
Ring random_oval(Random& random, Point centre, double radius, double least_aspect, int corners) {
    const Point axis = unit(random_point(random, 1));
    const double aspect = random.uniform(least_aspect, 1);
    Ring ring = circle({}, radius, corners);
    for (Point& p : ring) p = centre + p.x * axis + aspect * p.y * left_of(axis);
    return ring;
}

Ring reversed(Ring ring) {
    std::ranges::reverse(ring);
    return ring;
}

Ring random_outline(Random& random, double radius) {
    Ring ring = circle({}, radius, 180);
    for (int lobes = 2; lobes <= 5; ++lobes) {
        const double depth = random.uniform(0, 0.4 / lobes);
        const double phase = random.uniform(0, 2 * pi);
        for (Point& p : ring) p = (1 + depth * std::sin(lobes * std::atan2(p.y, p.x) + phase)) * p;
    }
    return ring;
}

}  // namespace

Island rectangle(double width, double height) {
    return {{{{0, 0}, {width, 0}, {width, height}, {0, height}}}};
}

Island random_porous_island(std::uint64_t seed, double size, int holes, double wall) {
    Random random(seed);
    Island island{{random_outline(random, size / 2)}};
    const SegmentGrid rim(edges(island), size / 20);

    // Each centre is the roomiest of several tries, which spreads them evenly.
    Polyline centres;
    const auto room_at = [&](Point p) {
        double room = distance(*rim.nearest(p, 2 * size), p) - wall / 2;
        for (const Point other : centres) {
            if (other != p) room = std::min(room, distance(other, p) / 2);
        }
        return room - wall / 2;
    };
    while (std::ssize(centres) < holes) {
        Polyline tries;
        while (tries.size() < 12) {
            const Point p = random_point(random, 0.8 * size);
            if (contains(island.outline(), p)) tries.push_back(p);
        }
        centres.push_back(std::ranges::max(tries, {}, room_at));
    }
    for (const Point centre : centres) {
        const double radius = std::min(room_at(centre), size / 5) * random.uniform(0.6, 1);
        if (radius > wall / 4)
            island.rings.push_back(reversed(random_oval(random, centre, radius, 0.6, 48)));
    }
    return island;
}

Island hole_grid(int count, double pitch, double wall) {
    Island island = rectangle(count * pitch + wall, count * pitch + wall);
    for (int row = 0; row < count; ++row) {
        for (int column = 0; column < count; ++column) {
            const Point centre{wall / 2 + (column + 0.5) * pitch, wall / 2 + (row + 0.5) * pitch};
            island.rings.push_back(reversed(circle(centre, (pitch - wall) / 2, 32)));
        }
    }
    return island;
}

Slice random_jumble(std::uint64_t seed, double size) {
    Random random(seed);
    const auto shapes = [&](std::size_t count, double radius) {
        std::vector<Ring> rings;
        while (rings.size() < count) {
            const int corners = random.below(3) == 0 ? 40 : 3 + static_cast<int>(random.below(3));
            const Point centre = random_point(random, size / 3);
            const double reach = radius * random.uniform(0.05, 1);
            rings.push_back(random_oval(random, centre, reach, 0.02, corners));
        }
        return fill(rings);
    };
    const Slice material = shapes(4 + random.below(10), size / 2);
    return difference(material, shapes(random.below(25), size / 5));
}

}  // namespace porepath
