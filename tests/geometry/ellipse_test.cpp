#include "geometry/ellipse.hpp"

#include <gtest/gtest.h>

#include "geometry/measured_ring.hpp"

namespace porepath {
namespace {

Ring points_on(const Ellipse& e, int count) {
    Ring ring = circle({}, 1, count);
    for (Point& p : ring) p = e.centre + e.major * p.x * e.axis + e.minor * p.y * left_of(e.axis);
    return ring;
}

TEST(Ellipse, IsRecoveredFromItsPoints) {
    for (const Point axis : {Point{1, 0}, Point{0, 1}, Point{0.6, 0.8}, Point{0.8, -0.6}}) {
        const Ellipse fit = fit_ellipse(points_on({{103, -7}, axis, 5, 2}, 30)).value();
        EXPECT_NEAR(distance(fit.centre, Point{103, -7}), 0, 1e-5);
        EXPECT_NEAR(cross(fit.axis, axis), 0, 1e-5);
        EXPECT_NEAR(fit.major, 5, 1e-4);
        EXPECT_NEAR(fit.minor, 2, 1e-4);
    }
}

TEST(Ellipse, DoesNotFitALine) {
    EXPECT_FALSE(fit_ellipse({{0, 0}, {1, 0}, {2, 0}, {3, 0}, {4, 0}}));
}

TEST(Ellipse, DistanceMatchesAFinePolygon) {
    const Ellipse ellipse{{1, 2}, {0.6, 0.8}, 6, 2};
    const MeasuredRing fine(points_on(ellipse, 2000));
    for (const double radius : {0.5, 3.0, 9.0}) {
        for (const Point p : circle({1, 2}, radius, 17)) {
            EXPECT_NEAR(distance(ellipse, p), distance(fine.at(fine.place_of(p)), p), 1e-3);
        }
    }
}

}  // namespace
}  // namespace porepath
