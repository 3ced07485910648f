// Ribs, the gyroid, webs, thick vases, woodpiles that hold, and walls that lean.
#include <gmock/gmock.h>

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "geometry/random.hpp"
#include "measure/coverage.hpp"
#include "measure/stroke_figures.hpp"
#include "plan/deposited_area.hpp"
#include "plan/single/single_beads.hpp"
#include "plan/sparse/ribs.hpp"
#include "porepath/measure.hpp"
#include "porepath/options.hpp"
#include "solid/mesh/extrude.hpp"
#include "support/meshes.hpp"
#include "support/prints.hpp"

namespace porepath {
namespace {

using testing::Contains;
using testing::HasSubstr;

Settings without_skins(const SettingPairs& more) {
    Settings settings = settings_with(
        {{"top_solid_layers", "0"}, {"bottom_solid_layers", "0"}, {"retract_length", "0"}});
    for (const auto& [key, text] : more) settings.set(key, text);
    return settings;
}

struct Inspected {
    Print print;
    Figures figures;

    Inspected(const Part& part, const Settings& settings) {
        const Scratch scratch;
        print = print_of(part, settings, scratch);
        figures = inspect(scratch / "part.gcode", {}, {}).total;
    }
};

/// The angles at which the loops cross a circle round the origin.
std::vector<double> angles_across(const std::vector<Ring>& loops, double radius) {
    std::vector<double> angles;
    for (const auto [from, to] : edges(Island{loops})) {
        if ((norm(from) < radius) == (norm(to) < radius)) continue;
        angles.push_back(
            angle_between({1, 0}, lerp(from, to, (radius - norm(from)) / (norm(to) - norm(from)))));
    }
    std::ranges::sort(angles);
    return angles;
}

TEST(Ribs, AreEvenAndStackAsTheWallLeans) {
    RibLayers ribs(15, 2);
    std::vector<double> below;
    for (int layer = 0; layer < 20; ++layer) {
        const double middle = 30 + 0.5 * layer;
        const std::vector<Ring> loops = ribs.next(
            difference({{{circle({}, middle + 3, 90)}}}, {{{circle({}, middle - 3, 90)}}}));
        ASSERT_EQ(loops.size(), 1U);
        const std::vector<double> angles = angles_across(loops, middle);
        ASSERT_EQ(angles.size(), 12U);
        for (std::size_t i = 1; i < angles.size(); ++i)
            EXPECT_NEAR(angles[i] - angles[i - 1], pi / 6, 0.04);
        for (const double under : below)
            EXPECT_TRUE(std::ranges::any_of(angles, [&](double own) {
                return std::abs(std::remainder(own - under, 2 * pi)) < 0.015;
            }));
        below = angles;
    }
}

TEST(Ribs, MakeAnyVesselOneRun) {
    const Slice frame =
        difference({rectangle(Box{{0, 0}, {24, 14}})}, {rectangle(Box{{2, 2}, {22, 12}})});
    const Slice open = difference(frame, {rectangle(Box{{20, 5}, {25, 9}})});
    const Slice parted = merged(frame, {rectangle(Box{{11, 0}, {13, 14}})});
    const Settings settings =
        without_skins({{"infill_pattern", "ribs"}, {"infill_spacing", "3"}, {"perimeters", "1"}});
    for (const Slice& shape : {frame, open, parted}) {
        const auto [print, figures] =
            Inspected(Part::from_mesh(extruded(shape, 1), settings), settings);
        EXPECT_EQ(print.summary.stops, 0);
        EXPECT_EQ(figures.at("crossings"), 0);
        EXPECT_EQ(figures.at("loose_mm"), 0);
        EXPECT_THAT(*print.summary.porosity, testing::AllOf(testing::Gt(0.1), testing::Lt(0.5)));
    }
}

TEST(Ribs, LeaveAFloorSolidAndAreBridgedAtTheRim) {
    const Slice disc{{{circle({}, 10, 60)}}};
    const Slice ring = difference(disc, {{{circle({}, 7.4, 60)}}});
    const Settings settings = settings_with({{"infill_pattern", "ribs"},
                                             {"infill_spacing", "3"},
                                             {"perimeters", "1"},
                                             {"retract_length", "0"}});
    const Part mug = Part::from_mesh(together({extruded(disc, 1.6), extruded(ring, 4)}), settings);
    const Scratch scratch;
    EXPECT_THAT(print_of(mug, settings, scratch).warnings, testing::IsEmpty());
    const Figures figures = inspect(scratch / "part.gcode", {}, {{}, mug, {}}).total;
    EXPECT_LT(figures.at("loose_mm"), 5);
    EXPECT_LT(figures.at("seams_per_ring"), 1.5);
    EXPECT_THAT(print_of(Part("box:9x9x3", settings), settings).warnings,
                Contains(HasSubstr("no wall with room")));
}

TEST(Ribs, OfAnUprightPotDoNotLeanAtItsFloorOrItsHandle) {
    const Settings settings = options_with({{"printer", "paste"},
                                            {"infill_pattern", "ribs"},
                                            {"infill_spacing", "12"},
                                            {"perimeters", "1"}})
                                  .settings();
    const auto tube = [](Point middle, double radius, double wall, int sides, double height) {
        return extruded(difference({{{circle(middle, radius, sides)}}},
                                   {{{circle(middle, radius - wall, sides)}}}),
                        height);
    };
    const Mesh floored =
        together({extruded({{{circle({}, 55, 200)}}}, 5), tube({}, 55, 10, 200, 12)});
    const Mesh handled = together({tube({50, 0}, 20, 8, 64, 9), tube({}, 40, 8, 64, 16)});
    for (const Mesh& pot : {floored, handled}) {
        EXPECT_THAT(print_of(Part::from_mesh(pot, settings), settings).warnings,
                    testing::Not(Contains(HasSubstr("leans"))));
    }
}

TEST(Ribs, OfAForkOrAPartitionGetALidWhoseBeadsLieSideBySide) {
    const Slice frame =
        difference({rectangle(Box{{0, 0}, {22, 14}})}, {rectangle(Box{{2.3, 2.3}, {19.7, 11.7}})});
    const Slice parted = merged(frame, {rectangle(Box{{10, 0}, {12.3, 14}})});
    const Slice fork =
        thicken({{{0, 0}, {9, 2}}, {{0, 0}, {-5, 8}}, {{0, 0}, {-3, -9}}}, 1.2, 0.01);
    const Settings settings = without_skins({{"infill_pattern", "ribs"},
                                             {"infill_spacing", "3"},
                                             {"perimeters", "1"},
                                             {"top_solid_layers", "1"}});
    for (const Slice& shape : {parted, fork}) {
        const Print print = print_of(Part::from_mesh(extruded(shape, 0.8), settings), settings);
        const Strokes& lid = print.strokes.back();
        EXPECT_EQ(lid.size(), 1U);
        EXPECT_LT(deposited_area(lid), 1.15 * area(shape));
        const Slice placed = shifted(shape, Point{100, 100} - bounds(shape).centre());
        EXPECT_LT(coverage(lid, placed, 0.4).gaps.area(), 0.04 * area(shape));
    }
}

TEST(Ribs, HaveFacesThatLeanOverTheHollowBetweenThem) {
    // Its inside widens by two layer heights a layer, and its outside is upright.
    std::vector<Mesh> steps;
    for (int k = 0; k < 8; ++k) {
        const Slice ring = difference({{{circle({}, 12, 60)}}}, {{{circle({}, 6 + 0.4 * k, 60)}}});
        steps.push_back(extruded(ring, 0.2 * (k + 1)));
    }
    const Settings settings = without_skins({{"infill_pattern", "ribs"},
                                             {"infill_spacing", "6"},
                                             {"perimeters", "1"},
                                             {"max_lean", "45"}});
    const auto warnings = print_of(Part::from_mesh(together(steps), settings), settings).warnings;
    EXPECT_THAT(warnings, Contains(HasSubstr("leans 63 degrees")));
    EXPECT_THAT(warnings, Contains(HasSubstr("supports do not help")));
}

TEST(GyroidInfill, HasItsDensityInOneRun) {
    for (const int percent : {12, 30}) {
        const auto laid = [](int share) {
            const Settings settings =
                without_skins({{"infill_pattern", "gyroid"}, {"infill", std::to_string(share)}});
            const auto [print, figures] = Inspected(Part("box:32x32x4", settings), settings);
            EXPECT_EQ(print.summary.stops, 0);
            EXPECT_EQ(figures.at("crossings"), 0);
            return print.summary.filament_mm3 / 4;
        };
        const double half_of_the_rim = 2 * 30 * 0.4;
        EXPECT_NEAR((laid(percent) - laid(0) - half_of_the_rim) / (30 * 30), percent / 100.0, 0.03);
    }
}

TEST(DoubleWebs, MakeAnyLadderOneStroke) {
    for (int seed = 0; seed < 8; ++seed) {
        Random random(seed);
        std::vector<Polyline> lines{{{0, 0}, {0, 8}}};
        Segment rung{{0, 0}, {0, 8}};
        double webs = 0;
        for (int k = 0; k <= seed; ++k) {
            const Segment next{rung.from + Point{random.uniform(4, 6), 0},
                               rung.to + Point{random.uniform(4, 6), 0}};
            lines.insert(lines.end(),
                         {{rung.from, next.from}, {rung.to, next.to}, {next.from, next.to}});
            webs += k > 0 ? rung.length() : 0;
            rung = next;
        }
        const Strokes once = plan_surface(lines, 0.4).strokes;
        const Strokes doubled = plan_surface(lines, 0.4, true).strokes;
        EXPECT_EQ(doubled.size(), 1U);
        EXPECT_EQ(count_crossings(doubled), 0);
        EXPECT_LT(deposited_area(doubled),
                  deposited_area(once) + 0.4 * std::max(0.0, webs - 6) + 0.01);
    }
}

TEST(DoubleWebs, NeedShareNoCornerWithTheSkin) {
    for (int seed = 0; seed < 8; ++seed) {
        Random random(seed);
        std::vector<Polyline> lines{{{0, 0}, {40, 0}, {40, 8}, {0, 8}, {0, 0}}};
        for (int k = 1; k <= seed + 1; ++k) {
            lines.push_back({{4 * k + random.uniform(-1, 1), random.uniform(-0.15, 0.15)},
                             {4 * k + random.uniform(-1, 1), 8}});
        }
        const Strokes doubled = plan_surface(lines, 0.4, true).strokes;
        EXPECT_EQ(doubled.size(), 1U);
        EXPECT_EQ(count_crossings(doubled), 0);
    }
}

TEST(DoubleWebs, AreSuggestedAndWorkOnThinSolids) {
    Slice ladder{rectangle(Box{{0, 0}, {24.4, 8}})};
    for (int k = 0; k < 4; ++k)
        ladder = difference(ladder, {rectangle(Box{{6 * k + 0.4, 0.4}, {6.0 * k + 6, 7.6}})});
    const Settings settings = without_skins({});
    const Part part = Part::from_mesh(extruded(ladder, 4), settings);
    EXPECT_THAT(print_of(part, settings).warnings, Contains(HasSubstr("`double_webs`")));
    EXPECT_EQ(print_of(part, without_skins({{"double_webs", "true"}})).summary.stops, 0);
}

TEST(Vases, GetMoreWallsFromTheFlagButNotFromAFile) {
    Options flags;
    flags.set("spiral_vase", "true");
    flags.set("bottom_solid_layers", "0");
    flags.set("skirts", "0");
    const Scratch scratch;
    flags.set("config", scratch.write("saved.ini", "perimeters = 3\n").string());
    const auto wall = [&] {
        const Summary summary = print_of(Part("cylinder:20x2", {}), flags.settings()).summary;
        EXPECT_EQ(summary.stops, 0);
        return 10 - std::sqrt(100 - summary.filament_mm3 / 2 / pi);
    };
    EXPECT_NEAR(wall(), 0.4, 0.03);
    flags.set("perimeters", "3");
    EXPECT_NEAR(wall(), 1.2, 0.05);
}

TEST(Surfaces, GetAFloorWhenItIsAskedFor) {
    Options flags;
    flags.set("surface", "true");
    flags.set("bottom_solid_layers", "2");
    const Settings settings = flags.settings();
    const Print print =
        print_of(Part::from_mesh(box_mesh({}, {12, 12, 1}), settings, flags.part()), settings);
    EXPECT_NEAR(deposited_area(print.strokes[1]), 12.4 * 12.4, 4);
    EXPECT_NEAR(deposited_area(print.strokes[2]), 48 * 0.4, 0.5);
}

TEST(HollowParts, GetNoPatchInTheAirWhereARibBegins) {
    const Slice box{rectangle(Box{{0, 0}, {16, 10}})};
    const Slice notched = difference(box, {rectangle(Box{{7, -1}, {7.2, 0.3}})});
    PlanOptions options{.infill = {.percent = 0, .perimeters = 1}};
    const auto inside = [](const Slice& slice) { return offset(slice, -0.4, 0.01); };
    const LayerPlan plan = plan_layer(notched, options, 5, &box, {inside(notched), inside(box)});
    EXPECT_LT(deposited_area(plan.strokes), 0.4 * (50.4 + 2.5));
}

TEST(HollowParts, SayThatAHolesWallIsAStopOfItsOwn) {
    const Slice plate = difference({rectangle(Box{{0, 0}, {16, 16}})}, {{{circle({8, 8}, 2, 24)}}});
    const Settings settings = without_skins({{"infill", "0"}});
    EXPECT_THAT(print_of(Part::from_mesh(extruded(plate, 5), settings), settings).warnings,
                Contains(HasSubstr("would tie the walls")));
}

TEST(Woodpiles, TurnOnTheLayerBelow) {
    for (const char* shape : {"box:10x11x1", "cylinder:13x1"}) {
        for (const char* angles : {"0,90", "30,120", "0,60,120"}) {
            const Settings settings = without_skins(
                {{"perimeters", "0"}, {"infill_spacing", "2"}, {"infill_angles", angles}});
            const auto [print, figures] = Inspected(Part(shape, settings), settings);
            EXPECT_LT(figures.at("loose_mm"), 2) << shape << ' ' << angles;
            EXPECT_LE(print.summary.stops, 1) << shape << ' ' << angles;
        }
    }
}

TEST(Woodpiles, ReportTheOpeningOfTheirPattern) {
    for (const auto& [pores, opening] : {std::pair{"triangles", 0.4}, {"hexagons", 0.8}}) {
        const Settings settings = without_skins({{"perimeters", "0"},
                                                 {"infill_spacing", "1.2"},
                                                 {"infill_angles", "0,60,120"},
                                                 {"woodpile_pores", pores}});
        for (const char* shape : {"cylinder:10x0.6", "cylinder:11x0.6"})
            EXPECT_NEAR(*print_of(Part(shape, settings), settings).summary.pore_width_mm, opening,
                        1e-3);
    }
}

TEST(Woodpiles, SayHowLittleOfASmallPartTheyTakeUp) {
    const auto pile = [](const char* spacing) {
        return without_skins(
            {{"perimeters", "0"}, {"infill_spacing", spacing}, {"infill_angles", "0,60,120"}});
    };
    const Part disc("cylinder:5x0.6", {});
    // One hexagon with sides of 2 / sqrt(3), and half a line round it.
    const auto misfit = testing::AllOf(HasSubstr("2.7 x 2.4 mm"), HasSubstr("25%"),
                                       HasSubstr("`infill_spacing` 0.99"));
    EXPECT_THAT(print_of(disc, pile("1")).warnings, Contains(misfit));
    EXPECT_THAT(print_of(disc, pile("0.99")).warnings, Contains(HasSubstr("5.0 x 4.4 mm")));

    std::vector<Warning> warnings;
    SliceOptions options;
    options.on_warning = [&](const Warning& warning) { warnings.push_back(warning); };
    disc.printed(pile("1"), options);
    EXPECT_THAT(warnings, Contains(misfit));

    const Print solid = print_of(disc, pile("2.5"));
    EXPECT_THAT(solid.warnings, Contains(HasSubstr("so it is solid")));
    EXPECT_FALSE(solid.summary.pore_width_mm);
}

TEST(Woodpiles, LoseNoPostAndNoFin) {
    Slice shape =
        merged({rectangle(Box{{0, 0}, {8.4, 8.4}})}, {rectangle(Box{{8, 2.7}, {18, 3.7}})});
    Polyline wanted{{17, 3.2}};
    for (int k = 0; k < 5; ++k) {
        wanted.push_back({1 + 3.3 * k, 12 + 0.4 * k});
        shape.push_back({{circle(wanted.back(), 0.7, 24)}});
    }
    const Settings settings = without_skins({{"perimeters", "0"}, {"infill_spacing", "2"}});
    const Point shift = Point{100, 100} - bounds(shape).centre();
    for (const Strokes& layer :
         print_of(Part::from_mesh(extruded(shape, 0.4), settings), settings).strokes) {
        const SegmentGrid beads(beads_of(layer), 1);
        for (const Point p : wanted) EXPECT_TRUE(beads.nearest(p + shift, 0.7)) << p.x;
    }
}

TEST(WetWalls, AreWarnedOfPastTheLimit) {
    const auto warnings = [](const char* tilt, const SettingPairs& more) {
        Options flags;
        flags.set("rotate_y", tilt);
        flags.set("sink", "5");
        Settings settings = settings_with(more);
        settings.set("max_lean", "45");
        return print_of(Part::from_mesh(box_mesh({}, {12, 8, 12}), settings, flags.part()),
                        settings)
            .warnings;
    };
    EXPECT_THAT(warnings("35", {}), Contains(HasSubstr("leans 55 degrees")));
    EXPECT_THAT(warnings("45", {}), testing::Not(Contains(HasSubstr("leans"))));
}

TEST(WetWalls, LeanInwardsOnlyInAVase) {
    const auto warnings = [](const char* is_vase) {
        Options flags;
        flags.set("sink", "5");
        const Settings settings = settings_with({{"max_lean", "45"}, {"spiral_vase", is_vase}});
        return print_of(Part::from_mesh(ball_mesh({}, 5), settings, flags.part()), settings)
            .warnings;
    };
    EXPECT_THAT(warnings("true"), Contains(HasSubstr("leans")));
    EXPECT_THAT(warnings("false"), testing::Not(Contains(HasSubstr("leans"))));
}

TEST(SkinnedLattices, HaveWallsOfOneBeadAndBridgedChannels) {
    Options flags;
    for (const auto& [key, text] :
         SettingPairs{{"lattice", "gyroid"}, {"cell", "8"}, {"wall", "0.42"}, {"skin", "0.8"}})
        flags.set(key, text);
    const Settings settings = settings_with({});
    const auto [print, figures] = Inspected(Part("box:16x16x4", settings, flags.part()), settings);
    double thin = 0;
    double all = 0;
    for (const Stroke& stroke : print.strokes[10]) {
        for (std::size_t i = 0; i < bead_count(stroke); ++i) {
            all += bead_at(stroke, i).length();
            if (stroke.vertices[i].width < 0.3) thin += bead_at(stroke, i).length();
        }
    }
    EXPECT_LT(thin, 0.15 * all);
    EXPECT_LT(figures.at("longest_loose_mm"), 3);
    EXPECT_EQ(figures.at("crossings"), 0);
}

}  // namespace
}  // namespace porepath
