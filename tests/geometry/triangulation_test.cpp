#include "geometry/triangulation.hpp"

#include <gtest/gtest.h>

#include "support/slices.hpp"

namespace porepath {
namespace {

double covered_area(const Triangulation& triangles) {
    double twice = 0;
    for (int side = 0; side < triangles.mesh.half_edges(); ++side) {
        if (triangles.is_inside(side))
            twice += cross(triangles.segment(side).from, triangles.segment(side).to);
    }
    return twice / 2;
}

TEST(Triangulation, CoversExactlyTheIsland) {
    for (int seed = 0; seed < 40; ++seed) {
        for (const Island& island : random_jumble(seed)) {
            EXPECT_NEAR(covered_area(triangulate(island, 0.4)), area(island), 1e-3) << seed;
        }
    }
}

TEST(Triangulation, HasEmptyCircumcirclesWithTheirCentresInside) {
    for (const Island& island :
         {random_porous_island(1, 12, 4), hole_grid(2, 3, 0.1), rectangle(4, 4)}) {
        const Triangulation triangles = triangulate(island, 0.4);
        const Delaunay& mesh = triangles.mesh;
        for (int side = 0; side < mesh.half_edges(); ++side) {
            if (!triangles.is_chord(side)) continue;
            const Point centre = mesh.circumcentre(side / 3);
            EXPECT_TRUE(contains(island, centre));
            EXPECT_GE(distance(centre, mesh.point(mesh.apex(mesh.twin(side)))) + 1e-6,
                      distance(centre, mesh.point(mesh.tail(side))));
        }
    }
}

TEST(Triangulation, TakesAHoleThatTouchesTheOutline) {
    Island island = rectangle(4, 4);
    island.rings.push_back({{1.234, 0}, {1, 2}, {2, 2}});
    EXPECT_NEAR(covered_area(triangulate(island, 0.4)), 15, 1e-3);
}

}  // namespace
}  // namespace porepath
