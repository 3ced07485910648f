#include "plan/finish/settle.hpp"

#include "geometry/segment_grid.hpp"
#include "porepath/error.hpp"

namespace porepath {
namespace {

struct BeadIndex {
    int stroke;
    int bead;
};

void round_knots(Stroke& stroke) {
    std::vector<Knot>& knots = stroke.knots;
    for (Knot& knot : knots)
        knot.at = Point{std::round(knot.at.x * 1000), std::round(knot.at.y * 1000)} / 1000;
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
        knots.erase(knots.begin() + second.bead);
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
                beads.push_back(strokes[s].bead(i));
                indices.push_back({s, static_cast<int>(i)});
            }
        }
        const auto crossings = SegmentGrid(std::move(beads), 1.5 * width).crossings();
        if (crossings.empty()) return strokes;
        uncross(strokes, indices[crossings[0].first], indices[crossings[0].second], width);
    }
    throw Error("a stroke crosses itself, which is a fault in porepath. Try another --pattern.");
}

}  // namespace porepath
