#include "solid/nesting.hpp"

#include <gtest/gtest.h>

#include "geometry/random.hpp"

namespace porepath {
namespace {

Ring hole(Point centre, double radius, int corners) {
    Ring ring = circle(centre, radius, corners);
    std::ranges::reverse(ring);
    return ring;
}

// Equal targets in rows put many corners at exactly the height of each ray.
TEST(Nesting, GivesEveryHoleToTheOutlineJustOutsideIt) {
    Random random(1);
    std::vector<Ring> rings;
    for (int i = 0; i < 49; ++i) {
        const auto [row, column] = std::div(i, 7);
        const Point centre{20.0 * column, 20.0 * row};
        const int corners = 4 + 2 * static_cast<int>(random.below(3));
        for (const double radius : {9.0, 3.0}) {
            rings.push_back(circle(centre, radius, corners));
            rings.push_back(hole(centre, radius - 2, corners));
        }
    }
    const Slice slice = nested(rings, 1e-3).value();
    ASSERT_EQ(slice.size(), 98U);
    for (const Island& island : slice) {
        ASSERT_EQ(island.rings.size(), 2U);
        EXPECT_NEAR(bounds(island.rings[1]).low.x - bounds(island.outline()).low.x, 2, 1e-9);
        EXPECT_NEAR(distance(centroid(island.rings[1]), centroid(island.outline())), 0, 1e-9);
    }
}

TEST(Nesting, DeclinesRingsThatAreNotYetABoundary) {
    const Ring diamond = circle({}, 2, 4);
    EXPECT_TRUE(nested({diamond, circle({4.01, 0}, 2, 4)}, 1e-3));
    EXPECT_FALSE(nested({diamond, circle({4.0005, 0}, 2, 4)}, 1e-3));
    EXPECT_FALSE(nested({diamond, circle({3, 0}, 2, 4)}, 1e-3));
    EXPECT_FALSE(nested({diamond, circle({}, 1, 4)}, 1e-3));
    EXPECT_FALSE(nested({diamond, hole({9, 0}, 1, 4)}, 1e-3));
    EXPECT_FALSE(nested({{{0, 0}, {4, 0}, {0, 1}, {1, 1}}}, 1e-3));
}

}  // namespace
}  // namespace porepath
