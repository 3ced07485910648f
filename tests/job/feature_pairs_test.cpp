// Pairs of features for which the matrix's parts or invariants are too plain.
#include <gmock/gmock.h>

#include "plan/bead_limits.hpp"
#include "support/meshes.hpp"
#include "support/prints.hpp"

namespace porepath {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

Settings open_strands(const SettingPairs& more = {}) {
    SettingPairs all{{"perimeters", "0"},
                     {"top_solid_layers", "0"},
                     {"bottom_solid_layers", "0"},
                     {"infill_spacing", "1.2"}};
    all.insert(all.end(), more.begin(), more.end());
    return settings_with(all);
}

Print print_of_shape(const std::string& name, const Settings& settings) {
    return print_of(Part(name, settings), settings);
}

TEST(FeaturePairs, AWoodpileThatWidensLaysNoStrandTwice) {
    const Settings settings = open_strands();
    for (const double height : {0.4, 0.6, 0.8, 1.0}) {
        const Mesh tee = together(
            {box_mesh({12, 0, 0}, {18, 8, height}), box_mesh({0, 0, height}, {30, 8, 1.6})});
        for (const Strokes& layer : print_of(Part::from_mesh(tee, settings), settings).strokes) {
            for (const Stroke& stroke : layer) {
                for (std::size_t i = 1; i < bead_count(stroke); ++i) {
                    const Segment in = bead_at(stroke, i - 1);
                    const Segment out = bead_at(stroke, i);
                    if (dot(unit(in.to - in.from), unit(out.to - out.from)) > -0.99) continue;
                    EXPECT_LT(std::min(in.length(), out.length()), 3.3) << height;
                }
            }
        }
    }
}

TEST(FeaturePairs, TheSummarysPoresFollowTheMultiplier) {
    const Summary summary =
        print_of_shape("box:7.6x7.6x1",
                       open_strands({{"extrusion_multiplier", "1.3"}, {"skirts", "0"}}))
            .summary;
    EXPECT_NEAR(*summary.porosity, 1 - summary.filament_mm3 / (7.6 * 7.6), 0.002);
    EXPECT_NEAR(*summary.pore_width_mm, 1.2 - 1.3 * 0.4, 1e-9);
}

TEST(FeaturePairs, APoreIsNeverWiderThanItsPart) {
    EXPECT_FALSE(
        print_of_shape("box:12x10x2", settings_with({{"infill", "0.2"}})).summary.pore_width_mm);
}

TEST(FeaturePairs, ATiltedWoodpileIsNotToldOfABoxThatFits) {
    const Settings settings = open_strands();
    const Part tilted("box:10.01x2.81x5", settings, options_with({{"rotate_x", "25"}}).part());
    EXPECT_THAT(print_of(tilted, settings).warnings, Not(Contains(HasSubstr("would fit exactly"))));
}

TEST(FeaturePairs, ADispensersVaseThatIsSlowedSaysThatItThickens) {
    const auto warnings = [](const char* limit) {
        return print_of_shape("cylinder:10x2", options_with({{"printer", "dispenser"},
                                                             {"spiral_vase", "true"},
                                                             {"bottom_solid_layers", "0"},
                                                             {"max_z_speed", limit}})
                                                   .settings())
            .warnings;
    };
    EXPECT_THAT(warnings("0.05"), Contains(HasSubstr("too much material")));
    EXPECT_THAT(warnings("5"), Not(Contains(HasSubstr("too much material"))));
}

TEST(FeaturePairs, InfillAnglesLeaveAPartWithoutSparseLinesAsItIs) {
    for (SettingPairs given : {SettingPairs{}, {{"infill", "20"}, {"infill_pattern", "gyroid"}}}) {
        const Summary plain = print_of_shape("box:12x10x1.6", settings_with(given)).summary;
        given.emplace_back("infill_angles", "10");
        EXPECT_EQ(print_of_shape("box:12x10x1.6", settings_with(given)).summary.filament_mm,
                  plain.filament_mm);
    }
}

TEST(FeaturePairs, TheThinnestPrintableWallFollowsTheNarrowestBead) {
    const auto thinnest = [](double least) {
        return BeadLimits{widths_around(0.4, least)}.thinnest_printable();
    };
    EXPECT_DOUBLE_EQ(thinnest(0.1), 0.2);
    EXPECT_DOUBLE_EQ(thinnest(0.2), 0.4);
    EXPECT_DOUBLE_EQ(thinnest(0.3), 0.52);
}

}  // namespace
}  // namespace porepath
