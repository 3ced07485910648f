#include "print/track.hpp"

namespace porepath {

Tracks to_tracks(const Strokes& strokes, Role role) {
    Tracks tracks;
    for (const auto& [knots, closed] : strokes) {
        if (knots.size() < 2) continue;
        Track& track = tracks.emplace_back(Track{{}, closed});
        const std::size_t count = closed ? knots.size() : knots.size() - 1;
        track.beads.reserve(count);
        for (std::size_t i = 0; i < count; ++i) {
            const Point to = knots[(i + 1) % knots.size()].at;
            track.beads.push_back({knots[i].at, to, knots[i].width, role});
        }
    }
    return tracks;
}

}  // namespace porepath
