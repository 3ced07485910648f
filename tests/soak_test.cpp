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

}  // namespace
}  // namespace porepath
