#include "porepath/flow.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "porepath/model.hpp"
#include "support/prints.hpp"

namespace porepath {
namespace {

struct Flowed : Flow {
    Flowed(const std::string& input, const SettingPairs& given, int threads = 0) {
        const Options options = options_with(given);
        const Settings settings = options.settings();
        FlowOptions flowing = options.flowing({});
        flowing.threads = threads;
        flowing.keeps_fields = true;
        flowing.on_warning = [&](const std::string& text) { warnings += text + '\n'; };
        static_cast<Flow&>(*this) =
            flow(options.measured({input, settings, options.part()}, settings, {}), flowing);
    }

    std::string warnings;
};

const SettingPairs open_woodpile{{"infill_spacing", "1.2"}, {"perimeters", "0"},
                                 {"top_solid_layers", "0"}, {"bottom_solid_layers", "0"},
                                 {"infill_angles", "0,90"}, {"line_width", "0.4"}};

TEST(Flow, ASquareDuctFollowsItsSeriesAlongEachAxis) {
    for (const auto& [axis, walls] :
         {std::pair("x", "y-4), abs(z"), {"y", "x-4), abs(z"}, {"z", "x-4), abs(y"}}) {
        const Flowed duct("box:8x8x8", {{"formula", std::string("3.1 - max(abs(") + walls + "-4))"},
                                        {"along", axis},
                                        {"flow_rate", "0.6"},
                                        {"viscosity", "0.002"},
                                        {"element_size", "0.4"}});
        const double permeability = 0.0351443 * std::pow(6.2, 4) / 64;
        const double drop = 0.002 * 10 / 64 * 8 / permeability;
        EXPECT_NEAR(duct.figures.at("permeability_mm2") / permeability, 1, 0.025) << axis;
        EXPECT_NEAR(duct.figures.at("tortuosity"), 1, 0.01);
        EXPECT_NEAR(duct.figures.at("pressure_drop_pa") / drop, 1, 0.025);
        EXPECT_NEAR(duct.figures.at("wall_shear_mean_pa") / (drop / 8 * 6.2 / 4), 1, 0.07);
        EXPECT_EQ(duct.warnings, "");
    }
}

TEST(Flow, ARoundPipeHasOneShearAllRound) {
    const Flowed pipe(
        "box:2x2x1",
        {{"formula", "0.64-(x-1)^2-(y-1)^2"}, {"flow_rate", "0.6"}, {"element_size", "0.04"}});
    const double shear = 4 * 0.001 * 10 / (pi * std::pow(0.8, 3));
    EXPECT_NEAR(pipe.figures.at("wall_shear_median_pa") / shear, 1, 0.04);
    for (const char* key : {"wall_shear_p05_pa", "wall_shear_p95_pa"})
        EXPECT_NEAR(pipe.figures.at(key) / shear, 1, 0.12) << key;
}

TEST(Flow, HasNoCrackBetweenARoundPartAndItsTube) {
    const Flowed pipe(
        "cylinder:2.4x1",
        {{"formula", "0.64-(x-1.2)^2-(y-1.2)^2"}, {"flow_rate", "0.6"}, {"element_size", "0.05"}});
    const double shear = 4 * 0.001 * 10 / (pi * std::pow(0.8, 3));
    EXPECT_NEAR(pipe.figures.at("wall_shear_mean_pa") / shear, 1, 0.04);
    for (const char* key : {"porosity", "relative_diffusivity"})
        EXPECT_NEAR(pipe.figures.at(key), 0.64 / 1.44, 0.005) << key;
}

TEST(Flow, AnArrayOfSpheresFollowsZickHomsyAndRayleighOnAnyThreads) {
    const SettingPairs cell{{"formula", "(x-5)^2 + (y-5)^2 + (z-5)^2 - 3.7221^2"},
                            {"periodic", "true"},
                            {"element_size", "0.4"}};
    const Flowed spheres("box:10x10x10", cell);
    EXPECT_NEAR(spheres.figures.at("permeability_mm2"), 1.915, 0.06);
    EXPECT_NEAR(spheres.figures.at("relative_diffusivity"), 0.707, 0.01);
    EXPECT_EQ(spheres.figures, Flowed("box:10x10x10", cell, 1).figures);
}

TEST(Flow, EachPlaneOfAWoodpileCarriesTheWholeRate) {
    SettingPairs options = open_woodpile;
    options.insert(options.end(), {{"flow_rate", "0.06"}, {"element_size", "0.1"}});
    const Flowed pile("box:2.8x2.8x0.8", options);
    EXPECT_EQ(pile.subject, "print");
    const VoxelGrid& speeds = pile.fields.at("velocity_z_mm_s");
    const std::ptrdiff_t plane = 1L * speeds.counts[0] * speeds.counts[1];
    for (auto first = speeds.values.begin(); first != speeds.values.end(); first += plane)
        EXPECT_NEAR(
            std::accumulate(first, first + plane, 0.0) * speeds.voxel_size.x * speeds.voxel_size.y,
            1, 0.02);
}

TEST(Flow, PoresThatDoNotLeadThroughGiveNothingAndSayWhy) {
    for (const char* periodic : {"false", "true"}) {
        const Flowed across("box:6x6x6", {{"formula", "2 - max(abs(x-3), abs(y-3))"},
                                          {"along", "x"},
                                          {"periodic", periodic},
                                          {"element_size", "0.5"}});
        EXPECT_EQ(across.figures.at("permeability_mm2"), 0);
        EXPECT_NEAR(across.figures.at("porosity"), 16.0 / 36, 0.01);
        EXPECT_THAT(across.warnings, testing::HasSubstr("sealed"));
    }
}

TEST(Flow, WarnsOfAFalseCellAndRefusesWhatWouldNotFit) {
    EXPECT_THAT(
        Flowed("box:6x6x6", {{"formula", "x - 2"}, {"periodic", "true"}, {"element_size", "0.5"}})
            .warnings,
        testing::HasSubstr("x- and x+ do not match"));
    EXPECT_THAT(
        [] {
            Flowed("box:90x90x90", {{"element_size", "0.01"}});
        },
        testing::ThrowsMessage<Error>(testing::HasSubstr("GB of memory")));
}

TEST(AsPrinted, AWoodpileHasThePoresAndTheMeshOfItsBeads) {
    const Options options = options_with(open_woodpile);
    const Settings settings = options.settings();
    const Part shape("box:2.8x2.8x0.8", settings);
    const Part beads = options.measured(shape, settings, {});
    const Scratch scratch;
    const double laid = slice(shape, settings, scratch / "pile.gcode", {}).porosity.value();
    const PartInfo info = part_info(beads);
    EXPECT_EQ(info.subject, "print");
    EXPECT_NEAR(info.figures.at("porosity"), laid, 0.02);
    EXPECT_EQ(info.figures.at("open_share"), 1);
    EXPECT_NEAR(info.figures.at("pore_ball_p95_mm"), 0.8, 0.1);
    EXPECT_NEAR(part_info(Part::from_mesh(beads.mesh(), settings)).figures.at("volume_mm3") /
                    info.figures.at("volume_mm3"),
                1, 0.03);
    save_distributions(beads, info, scratch / "sizes.csv");
    EXPECT_EQ(std::ranges::count(scratch.read("sizes.csv"), '\n'), 102);
}

TEST(AsPrinted, AThroatIsTheNeckBetweenTwoPores) {
    const Options options =
        options_with({{"formula", "1.25 - sqrt((abs(x-3)-1)^2 + (y-2)^2 + (z-2)^2)"}});
    const Figures figures = part_info({"box:6x4x4", {}, options.part()}).figures;
    EXPECT_NEAR(figures.at("throat_median_mm"), 1.5, 2 * figures.at("voxel_size_mm"));
    EXPECT_EQ(figures.at("throat_sd_mm"), 0);
}

}  // namespace
}  // namespace porepath
