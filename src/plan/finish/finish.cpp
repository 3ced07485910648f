#include "plan/finish/finish.hpp"

#include "plan/finish/draw_back_tips.hpp"
#include "plan/finish/optimise_spacing.hpp"
#include "plan/finish/simplify_path.hpp"
#include "plan/finish/uncross.hpp"
#include "plan/join/join.hpp"
#include "plan/join/resample.hpp"

namespace porepath {
namespace {

Strokes joined(const Strokes& pieces, const SegmentGrid& walls, double width,
               std::optional<int> layer) {
    Strokes strokes = join_loops(resampled(pieces, width), walls, width, {layer});
    if (strokes.size() < 2) return strokes;
    // Joints start at vertices, and there may be none opposite the mouth of a thin wall.
    strokes = join_loops(resampled(strokes, width / 4), walls, width, {layer});
    // A crumb between two cuts has no edge to join by. It would break the stroke and lay nothing.
    const auto is_crumb = [&](const Stroke& stroke) {
        return perimeter(centre_line(stroke)) < width / 2;
    };
    if (!std::ranges::all_of(strokes, is_crumb)) std::erase_if(strokes, is_crumb);
    return resampled(strokes, width);
}

}  // namespace

Strokes finish(const std::vector<Spiral>& spirals, const Island& island, double width,
               std::optional<int> layer) {
    const SegmentGrid walls(edges(island), width);
    Strokes strokes;
    for (const auto& [line, loops] : spirals) {
        Strokes pieces;
        if (!line.empty()) pieces.push_back(stroke_along(line, width, false));
        for (const Ring& loop : loops) pieces.push_back(stroke_along(loop, width, true));
        for (const Stroke& stroke : joined(pieces, walls, width, layer)) {
            Stroke simple = simplify_path(optimise_spacing(stroke, walls, width), width);
            strokes.push_back(draw_back_tips(std::move(simple), walls, width));
        }
    }
    return round_and_uncross(std::move(strokes), width);
}

Stroke smooth_loop(const Ring& loop, double width) {
    // The smooth curve cuts inside each bend. Round a small hole, that would narrow the hole.
    constexpr double harmless_sag = 0.04;  // in widths
    const Ring even = centre_line(resampled(stroke_along(loop, width, true), width));
    Ring widened = even;
    for (std::size_t i = 0; i < even.size(); ++i) {
        const Point in = even[i] - even[i == 0 ? even.size() - 1 : i - 1];
        const Point out = edge(even, i).to - even[i];
        const double turn = rough_angle_between(in, out);
        const double sag = norm(out - in) / 8 - harmless_sag * width;
        if (turn < 0 && turn > -corner_turn && sag > 0) widened[i] += sag * unit(in - out);
    }
    return simplify_path(stroke_along(widened, width, true), width);
}

}  // namespace porepath
