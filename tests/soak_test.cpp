#include "support/soak.hpp"

#include <gtest/gtest.h>

namespace porepath {
namespace {

TEST(Soak, TheFirstSeedsArePlannedWithoutFault) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        const SoakCase trial = soak_case(seed);
        EXPECT_EQ(soak(trial).faults, "") << trial.name;
    }
}

TEST(Soak, AShallowStubOnAWallIsNoStrokeOfItsOwn) {
    for (const int seed : {1464, 9874}) EXPECT_EQ(soak(soak_case(seed)).faults, "") << seed;
}

TEST(Soak, OuterBeadsKeepSightOfTheirWallInNecksAndTightBends) {
    for (const int seed : {735, 5122, 5763, 6701, 9821})
        EXPECT_EQ(soak(soak_case(seed)).faults, "") << seed;
}

}  // namespace
}  // namespace porepath
