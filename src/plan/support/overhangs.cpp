#include "plan/support/overhangs.hpp"

#include "geometry/areas.hpp"
#include "geometry/clip.hpp"
#include "geometry/lookup/boundary.hpp"
#include "plan/bead_limits.hpp"

namespace porepath {
namespace {

constexpr double ledge_beads = 2;

/// All round, and along the longest edges, since a strut is spanned only along its free sides.
std::vector<Point> span_directions(const Island& piece) {
    constexpr int turns = 18;
    std::vector<Segment> sides = edges(piece);
    std::ranges::stable_sort(sides, std::greater{}, &Segment::length);
    sides.resize(std::min<std::size_t>(sides.size(), 4));
    std::vector<Point> directions;
    directions.reserve(sides.size() + turns);
    for (const auto& [from, to] : sides) directions.push_back(unit(to - from));
    for (int i = 0; i < turns; ++i)
        directions.push_back({std::cos(pi * i / turns), std::sin(pi * i / turns)});
    return directions;
}

/// Whether beads along `direction` leave no more than a speck of the piece hanging.
bool is_held(const Island& piece, Point direction, const Boundary& ground, double width,
             double longest_bridge) {
    const double pitch = width / 2;
    double hanging = 0;
    for (const Segment& chord : chords({piece}, direction, pitch)) {
        // The piece ends half a width from the ground.
        if (chord.length() <= longest_bridge && ground.is_within(0.55 * width, chord.from) &&
            ground.is_within(0.55 * width, chord.to))
            continue;
        const int samples = 1 + static_cast<int>(chord.length() / pitch);
        for (int i = 0; i < samples; ++i) {
            if (!ground.is_within(ledge_beads * width, chord.at((i + 0.5) / samples)))
                hanging += pitch * chord.length() / samples;
            if (hanging > width * width / 4) return false;
        }
    }
    return true;
}

}  // namespace

Slice unheld_overhangs(const Slice& layer, const Slice& below, double width,
                       double longest_bridge) {
    const Slice ground = intersection(layer, below);
    if (ground.empty()) return layer;
    const Boundary boundary(ground);
    const auto touches = [&](const Segment& side) { return boundary.is_within(1e-3, side.from); };
    Slice afloat;
    Slice attached;
    for (Island& piece : without_specks(difference(layer, below), width * width / 4))
        (std::ranges::any_of(edges(piece), touches) ? attached : afloat)
            .push_back(std::move(piece));
    if (attached.empty()) return afloat;

    Slice pieces = difference(attached, offset(ground, carried_reach * width, width / 50));
    std::erase_if(pieces, [&](const Island& piece) {
        return std::ranges::any_of(span_directions(piece), [&](Point direction) {
            return is_held(piece, direction, boundary, width, longest_bridge - width);
        });
    });
    if (pieces.empty()) return afloat;

    // A piece may trail off into a ledge that needs nothing.
    const double ledge = ledge_beads * width;
    const Slice far = difference(pieces, offset(ground, ledge, width / 50));
    return merged(afloat, intersection(pieces, offset(far, ledge, width / 50)));
}

}  // namespace porepath
