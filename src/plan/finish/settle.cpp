#include "plan/finish/settle.hpp"

#include "geometry/segment_grid.hpp"
#include "porepath/error.hpp"

namespace porepath {
namespace {

struct BeadIndex {
    int stroke;
    int bead;
};

/// Whole numbers, on which the test for a crossing is exact.
Point in_microns(Point p) { return {std::round(p.x * 1000), std::round(p.y * 1000)}; }

void round_knots(Stroke& stroke) {
    std::vector<Knot>& knots = stroke.knots;
    for (Knot& knot : knots) knot.at = in_microns(knot.at) / 1000;
    const auto same_place = [](const Knot& a, const Knot& b) { return a.at == b.at; };
    knots.erase(std::unique(knots.begin(), knots.end(), same_place), knots.end());
    if (stroke.closed && knots.size() > 1 && knots.front().at == knots.back().at) knots.pop_back();
}

/// Reverses the stroke between two of its beads. If they crossed, that shortens it, so there can be
/// only so many swaps.
void swap_ends(std::vector<Knot>& knots, int first, int second) {
    const double width = knots[second].width;
    for (int i = second; i > first + 1; --i) knots[i].width = knots[i - 1].width;
    knots[first + 1].width = width;
    std::reverse(knots.begin() + first + 1, knots.begin() + second + 1);
}

void uncross(Strokes& strokes, BeadIndex first, BeadIndex second, double longest) {
    // A long bead is halved first, so that the change sweeps across no third pass.
    for (const auto [index, bead] : {second, first}) {
        Stroke& stroke = strokes[index];
        if (stroke.bead(bead).length() <= longest) continue;
        stroke.knots.insert(stroke.knots.begin() + bead + 1,
                            {stroke.bead(bead).at(0.5), stroke.knots[bead].width});
        return;
    }
    std::vector<Knot>& knots = strokes[second.stroke].knots;
    if (first.stroke == second.stroke) {
        swap_ends(knots, first.bead, second.bead);
    } else {
        const Segment other = strokes[first.stroke].bead(first.bead);
        const auto [from, to] = strokes[second.stroke].bead(second.bead);
        const int tip = second.bead + static_cast<int>(distance(other, to) < distance(other, from));
        knots.erase(knots.begin() + tip % std::ssize(knots));
    }
}

}  // namespace

Strokes settled(Strokes strokes, double width) {
    for (int mended = 0; mended < 10000; ++mended) {
        std::vector<Segment> beads;
        std::vector<BeadIndex> indices;
        for (int s = 0; s < std::ssize(strokes); ++s) {
            round_knots(strokes[s]);
            for (std::size_t i = 0; i < strokes[s].beads(); ++i) {
                const auto [from, to] = strokes[s].bead(i);
                beads.push_back({in_microns(from), in_microns(to)});
                indices.push_back({s, static_cast<int>(i)});
            }
        }
        const auto crossings = SegmentGrid(std::move(beads), 1500 * width).crossings();
        if (crossings.empty()) return strokes;
        uncross(strokes, indices[crossings[0].first], indices[crossings[0].second], width);
    }
    throw Error("a stroke crosses itself, which is a fault in porepath. Try another --pattern.");
}

}  // namespace porepath
