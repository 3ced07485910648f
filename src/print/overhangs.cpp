#include "print/overhangs.hpp"

#include "platform/cancel.hpp"
#include "print/unsupported.hpp"

namespace porepath {
namespace {

std::vector<Segment> centre_lines(const std::vector<Bead>& beads) {
    std::vector<Segment> lines;
    lines.reserve(beads.size());
    for (const Bead& bead : beads) lines.push_back({bead.from, bead.to});
    return lines;
}

int piece_count(const Segment& line, double line_width) {
    return std::max(1, static_cast<int>(std::ceil(2 * line.length() / line_width - 1e-6)));
}

Segment piece_of(const Segment& line, int piece, double pieces) {
    return {line.at(piece / pieces), line.at((piece + 1) / pieces)};
}

/// Asks `carries(place, width)` along each bead that is not `plainly_carried(line)`.
template <class Plain, class Carries>
AirPieces pieces_over_air(const Tracks& tracks, double line_width, Plain plainly_carried,
                          Carries carries) {
    AirPieces air;
    for (int t = 0; t < std::ssize(tracks); ++t) {
        const std::vector<Bead>& beads = tracks[t].beads;
        if (!tracks[t].is_of_part()) continue;
        heed_cancel();
        for (int b = 0; b < std::ssize(beads); ++b) {
            const Segment line{beads[b].from, beads[b].to};
            if (plainly_carried(line)) continue;
            const int pieces = piece_count(line, line_width);
            for (int k = 0; k < pieces; ++k) {
                if (!carries(line.at((k + 0.5) / pieces), beads[b].width))
                    air.push_back({t, b, k, pieces, piece_of(line, k, pieces)});
            }
        }
    }
    return air;
}

bool follows(const AirPiece& before, const AirPiece& piece) {
    if (piece.track != before.track) return false;
    if (piece.bead == before.bead) return piece.piece == before.piece + 1;
    return piece.bead == before.bead + 1 && piece.piece == 0 && before.piece + 1 == before.pieces;
}

/// The places near some runs, to within a cell.
class Surroundings {
public:
    Surroundings(const std::vector<AirRun>& runs, double reach, std::size_t beads)
        : grid_(box_round_runs(runs).grown(2 * reach), reach / 2, beads), near_(grid_.cells()) {
        for (const AirRun& run : runs) {
            for (const AirPiece& piece : run.pieces) {
                grid_.for_rows(piece.line.bounds().grown(reach), [&](int first, int end) {
                    std::fill(near_.begin() + first, near_.begin() + end, 1);
                });
            }
        }
    }

    bool meet(const Segment& line) const {
        bool met = false;
        grid_.for_rows(line.bounds(), [&](int first, int end) {
            for (int cell = first; cell < end && !met; ++cell) met = near_[cell] != 0;
        });
        return met;
    }

private:
    static Box box_round_runs(const std::vector<AirRun>& runs) {
        Box box;
        for (const AirRun& run : runs) {
            for (const AirPiece& piece : run.pieces) box.add(piece.line.from);
        }
        return box;
    }

    CellGrid grid_;
    std::vector<char> near_;
};

}  // namespace

BeadsBelow::BeadsBelow(const std::vector<Bead>& beads, double line_width)
    : lines_(centre_lines(beads), 2 * line_width), line_width_(line_width) {
    for (const Bead& bead : beads) widest_ = std::max(widest_, widths_.emplace_back(bead.width));
}

bool BeadsBelow::carries(Point p, double width) const {
    const double own = std::max(width, line_width_);
    bool found = false;
    const auto look = [&](int i) {
        // Edges that only meet carry nothing, however G-code rounds them.
        const double reach = (own + widths_[i]) / 2 - 0.01 * line_width_;
        found =
            found || squared_distance(nearest_point(lines_.segments()[i], p), p) < reach * reach;
    };
    lines_.near(p, 0, look);  // one cell nearly always settles it
    if (!found) lines_.near(p, (own + widest_) / 2, look);
    return found;
}

AirPieces find_over_air(const Tracks& tracks, const BeadsBelow& below, double line_width) {
    return pieces_over_air(
        tracks, line_width, [](const Segment&) { return false; },
        [&](Point p, double width) { return below.carries(p, width); });
}

AirPieces find_over_air(const Tracks& tracks, const LayerMaterial& below) {
    // The nearest row is within half a line width. So if it is in air, and no boundary is that
    // near, then the place is in air too. An outer bead can be exactly that far from both.
    RowCursor rows(below);
    return pieces_over_air(
        tracks, below.pitch, [&](const Segment& line) { return rows.cover(line.bounds()); },
        [&](Point p, double width) {
            return rows.cover({p, p}) ||
                   below.boundary.is_within(carried_reach * std::max(width, below.pitch) + 1e-6, p);
        });
}

std::vector<AirRun> loose_runs(const AirPieces& air, double least_length) {
    std::vector<AirRun> runs;
    for (std::size_t first = 0, end = 0; first < air.size(); first = std::max(end, first + 1)) {
        double length = 0;
        for (end = first; end < air.size() && air[end].hold == Hold::loose &&
                          (end == first || follows(air[end - 1], air[end]));
             ++end)
            length += air[end].line.length();
        if (length > least_length) runs.push_back({{&air[first], end - first}, length});
    }
    return runs;
}

void find_holds(AirPieces& air, const Tracks& tracks, const BeadLimits& limits, double least_run) {
    const double width = limits.widths.usual;
    const std::vector<AirRun> runs = loose_runs(air, least_run);
    if (runs.empty()) return;
    std::size_t beads = 0;
    for (const Track& track : tracks) beads += track.beads.size();
    const Surroundings surroundings(runs, 3 * width, beads);

    // Only beads near those runs can hold them. Each unbroken stretch of those counts as a stroke.
    std::vector<BeadPiece> pieces;
    std::vector<std::pair<AirPiece*, std::size_t>> judged;
    auto next = air.begin();
    int stretch = 0;
    for (int t = 0; t < std::ssize(tracks); ++t, ++stretch) {
        for (int b = 0; b < std::ssize(tracks[t].beads); ++b) {
            const Bead& bead = tracks[t].beads[b];
            const Segment line{bead.from, bead.to};
            const auto own_in_air = [&] {
                return next != air.end() && next->track == t && next->bead == b;
            };
            if (!surroundings.meet(line)) {
                while (own_in_air()) ++next;
                ++stretch;
                continue;
            }
            const int count = piece_count(line, width);
            for (int k = 0; k < count; ++k) {
                const bool in_air = own_in_air() && next->piece == k;
                if (in_air) judged.emplace_back(&*next++, pieces.size());
                pieces.push_back({piece_of(line, k, count), bead.width, stretch,
                                  in_air ? Hold::loose : Hold::carried});
            }
        }
    }
    find_holds(pieces, width, limits.longest_bridge);
    for (const auto& [piece, index] : judged) piece->hold = pieces[index].hold;
}

}  // namespace porepath
