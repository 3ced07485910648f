#include "porepath/options.hpp"

#include <gmock/gmock.h>

#include <set>

#include "geometry/polygon.hpp"
#include "support/prints.hpp"

namespace porepath {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

Options options_with(const SettingPairs& pairs) {
    Options options;
    for (const auto& [key, text] : pairs) options.set(key, text);
    return options;
}

TEST(OptionTable, DescribesEachKeyOnceAndKnowsItInMessages) {
    std::set<std::string> keys;
    for (const OptionInfo& info : Options::describe()) {
        EXPECT_TRUE(keys.insert(info.key).second) << info.key;
        EXPECT_GT(info.help.size(), 12) << info.key;
        EXPECT_EQ(Error("Try `" + info.key + "`.").option(), info.key);
    }
    for (const SettingInfo& setting : Settings::describe()) EXPECT_TRUE(keys.contains(setting.key));
}

TEST(OptionTable, TurnsTextIntoTheStructs) {
    const Options options = options_with({{"cell", "9"},
                                          {"cell", "4x5x+6"},
                                          {"seed", "010"},
                                          {"fix", "x-"},
                                          {"fix", "y+"},
                                          {"rotate_y", "-90"},
                                          {"optimize", "true"},
                                          {"printer", "mk3s"},
                                          {"skirts", "4"}});
    const PartOptions part = options.part();
    EXPECT_THAT(*part.model->cell, ElementsAre(4, 5, 6));
    EXPECT_THAT(part.rotation, ElementsAre(0, -90, 0));
    EXPECT_THAT(part.model->optimize->fix, ElementsAre("x-", "y+"));
    EXPECT_EQ(part.model->seed, 10);
    EXPECT_THAT(options.settings().to_ini(), HasSubstr("skirts = 4\n"));
    EXPECT_FALSE(options_with({{"open", "true"}, {"open", "false"}}).part().model);
}

std::vector<std::string> warnings_of(const SettingPairs& pairs, const char* command = "slice") {
    const Options options = options_with(pairs);
    std::vector<std::string> texts;
    for (const auto& [key, text] : options.warnings(command, "box:9x9x9", options.settings()))
        texts.push_back(text);
    return texts;
}

TEST(OptionTable, WarnsOfAnOptionUntilItHasAnEffect) {
    using Pair = std::pair<std::string, std::string>;
    for (const auto& [idle, cure] : std::vector<std::pair<Pair, Pair>>{
             {{"pitch", "30"}, {"copies", "2x1"}},
             {{"infill_angles", "0,90"}, {"infill", "20"}},
             {{"perimeters", "3"}, {"infill_spacing", "2"}},
             {{"bottom_solid_layers", "5"}, {"spiral_vase", "true"}},
             {{"population", "9"}, {"pattern", "regions"}},
             {{"flow_on_wait", "1"}, {"printer", "dispenser"}},
             {{"arc_resolution", "0.5"}, {"arc_fitting", "true"}},
             {{"fan_below_layer_time", "20"}, {"min_fan_speed", "30"}},
             {{"skin", "1"}, {"lattice", "gyroid"}},
             {{"seed", "4"}, {"pores", "3"}}}) {
        EXPECT_THAT(warnings_of({idle}), ElementsAre(HasSubstr(idle.first + "` has no effect")));
        EXPECT_THAT(warnings_of({idle, cure}), ElementsAre()) << idle.first;
    }
}

TEST(OptionTable, WarnsOfWhatACommandOrAPrinterDoesNotUse) {
    EXPECT_THAT(warnings_of({{"temperature", "200"}}, "simulate"),
                ElementsAre("`temperature` has no effect unless G-code is written."));
    EXPECT_THAT(warnings_of({{"perimeters", "3"}}, "info"), ElementsAre(HasSubstr("`perimeters`")));
    EXPECT_THAT(warnings_of({{"printer", "dispenser"}, {"extrusion_multiplier", "1.1"}}),
                ElementsAre(HasSubstr("on a dispenser")));
    EXPECT_THAT(warnings_of({{"pores", "3"}, {"tolerance", "0.2"}}),
                ElementsAre(HasSubstr("on a primitive")));
}

TEST(OptionTable, WarnsOfAnOptionOnlyWhereItsCompanyMakesItIdle) {
    struct Case {
        const char* command;
        SettingPairs idle;  // the last is the option in question
        SettingPairs cure;
    };
    for (auto [command, given, cure] : std::vector<Case>{
             {"explain", {{"head_shape", "1x0,3x2"}}, {{"curved", "true"}}},
             {"slice",
              {{"pattern", "zigzag"}, {"min_line_width", "0.3"}},
              {{"support_material", "true"}}},
             {"info", {{"extrusion_multiplier", "1.1"}}, {{"infill", "20"}}},
             {"slice", {{"gcode_flavor", "cnc"}, {"temperature", "200"}}, {{"temperature", "0"}}},
             {"slice", {{"substrate", "sphere:50"}, {"skirts", "2"}}, {{"skirts", "0"}}},
             {"slice",
              {{"spiral_vase", "true"}, {"bottom_solid_layers", "0"}, {"seam_position", "rear"}},
              {{"bottom_solid_layers", "2"}}}}) {
        const auto is_warned = testing::Contains(HasSubstr(given.back().first + "` has no effect"));
        EXPECT_THAT(warnings_of(given, command), is_warned);
        given.insert(given.end(), cure.begin(), cure.end());
        EXPECT_THAT(warnings_of(given, command), testing::Not(is_warned));
    }
}

TEST(OptionTable, KeysFromPresetsAndFilesStayQuiet) {
    const Scratch scratch;
    const std::string file = scratch.write("own.ini", "pitch = 30\nperimeters = 4\n").string();
    for (const std::string& printer : Settings::printers())
        EXPECT_THAT(warnings_of({{"printer", printer}, {"config", file}}), ElementsAre());
}

TEST(OptionTable, AShareForTheInfillGetsAHint) {
    EXPECT_THAT(warnings_of({{"infill", "0.2"}}), ElementsAre(HasSubstr("Did you mean 20?")));
    EXPECT_THAT(warnings_of({{"infill", "0"}}), ElementsAre());
}

TEST(OptionTable, AGradingThatMakesPoresOfASparsePartIsPointedOut) {
    EXPECT_THAT(warnings_of({{"infill", "20"}, {"grading", "x"}}),
                ElementsAre(HasSubstr("graded pores")));
    EXPECT_THAT(warnings_of({{"infill", "20"}, {"grading", "x"}, {"infill_end", "50"}}),
                ElementsAre());
    EXPECT_THAT(warnings_of({{"infill", "20"}, {"grading", "x"}, {"pores", "9"}}), ElementsAre());
}

TEST(OptionTable, RefusesTextOfTheWrongFormByItsKey) {
    for (const auto& [key, text] : SettingPairs{{"cell", "4x5"},
                                                {"porosity", "0,3"},
                                                {"pores", "2.5"},
                                                {"pores", "9999999999"},
                                                {"open", "maybe"},
                                                {"lattice", "foam"},
                                                {"center", "1,2,3"}}) {
        EXPECT_THAT(([own = key, value = text] { Options().set(own, value); }),
                    ThrowsMessage<Error>(HasSubstr('`' + key + "` takes")));
    }
    EXPECT_THAT([] { Options().set("porosty", "1"); },
                ThrowsMessage<Error>(HasSubstr("Did you mean `porosity`?")));
}

TEST(OptionTable, LoadsAreNeverIgnoredInSilence) {
    const Options options = options_with({{"compress", "z"}});
    EXPECT_NO_THROW(options.check(true));
    EXPECT_THAT([&] { options.check(); },
                ThrowsMessage<Error>(HasSubstr("`compress` requires `optimize`")));
}

TEST(PartOnAnotherBed, IsMovedToItsMiddle) {
    const Part part("cylinder:10x2", {});
    const Part moved = part.centred_on(settings_with({{"bed_shape", "60x40"}}));
    EXPECT_LT(distance(bounds(moved.section(1)).centre(), {30, 20}), 0.02);
    EXPECT_NEAR(area(moved.section(1)), area(part.section(1)), 1e-6);
    EXPECT_NEAR(moved.mesh().vertices[0][0], 30, 5.1);
}

TEST(LongWorkWithoutLayers, CanBeCancelled) {
    RunOptions run;
    int asked = 0;
    run.should_cancel = [&] { return ++asked > 2; };
    EXPECT_THROW(Part("box:30x30x30", {}, options_with({{"pores", "500"}}).part(), run), Cancelled);
    EXPECT_THROW(Part("sphere:10", {}).mesh(run), Cancelled);
}

}  // namespace
}  // namespace porepath
