#include "formats/gcode_writer.hpp"

#include <gmock/gmock.h>

namespace porepath {
namespace {

using testing::ContainsRegex;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;

TEST(GcodeWriter, WritesWhatChangesAndKeepsTinyExtrusions) {
    const Moves moves{{0, 0, 0.2},
                      {{{0, 0, 0.2}, -2, 40},
                       {{0, 0, 0.4}, 0, 100},
                       {{-0.05, 120, 0.4}, 0, 100},
                       {{-0.05, 120.001, 0.4}, 7.891e-7, 20, Role::outer},
                       {{0, 100, 0.4}, 0.665201, 20, Role::outer}}};
    EXPECT_THAT(gcode_layer(moves, 5, {}, {}), EndsWith("G1 E-2 F2400\n"
                                                        "G1 Z0.4 F6000\n"
                                                        "G1 X-0.05 Y120\n"
                                                        ";TYPE:External perimeter\n"
                                                        "G1 X-0.05 Y120.001 E0.000000789 F1200\n"
                                                        "G1 X0 Y100 E0.6652\n"));
}

TEST(GcodeWriter, HeatAndFanChangeAfterTheFirstLayer) {
    GcodeOptions options;
    options.nozzle = {200, 215};
    options.bed = {55, 65};
    EXPECT_THAT(gcode_start("", "", 5, options, {}), ContainsRegex("M190 S65\nG28\n.*M109 S215\n"));
    EXPECT_THAT(gcode_layer({}, 0, {}, options), Not(HasSubstr("\nM")));
    EXPECT_THAT(gcode_layer({}, 1, {}, options), EndsWith("M104 S200\nM140 S55\nM106 S255\n"));
    EXPECT_THAT(gcode_end(9, 0, {}), HasSubstr("M104 S0\nM140 S0\nM107\n"));
}

TEST(GcodeWriter, AnUnheatedPrinterIsNotWaitedFor) {
    GcodeOptions options;
    options.nozzle = options.bed = {};
    EXPECT_THAT(gcode_start("", "", 5, options, {}), Not(ContainsRegex("M109|M190")));
}

TEST(GcodeWriter, MotionLimitsSuitTheFlavor) {
    GcodeOptions options;
    options.square_corner_speed = 10;
    EXPECT_THAT(gcode_start("", "", 5, options, {}),
                HasSubstr("M204 P1000 T1000\nM205 X10.00 Y10.00\nM205 J0.0414\n"));
    options.flavor = Flavor::marlin;
    EXPECT_THAT(gcode_start("", "", 5, options, {}),
                HasSubstr("M204 S1000\nM205 X10.00 Y10.00\nG"));
}

TEST(GcodeWriter, ATitleStaysOneShortComment) {
    const std::string text = gcode_start("", "a\nM112\r" + std::string(200, 'b'), 5, {}, {});
    EXPECT_THAT(text, ContainsRegex("\n; part: a\\?M112\\?b{1,80}\n"));
}

}  // namespace
}  // namespace porepath
