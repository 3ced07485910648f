#include "measure/coverage.hpp"

#include <gtest/gtest.h>

#include "measure/stroke_figures.hpp"
#include "support/slices.hpp"

namespace porepath {
namespace {

Stroke bar(double y) { return stroke_along({{0, y}, {50, y}}, 0.4, false); }

TEST(Coverage, MeasuresGapsOverlapAndSpill) {
    const Coverage fill = coverage({bar(0.2), bar(0.5), bar(1.9)}, {rectangle(50, 2)}, 0.4);
    EXPECT_NEAR(fill.gaps.area(), 1.0 * (50 - 2 * edge_tolerance), 0.1);
    EXPECT_NEAR(fill.overlap, 0.1 * 50, 0.1);
    EXPECT_NEAR(fill.spill, (0.1 - edge_tolerance) * 50, 0.1);
    double runs = 0;
    for (const Segment& run : fill.gaps.runs()) {
        EXPECT_NEAR(run.at(0.5).y, 1.2, 0.51);
        runs += run.length() * 0.04;
    }
    EXPECT_NEAR(runs, fill.gaps.area(), 1e-6);
}

TEST(Coverage, RoundsTheOutsideOfAJoint) {
    const Stroke square = stroke_along({{2, 2}, {8, 2}, {8, 8}, {2, 8}}, 4, true);
    const Coverage fill = coverage({square}, {rectangle(10, 10)}, 0.1);
    EXPECT_NEAR(fill.overlap, 4 * 24 - (100 - 4 - (16 - 4 * pi)), 0.15);
}

TEST(StrokeFigures, CountCrossingsAndSharpTurns) {
    const Stroke bow = stroke_along({{0, 0}, {4, 3}, {4, 0}, {0, 3}}, 0.4, true);
    EXPECT_EQ(count_crossings({bow}), 1);
    EXPECT_EQ(count_sharp_turns({bow}, 1).samples, 16);
    EXPECT_EQ(count_sharp_turns({bow}, 1).sharp, 3);
    EXPECT_EQ(count_sharp_turns({stroke_along(circle({}, 5, 8), 0.4, true)}, 0.4).sharp, 0);
}

}  // namespace
}  // namespace porepath
