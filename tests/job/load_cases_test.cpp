#include <fmt/format.h>
#include <gmock/gmock.h>

#include "support/prints.hpp"

namespace porepath {
namespace {

struct Studied : Simulation {
    Studied(const std::string& input, const SettingPairs& given) {
        const Options options = options_with(given);
        const Settings settings = options.settings();
        SimulateOptions simulating = options.simulating({});
        simulating.on_warning = [&](const std::string& text) { warnings += text + '\n'; };
        static_cast<Simulation&>(*this) =
            simulate({input, settings, options.part()}, settings, simulating);
    }

    std::string warnings;
};

TEST(LoadCases, EachIsAsIfAloneAndTheWorstIsOnTop) {
    const Studied both("box:12x2x4", {{"fix", "x-"},
                                      {"case", "force=x+:0,0,-1"},
                                      {"case", "force=x+:0,-1,0"},
                                      {"element_size", "0.5"}});
    const Studied sideways("box:12x2x4",
                           {{"fix", "x-"}, {"force", "x+:0,-1,0"}, {"element_size", "0.5"}});
    ASSERT_EQ(both.cases.size(), 2);
    EXPECT_EQ(both.cases[1].figures, sideways.figures);
    EXPECT_EQ(both.figures, sideways.figures);
    EXPECT_GT(both.cases[0].figures.at("stiffness_n_mm"),
              3 * sideways.figures.at("stiffness_n_mm"));
}

TEST(LoadCases, ForcesThatCancelAreRefused) {
    for (const char* second : {"x+:0,0,200", "12,0,0,13,2,2:0,0,200"}) {
        const SettingPairs loads{
            {"fix", "x-"}, {"force", "x+:0,0,-200"}, {"force", second}, {"element_size", "1"}};
        EXPECT_THAT([&] { Studied("box:12x2x2", loads); },
                    testing::ThrowsMessage<Error>(testing::HasSubstr("act together")));
    }
}

TEST(LoadCases, AShapeWarnsOfItsLayersAndOfATip) {
    const auto bent = [](const char* bar, const char* held, const char* force) {
        return Studied(bar, {{"fix", held}, {"force", force}, {"element_size", "0.5"}}).warnings;
    };
    EXPECT_THAT(bent("box:3x3x12", "z-", "z+:1,0,0"), testing::HasSubstr("crosses the layers"));
    EXPECT_EQ(bent("box:12x3x3", "x-", "x+:0,1,0"), "");
    EXPECT_THAT(Studied("sphere:6", {{"compress", "z"}, {"element_size", "0.5"}}).warnings,
                testing::HasSubstr("only a tip"));
    const Studied post("cylinder:6x6",
                       {{"compress", "z"}, {"element_size", "0.4"}, {"poisson", "0"}});
    EXPECT_NEAR(post.figures.at("modulus_own_section_mpa"), 1997, 30);
    EXPECT_EQ(post.subject, "shape");
    const auto& [figures, place, material, criterion, stress] =
        static_cast<const Simulation&>(post);
    EXPECT_EQ(material, "pla");
}

TEST(LoadCases, ALittleWeightChangesNoOptimisedDesign) {
    SettingPairs beam{{"lattice", "gyroid"}, {"cell", "6"},           {"porosity", "0.5"},
                      {"fix", "x-"},         {"force", "x+:0,0,-10"}, {"element_size", "0.6"},
                      {"optimize", "true"}};
    const double gain = Studied("box:18x6x6", beam).figures.at("stiffness_gain");
    beam.emplace_back("gravity", "true");
    EXPECT_GT(gain, 1.3);
    EXPECT_NEAR(Studied("box:18x6x6", beam).figures.at("stiffness_gain"), gain, 0.03 * gain);
}

TEST(LoadCases, APrintNeedNotFitTheBedAndTellsOfItsMargin) {
    const Studied pile("box:4.3x4.3x0.8", {{"infill_spacing", "1"},
                                           {"perimeters", "0"},
                                           {"top_solid_layers", "0"},
                                           {"bottom_solid_layers", "0"},
                                           {"bed_shape", "5x5"},
                                           {"compress", "z"}});
    EXPECT_THAT(pile.warnings, testing::HasSubstr("the woodpile is 3.4 x 3.4 mm"));
    EXPECT_THAT(pile.warnings, testing::HasSubstr("A box of 4.4 x 4.4 mm"));
}

TEST(Tensor, ASolidHasItsOwnLawAndLayersMixByTheirShares) {
    const SettingPairs usual{{"tensor", "true"},
                             {"periodic", "true"},
                             {"modulus", "1000"},
                             {"poisson", "0.25"},
                             {"element_size", "0.5"}};
    const auto solid = Studied("box:8x8x8", usual).tensor.value();
    for (int i = 0; i < 36; ++i)
        EXPECT_NEAR(solid[i / 6][i % 6],
                    i / 6 == i % 6        ? (i < 18 ? 1200 : 400)
                    : i < 18 && i % 6 < 3 ? 400
                                          : 0,
                    0.01)
            << i;

    SettingPairs plate = usual;
    plate.emplace_back("formula", "abs(y-4) - 1.25");
    const auto layers = Studied("box:8x8x8", plate).tensor.value();
    EXPECT_NEAR(layers[0][0], 2.5 / 8 * 1000 / (1 - 0.0625), 1);
    EXPECT_NEAR(layers[4][4], 2.5 / 8 * 400, 1);  // xz, in the plate
    for (const int across : {1, 3, 5}) EXPECT_NEAR(layers[across][across], 0, 1);
}

TEST(WetPrint, AColumnYieldsOrBucklesAtTheHeightOfItsClosedForm) {
    const Scratch scratch;
    const auto fall = [&](const std::string& modulus, const std::string& strength) {
        scratch.write("wet.ini", "wet = 1\ndensity = 2\npoisson = 0\nmodulus = " + modulus +
                                     "\nstrength = " + strength);
        return Studied("box:3x3x42", {{"gravity", "true"},
                                      {"material", (scratch / "wet.ini").string()},
                                      {"element_size", "1"}});
    };
    constexpr double weight = 2 * 9.81e-6;  // N/mm³
    const Studied crushed = fall("1", "0.0005");
    EXPECT_NEAR(crushed.figures.at("collapse_height_mm"), 0.0005 / weight + 1, 1);
    EXPECT_THAT(crushed.warnings, testing::HasSubstr("to yield"));
    EXPECT_NEAR(crushed.figures.at("max_displacement_mm"), weight * 42 * 42 / 2, 1e-5);

    // Greenhill's height. Three elements across make the column a little too stiff.
    const Studied bent = fall("0.08", "1");
    EXPECT_NEAR(bent.figures.at("collapse_height_mm"), std::cbrt(7.837 * 0.08 * 0.75 / weight) + 1,
                1);
    EXPECT_THAT(bent.warnings, testing::HasSubstr("to buckle"));
    EXPECT_THAT(fall("1", "0.01").warnings, testing::Not(testing::HasSubstr("may fall")));

    // Just stiff enough to stand, by less than the elements can tell.
    const Figures sound = fall("1", "1").figures;
    const double modulus = (1 + sound.at("element_error")) / sound.at("buckling_factor");
    EXPECT_THAT(fall(fmt::to_string(modulus), "1").warnings, testing::HasSubstr("may fall"));
}

}  // namespace
}  // namespace porepath
