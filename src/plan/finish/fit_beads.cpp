#include "plan/finish/fit_beads.hpp"

#include "geometry/vectorised.hpp"
#include "plan/finish/beads_with_neighbours.hpp"
#include "plan/finish/corner_spill.hpp"
#include "plan/finish/simplify_path.hpp"
#include "platform/parallel.hpp"

namespace porepath {
namespace {

constexpr int fit_rounds = 6;

// In line widths:
constexpr float longest_move = 0.13F;  // in one round
constexpr float narrowest_fit = 0.53F;
constexpr float widest_fit = 1.7F;
constexpr float first_linear_range =
    0.049F;  // a gap pulls in proportion up to this, and evenly beyond

// The shares of a full step that one round takes, and what holds a vertex that nothing else holds.
constexpr float move_gain = 0.75F;
constexpr float width_gain = 0.47F;
constexpr float damping = 1.1F;

// The price of the time that a turn takes, against that of area. Turns are given by their sines.
constexpr float turn_price = 0.64F;
constexpr float harmless_turn = 0.079F;
constexpr float tip_price = 1.4F;  // of the overlap inside a sharp turn

struct Spring {
    float push = 0;
    float hold = 0;
};

/// One that weakens with the gap makes least squares minimise the sum of the areas.
Spring spring_over(float gap, float weight, float linear_range) {
    const float hold = (gap > 0.9F ? 0 : weight) / greater(std::abs(gap), linear_range);
    return {gap * hold, hold};
}

struct SpringColumn {
    std::vector<float> push;
    std::vector<float> hold;

    explicit SpringColumn(int size) : push(size), hold(size) {}

    Spring operator[](int i) const { return {push[i], hold[i]}; }
    void set(int i, Spring spring) {
        push[i] = spring.push;
        hold[i] = spring.hold;
    }
};

/// What acts on each bead: across it at its two ends, on its width, and at its first vertex.
struct BeadPulls {
    explicit BeadPulls(int size)
        : gaps(4, std::vector<float>(size)),
          start(size),
          end(size),
          width(size),
          corner(size),
          turn(size) {}

    std::vector<std::vector<float>> gaps;  // at each side probe
    SpringColumn start, end, width, corner, turn;
};

template <int K>
void feel_side(BeadsWithNeighbours& beads, std::vector<float>& gaps, int first, int end) {
    std::vector<int>& beside = beads.beside[K];
    POREPATH_INDEPENDENT
    for (int i = first; i < end; ++i) {
        const int j = beside[i];
        const Probe probe = beads.side_probe(i, K);
        const bool is_there = j != BeadsWithNeighbours::nothing;
        gaps[i] = beads.gap_to(probe, j) + 2 * one_if(!is_there | beads.is_own_pass(i, j));
        beside[i] = beads.slid(probe, j) & when(is_there);
    }
}

POREPATH_VECTORISED void feel_sides(BeadsWithNeighbours& beads, BeadPulls& pulls,
                                    float linear_range, int first, int end) {
    feel_side<0>(beads, pulls.gaps[0], first, end);
    feel_side<1>(beads, pulls.gaps[1], first, end);
    feel_side<2>(beads, pulls.gaps[2], first, end);
    feel_side<3>(beads, pulls.gaps[3], first, end);
    POREPATH_INDEPENDENT
    for (int i = first; i < end; ++i) {
        // A long bead keeps its width, and hardly moves.
        const float length = beads.length[i];
        const bool is_long = length > BeadsWithNeighbours::long_bead;
        const float weight = is_long ? 1.5F : length / 2;
        const auto at = [&](int k) { return spring_over(pulls.gaps[k][i], weight, linear_range); };
        const Spring early{at(0).push - at(2).push, at(0).hold + at(2).hold};
        const Spring late{at(1).push - at(3).push, at(1).hold + at(3).hold};
        const float share = beads.probe_share(i);
        const float weight_of_long = is_long ? length / first_linear_range : 0;
        const auto between = [&](Spring near, Spring far) {
            return Spring{near.push + share * (far.push - near.push),
                          near.hold + share * (far.hold - near.hold) + weight_of_long};
        };
        pulls.start.set(i, between(early, late));
        pulls.end.set(i, between(late, early));
        const float outwards = at(0).push + at(1).push + at(2).push + at(3).push;
        pulls.width.set(i, {is_long ? 0 : outwards, early.hold + late.hold});

        // The nozzle slows for a corner anyway.
        constexpr float least_cosine =
            1 - BeadsWithNeighbours::least_corner * BeadsWithNeighbours::least_corner / 2;
        const float turn = cross(beads.along[i - 1], beads.along[i]);
        const float excess = std::abs(turn) - harmless_turn;
        const float price =
            turn_price *
            one_if((excess > 0) & (dot(beads.along[i - 1], beads.along[i]) > least_cosine));
        pulls.turn.set(i, {price * std::copysign(lesser(excess, 0.3F), turn), 2 * price});
    }
}

void feel_corners(BeadsWithNeighbours& beads, BeadPulls& pulls, float linear_range) {
    for (auto& [i, outside] : beads.corners) {
        const Probe probe = beads.corner_probe(i);
        if (const int next = beads.slid(probe, outside); std::abs(next - i + 0.5) > 1)
            outside = next;
        const float arc = beads.half[i] / per_length(beads.bend(i));
        Spring spring = spring_over(beads.gap_to(probe, outside), arc, linear_range);
        if (spring.hold > 0)
            spring.push -= tip_price * arc * greater(0, -dot(beads.along[i - 1], beads.along[i]));
        pulls.corner.set(i, spring);
    }
}

/// Where a vertex comes to rest among its springs, if all the others stay.
struct Balance {
    Vec force;
    float xx = damping;
    float xy = 0;
    float yy = damping;

    void add(Vec way, Spring spring) {
        force = force + spring.push * way;
        xx += spring.hold * way.x * way.x;
        xy += spring.hold * way.x * way.y;
        yy += spring.hold * way.y * way.y;
    }

    Vec move() const {
        return 1 / (xx * yy - xy * xy) *
               Vec{yy * force.x - xy * force.y, xx * force.y - xy * force.x};
    }
};

POREPATH_VECTORISED void yield_to(const BeadPulls& pulls, BeadsWithNeighbours& beads, int first,
                                  int end) {
    POREPATH_INDEPENDENT
    for (int i = first; i < end; ++i) {
        // A bead does not feel walls, so one that is held at an end may only narrow.
        const float half = beads.half[i];
        const float most = greater(half, beads.free[i] * beads.free[i + 1] * widest_fit / 2);
        const float change = width_gain * pulls.width.push[i] / (pulls.width.hold[i] + damping);
        const float wanted = half + lesser(greater(change, -longest_move / 2), longest_move / 2);
        beads.half[i] = lesser(greater(wanted, lesser(half, narrowest_fit / 2)), most);

        const Vec in = left_of(beads.along[i - 1]);
        const Vec out = left_of(beads.along[i]);
        const Vec back = 1 / greater(beads.length[i - 1], 0.05F) * in;
        const Vec on = 1 / greater(beads.length[i], 0.05F) * out;
        Balance balance;
        balance.add(out, pulls.start[i]);
        balance.add(in, pulls.end[i - 1]);
        balance.add(per_length(beads.bend(i)) * beads.bend(i), pulls.corner[i]);
        balance.add(back + on, pulls.turn[i]);
        balance.add(-1 * back, pulls.turn[i - 1]);
        balance.add(-1 * on, pulls.turn[i + 1]);
        const Vec move = move_gain * balance.move();
        const float room = lesser(longest_move, lesser(beads.length[i - 1], beads.length[i]) / 4);
        beads.from.set(i,
                       beads.from[i] + beads.free[i] * lesser(1, room * per_length(move)) * move);
    }
}

/// The springs feel no walls, so a void can draw a vertex on until its beads cut across one.
bool strays(const Stroke& stroke, std::size_t i, Point to, const SegmentGrid& walls, double width) {
    const Point from = stroke.vertices[i].at;
    const double harmless = harmless_spill * width;
    if (squared_distance(from, to) < 4 * harmless * harmless) return false;
    const double spill = corner_spill(stroke, i, to, walls, width);
    return spill > harmless && spill > corner_spill(stroke, i, from, walls, width);
}

}  // namespace

Stroke fit_beads(Stroke stroke, const SegmentGrid& walls, const Widths& widths,
                 const AreaMask& pinned) {
    if (!stroke.closed || stroke.vertices.size() < 8) return stroke;
    BeadsWithNeighbours beads(stroke, walls, widths.usual, pinned);
    const int count = beads.count;
    BeadPulls pulls(count + 2);
    float linear_range = first_linear_range;
    for (int round = 0; round < fit_rounds; ++round, linear_range *= 0.6F) {
        for_ranges(count, items_per_task, [&](int first, int end) {
            feel_sides(beads, pulls, linear_range, first + 1, end + 1);
        });
        feel_corners(beads, pulls, linear_range);
        pulls.end.set(0, pulls.end[count]);
        pulls.turn.set(0, pulls.turn[count]);
        pulls.turn.set(count + 1, pulls.turn[1]);
        for_ranges(count, items_per_task,
                   [&](int first, int end) { yield_to(pulls, beads, first + 1, end + 1); });
        beads.update();
    }
    for (int i = 1; i <= count; ++i) {
        StrokeVertex& vertex = stroke.vertices[i - 1];
        if (beads.free[i] + beads.free[i + 1] > 0)
            vertex.width = widths.clamped(2 * widths.usual * beads.half[i]);
        const Point to = beads.origin + widths.usual * beads.from[i].wide();
        if (beads.free[i] > 0 && !strays(stroke, i - 1, to, walls, widths.usual)) vertex.at = to;
    }
    soften_steps(stroke, widths.usual);
    return stroke;
}

}  // namespace porepath
