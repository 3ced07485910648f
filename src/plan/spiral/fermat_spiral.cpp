#include "plan/spiral/fermat_spiral.hpp"

#include <array>
#include <optional>

#include "geometry/clip.hpp"
#include "geometry/measured_ring.hpp"
#include "plan/spiral/loops.hpp"

namespace porepath {
namespace {

/// One offset loop, and where each of the two arms arrives on it.
struct Level {
    MeasuredRing loop;
    std::array<double, 2> places;

    double span(int arm) const { return loop.ahead(places[arm], places[1 - arm]); }
    Point point(int arm) const { return loop.at(places[arm]); }
};

Ring wound(Ring ring, bool anticlockwise) {
    if ((area(ring) > 0) != anticlockwise) std::ranges::reverse(ring);
    return ring;
}

Slice inside_of(const Level& level) { return {Island{{wound(level.loop.ring(), true)}}}; }

double distance(const Polyline& line, Point p) {
    double least = distance(line.front(), p);
    for (std::size_t i = 1; i < line.size(); ++i) {
        least = std::min(least, distance(Segment{line[i - 1], line[i]}, p));
    }
    return least;
}

/// The arm's half turn, which ends a width short of where the other arm sets off. In a pointed
/// corner that is more than a width along the loop.
Polyline half_turn(const Level& level, int arm, double width) {
    const Polyline other =
        level.loop.arc(level.places[1 - arm], std::min(4 * width, level.span(1 - arm) / 2));
    double span = level.span(arm) - width;
    while (span > 0 && span > level.span(arm) - 4 * width &&
           distance(other, level.loop.at(level.places[arm] + span)) < 0.85 * width) {
        span -= width / 4;
    }
    return level.loop.arc(level.places[arm], span);
}

bool cuts_across(const Segment& step, const Ring& ring) {
    const Segment open_ended{step.at(0.02), step.at(0.98)};
    for (std::size_t i = 0; i < ring.size(); ++i) {
        if (crosses(open_ended, edge(ring, i))) return true;
    }
    return false;
}

/// Adds a half turn to each arm and returns the next level, if there is one that both can reach.
std::optional<Level> wind_in(const Level& level, std::array<Polyline, 2>& arms, double width) {
    Slice inner = shrunk(inside_of(level), width, width);
    if (inner.size() != 1) return std::nullopt;
    Level next{MeasuredRing(wound(inner[0].outline(), area(level.loop.ring()) > 0)), {}};
    for (const int arm : {0, 1}) next.places[arm] = next.loop.place_of(level.point(1 - arm));

    const std::array turns{half_turn(level, 0, width), half_turn(level, 1, width)};
    const std::array steps{Segment{turns[0].back(), next.point(0)},
                           Segment{turns[1].back(), next.point(1)}};
    if (distance(steps[0], steps[1]) < width / 2) return std::nullopt;
    for (const Segment& step : steps) {
        if (step.length() > 2.5 * width || cuts_across(step, level.loop.ring()) ||
            cuts_across(step, next.loop.ring())) {
            return std::nullopt;
        }
    }
    for (const int arm : {0, 1})
        arms[arm].insert(arms[arm].end(), turns[arm].begin(), turns[arm].end());
    return next;
}

}  // namespace

Spiral fermat_spiral(const Ring& outline, Point entry, Point exit, double width) {
    Level level{MeasuredRing(outline), {}};
    level.places = {level.loop.place_of(entry), level.loop.place_of(exit)};
    std::array<Polyline, 2> arms;
    while (std::optional<Level> next = wind_in(level, arms, width)) level = std::move(*next);

    const int nearer = level.span(0) <= level.span(1) ? 0 : 1;
    const Polyline pass = level.loop.arc(level.places[nearer], level.span(nearer));
    arms[nearer].insert(arms[nearer].end(), pass.begin(), pass.end());
    arms[0].insert(arms[0].end(), arms[1].rbegin(), arms[1].rend());

    const double tolerance = offset_tolerance * width;
    const Slice rest = difference(inside_of(level), thicken({pass}, width, tolerance));
    return {arms[0], offset_loops(shrunk(rest, 0, width), width)};
}

}  // namespace porepath
