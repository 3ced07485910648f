#include "plan/spiral/spiral_chain.hpp"

#include <optional>

#include "geometry/clip.hpp"
#include "geometry/measured_ring.hpp"
#include "geometry/parallel.hpp"
#include "plan/spiral/loops.hpp"

namespace porepath {
namespace {

/// A point on the outline of one piece of a room.
struct Port {
    std::size_t piece = 0;
    Point at;
};

/// A region less the margins of its cuts. Thin places can leave it in several pieces.
struct Room {
    Stage stage;
    Slice pieces;
    std::optional<Port> entry;
    std::optional<Port> exit;
    Point threshold;            // the end of the exit cut that the line passes
    bool anticlockwise = true;  // the way that its spiral winds inwards
};

Room room_of(Stage stage, const std::vector<Cut>& cuts, double width) {
    const double tolerance = offset_tolerance * width;
    std::vector<Polyline> lines;
    for (const int cut : stage.region.cuts) {
        if (cut != no_cut) lines.push_back({cuts[cut].line.from, cuts[cut].line.to});
    }
    const Slice whole{Island{{simplified_ring(stage.region.outline, tolerance / 10)}}};
    Room room;
    room.pieces = difference(whole, thicken(lines, width / 2, tolerance));
    room.stage = std::move(stage);
    return room;
}

std::optional<Port> port_near(const Room& room, Point p, double reach) {
    std::optional<Port> best;
    for (std::size_t piece = 0; piece < room.pieces.size(); ++piece) {
        if (room.pieces[piece].rings.size() > 1) continue;
        const MeasuredRing outline(room.pieces[piece].outline());
        const Point at = outline.at(outline.place_of(p));
        if (distance(at, p) < reach && outline.length() > 4 * reach) {
            reach = distance(at, p);
            best = Port{piece, at};
        }
    }
    return best;
}

/// Finds where the line leaves `room` and enters `next`. Spirals that wind opposite ways in turn
/// let the outer bead run straight on along the wall.
bool open_door(Room& room, Room& next, double width) {
    const Region& region = room.stage.region;
    const Segment cut =
        edge(region.outline, std::ranges::find(region.cuts, room.stage.exit) - region.cuts.begin());
    const Point across = width / 2 * left_of(unit(cut.to - cut.from));
    for (const bool at_head : {room.anticlockwise, !room.anticlockwise}) {
        const Point end = at_head ? cut.to : cut.from;
        const auto exit = port_near(room, end + across, width / 2);
        const auto entry = port_near(next, end - across, width / 2);
        if (!exit || !entry) continue;
        if (room.entry && (room.entry->piece != exit->piece ||
                           distance(room.entry->at, exit->at) < 0.8 * width)) {
            continue;
        }
        room.exit = exit;
        room.threshold = end;
        next.entry = entry;
        next.anticlockwise = !at_head;
        return true;
    }
    return false;
}

Spiral fill_room(Room room, double width) {
    Spiral spiral;
    if (const std::optional<Port> port = room.entry ? room.entry : room.exit) {
        Ring outline = room.pieces[port->piece].outline();
        room.pieces.erase(room.pieces.begin() + static_cast<std::ptrdiff_t>(port->piece));
        if (!room.anticlockwise) std::ranges::reverse(outline);
        // The line's two free ends lie beside the first and the last door.
        const MeasuredRing measured(outline);
        const Point beside = measured.at(measured.place_of(port->at) - width);
        spiral = fermat_spiral(outline, room.entry ? room.entry->at : beside,
                               room.exit ? room.exit->at : beside, width);
        if (room.exit) spiral.line.push_back(room.threshold);
    }
    const std::vector<Ring> rest = offset_loops(std::move(room.pieces), width);
    spiral.loops.insert(spiral.loops.end(), rest.begin(), rest.end());
    return spiral;
}

}  // namespace

Spiral fill_in_order(const std::vector<Stage>& stages, const std::vector<Cut>& cuts, double width) {
    std::vector<Room> rooms;
    for (const Stage& stage : stages) {
        Room next = room_of(stage, cuts, width);
        while (!rooms.empty() && rooms.back().stage.exit != no_cut &&
               !open_door(rooms.back(), next, width)) {
            const Stage& last = rooms.back().stage;
            next = room_of({united(last.region, next.stage.region, last.exit), stage.exit}, cuts,
                           width);
            rooms.pop_back();
            if (!rooms.empty()) rooms.back().exit.reset();
        }
        rooms.push_back(std::move(next));
    }
    std::vector<Spiral> spirals(rooms.size());
    for_each_index(static_cast<int>(rooms.size()), 32,
                   [&](int i) { spirals[i] = fill_room(std::move(rooms[i]), width); });
    Spiral chain;
    for (Spiral& spiral : spirals) {
        chain.line.insert(chain.line.end(), spiral.line.begin(), spiral.line.end());
        std::ranges::move(spiral.loops, std::back_inserter(chain.loops));
    }
    return chain;
}

}  // namespace porepath
