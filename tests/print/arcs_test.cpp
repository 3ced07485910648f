#include "print/arcs.hpp"

#include <gtest/gtest.h>

#include "geometry/polygon.hpp"

namespace porepath {
namespace {

Moves beads_along(const Polyline& line) {
    Moves moves{{line[0].x, line[0].y, 1}, {}};
    for (std::size_t i = 1; i < line.size(); ++i) {
        moves.steps.push_back(
            {{line[i].x, line[i].y, 1}, distance(line[i - 1], line[i]), 50, Role::inner});
    }
    return moves;
}

TEST(Arcs, ACircleBecomesAFewWithAllItsFilament) {
    Polyline line = opened(circle({30, 40}, 10, 120));
    for (const bool clockwise : {false, true}) {
        const std::vector<Arc> arcs = find_arcs(beads_along(line));
        double filament = 0;
        for (const Arc& arc : arcs) {
            EXPECT_EQ(arc.clockwise, clockwise);
            EXPECT_LT(distance(arc.centre, {30, 40}), 1e-6);
            filament += arc.whole.filament;
        }
        EXPECT_LE(arcs.size(), 3U);
        EXPECT_GT(filament, length(line) * 118 / 120 - 1e-9);
        EXPECT_LT(filament, length(line) + 1e-9);
        std::ranges::reverse(line);
    }
}

TEST(Arcs, CornersAndLinesStayAsTheyAre) {
    EXPECT_TRUE(find_arcs(beads_along(opened(circle({}, 10, 12)))).empty());
    EXPECT_TRUE(find_arcs(beads_along({{0, 0}, {1, 0}, {2, 0}, {3, 0}, {2, 0.01}})).empty());
}

TEST(Arcs, NoneSpansAChangeOfWidthOrRole) {
    Moves moves = beads_along(opened(circle({}, 10, 120)));
    moves.steps[20].filament *= 1.2;
    moves.steps[40].role = Role::bridge;
    const std::vector<Arc> arcs = find_arcs(moves);
    ASSERT_GE(arcs.size(), 3U);
    EXPECT_EQ(arcs[0].steps, 20U);
    EXPECT_EQ(arcs[1].first, 21U);
    EXPECT_EQ(arcs[2].first, 41U);
}

}  // namespace
}  // namespace porepath
