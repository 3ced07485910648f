#include "plan/finish/draw_back_tips.hpp"

#include "plan/finish/corner_spill.hpp"

namespace porepath {
namespace {

constexpr double bluntest_tip = 0.3;  // the cosine of its turn
// In line widths:
constexpr double step_back = 0.1;
constexpr int most_steps_back = 3;

}  // namespace

Stroke draw_back_tips(Stroke stroke, const SegmentGrid& walls, double width) {
    std::vector<StrokeVertex>& vertices = stroke.vertices;
    const std::size_t count = vertices.size();
    if (count < 8) return stroke;  // a dot has nowhere to go
    for (std::size_t i = stroke.closed ? 0 : 1; i < bead_count(stroke); ++i) {
        const Point tip = vertices[i].at;
        const Point in = tip - vertices[i == 0 ? count - 1 : i - 1].at;
        const Point out = bead_at(stroke, i).to - tip;
        const double along = dot(in, out);
        if (along * std::abs(along) >= bluntest_tip * bluntest_tip * dot(in, in) * dot(out, out))
            continue;
        const auto spill = [&](Point p) { return corner_spill(stroke, i, p, walls, width); };
        const Point step =
            std::min({step_back * width, norm(in) / 5, norm(out) / 5}) * unit(unit(out) - unit(in));
        double least = spill(tip);
        for (int k = 0; k < most_steps_back && least > harmless_spill * width; ++k) {
            const double next = spill(vertices[i].at + step);
            if (next > least - norm(step) / 10) break;
            vertices[i].at += step;
            least = next;
        }
    }
    return stroke;
}

}  // namespace porepath
