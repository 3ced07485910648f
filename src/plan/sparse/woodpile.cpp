#include "plan/sparse/woodpile.hpp"

#include "geometry/clip.hpp"
#include "plan/sparse/infill_area.hpp"
#include "plan/sparse/strand_network.hpp"
#include "platform/cancel.hpp"

namespace porepath {
namespace {

// In line widths:
constexpr double farthest_from_rim = 2.5;  // of a nozzle that goes on without a break
constexpr double longest_overlap = 8;      // of a turn that runs on top of a strand
constexpr double strand_tolerance = infill_tolerance / 2;

class StrandLayer {
public:
    StrandLayer(const Slice& core, const Lines& lines, double width, Point nozzle)
        : network_(core, lines, width, nozzle),
          lines_(lines),
          width_(width),
          laid_(network_.strands()) {}

    /// The way along the rim to a strand from which a sweep can begin, if there is one.
    std::optional<StrandNetwork::Way> lead() const {
        auto way = network_.way_from(network_.entry(), false,
                                     [&](int end) { return starts_sweep(end) ? 0 : 1; });
        if (!starts_sweep(way.to)) return std::nullopt;
        return way;
    }

    /// `line` has been laid, and ends beside the entry. It may be empty.
    StrandStrokes run(Polyline line) && {
        int at = network_.entry();
        Polyline approach;
        if (const auto way = line.empty() ? std::nullopt : lead(); way && is_clear(*way)) {
            const bool is_near = distance(line.back(), way->line.back()) < 1.6 * width_;
            line.insert(line.end(), is_near ? way->line.end() - 1 : way->line.begin(),
                        way->line.end());
            at = sweep(way->to, line);
        }
        add(line, approach);
        while (std::ranges::count(laid_, false) > 0) {
            heed_cancel();
            at = travel(at, approach);
            line = {ends_[at].at};
            at = sweep(at, line);
            add(line, approach);
        }
        return std::move(result_);
    }

    Point entry() const { return ends_[network_.entry()].at; }

    /// The nearest end of a strand on the line through `p`, to which the way crosses no pore. It is
    /// `p` if there is none.
    Point end_in_line_with(Point p) const {
        std::optional<Point> best;
        for (int end = 0; end < network_.entry(); ++end) {
            const Point at = ends_[end].at;
            if (std::abs(cross(lines_.along, at - p)) < width_ &&
                (!best || distance(at, p) < distance(*best, p)))
                best = at;
        }
        return best.value_or(p);
    }

private:
    bool is_free(int end) const { return end != network_.entry() && !laid_[end / 2]; }

    int beside(int end, int side) const {
        const int next = ends_[end].beside.at(side);
        return next == network_.entry() ? ends_[next].beside.at(side) : next;
    }

    /// Whether its strand is free, and has no free neighbour on one side.
    bool starts_sweep(int end) const {
        if (!is_free(end)) return false;
        std::array<bool, 2> has_neighbour{};
        for (const int own : {end, end ^ 1}) {
            for (const int other : {beside(own, 0), beside(own, 1)}) {
                if (is_free(other) && ends_[other].row != ends_[own].row)
                    has_neighbour.at(ends_[other].row > ends_[own].row ? 1 : 0) = true;
            }
        }
        return !has_neighbour[0] || !has_neighbour[1];
    }

    /// The length of a turn that would be laid on a strand beside it.
    double length_on_strand(const Polyline& turn) const {
        double sum = 0;
        for (std::size_t i = 1; i < turn.size(); ++i) {
            const double row = lines_.row_at(lerp(turn[i - 1], turn[i], 0.5));
            if (std::abs(row - std::round(row)) * lines_.pitch < 0.6 * width_)
                sum += std::abs(dot(turn[i] - turn[i - 1], lines_.along));
        }
        return sum;
    }

    /// Whether a bead along the way keeps off the strands that are still to come.
    bool is_clear(const StrandNetwork::Way& way) const {
        return way.ends_passed == 0 && length_on_strand(way.line) <= longest_overlap * width_;
    }

    Polyline turn_from(int end, int side) const {
        Polyline turn = network_.rim(end, side);
        if (const int next = ends_[end].beside.at(side); next == network_.entry())
            std::ranges::copy(network_.rim(next, side), std::back_inserter(turn));
        return turn;
    }

    /// Lays strands to and fro until none is next, and returns the last end.
    int sweep(int end, Polyline& line) {
        for (;;) {
            laid_[end / 2] = true;
            end ^= 1;
            line.push_back(ends_[end].at);
            Polyline best;
            int next = StrandNetwork::none;
            for (const int side : {0, 1}) {
                if (!is_free(beside(end, side))) continue;
                Polyline turn = turn_from(end, side);
                if (length_on_strand(turn) > longest_overlap * width_) continue;
                if (!best.empty() && length(turn) >= length(best)) continue;
                best = std::move(turn);
                next = beside(end, side);
            }
            if (best.empty()) return end;
            line.insert(line.end(), best.begin(), best.end());
            end = next;
        }
    }

    /// Finds the way to where the next sweep begins. It leaves an island near the next one.
    int travel(int from, Polyline& approach) const {
        const auto to_sweep = [&](int end) { return starts_sweep(end) ? 0.0 : 1.0; };
        StrandNetwork::Way way = network_.way_from(from, true, to_sweep);
        approach.clear();
        if (!starts_sweep(way.to)) {
            std::pair nearest{infinity, from};
            for (int end = 0; end < network_.entry(); ++end) {
                if (is_free(end))
                    nearest = std::min(nearest, {distance(ends_[end].at, ends_[from].at), end});
            }
            const Point landing = ends_[nearest.second].at;
            approach =
                network_
                    .way_from(from, true,
                              [&](int end) { return distance(ends_[end].at, landing) + width_; })
                    .line;
            way = network_.way_from(nearest.second, true, to_sweep);
        }
        approach.insert(approach.end(), way.line.begin(), way.line.end());
        return way.to;
    }

    void add(const Polyline& line, const Polyline& approach) {
        if (length(line) < width_ / 2) return;
        result_.strokes.push_back(stroke_along(simplified(line, 1e-3), width_, false));
        result_.approaches.push_back(approach.empty() ? approach : simplified(approach, 1e-3));
    }

    StrandNetwork network_;
    const std::vector<StrandNetwork::End>& ends_ = network_.ends();
    const Lines& lines_;
    double width_;
    std::vector<bool> laid_;
    StrandStrokes result_;
};

}  // namespace

StrandStrokes lay_strands(const Slice& core, const Lines& lines, double width, Point nozzle,
                          bool may_run_on) {
    if (core.empty()) return {};
    StrandLayer whole(core, lines, width, nozzle);
    const auto lead = whole.lead();
    if (distance(whole.entry(), nozzle) > farthest_from_rim * width)
        return StrandLayer(core, lines, width, whole.end_in_line_with(nozzle)).run({});
    if (!may_run_on || !lead) return std::move(whole).run({});
    if (lead->ends_passed == 0) return std::move(whole).run({nozzle});

    // The strands that it passes end nearly a bead short of it, and so still on the strand below.
    const Slice rest =
        difference(core, thicken({lead->line}, 0.75 * width, strand_tolerance * width));
    if (rest.empty()) return std::move(whole).run({});
    Polyline line{nozzle};
    line.insert(line.end(), lead->line.begin(), lead->line.end());
    return StrandLayer(rest, lines, width, line.back()).run(line);
}

}  // namespace porepath
