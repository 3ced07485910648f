#include "measure/outside_figures.hpp"

#include "geometry/disjoint_sets.hpp"
#include "geometry/lookup/point_grid.hpp"
#include "geometry/lookup/segment_grid.hpp"
#include "geometry/measured_ring.hpp"
#include "measure/coverage.hpp"

namespace porepath {
namespace {

constexpr std::size_t pinhole_layers = 3;

// In line widths, or their squares:
constexpr double least_jump = 3;  // along the stroke, from one sample of a ring to the next
constexpr double mark_size = 2.5;
constexpr double least_pinhole = 1.0 / 32;
constexpr double pinhole_margin = 3;  // from the rings

std::vector<Span> common_spans(const std::vector<Span>& a, const std::vector<Span>& b) {
    std::vector<Span> both;
    for (auto i = a.begin(), k = b.begin(); i != a.end() && k != b.end();) {
        const Span common{i->row, std::max(i->from, k->from), std::min(i->to, k->to)};
        if (i->row == k->row && common.from < common.to) both.push_back(common);
        ++(std::pair(i->row, i->to) < std::pair(k->row, k->to) ? i : k);
    }
    return both;
}

int count_pinholes(const std::vector<Span>& bare, const Slice& slice, double width) {
    const auto count = static_cast<int>(bare.size());
    DisjointSets holes(bare.size());
    for (int i = 0, under = 0; i < count; ++i) {
        while (std::pair(bare[under].row, bare[under].to) <=
               std::pair(bare[i].row - 1, bare[i].from))
            ++under;
        for (int k = under; bare[k].row == bare[i].row - 1 && bare[k].from < bare[i].to; ++k)
            holes.unite(i, k);
        if (i > 0 && bare[i - 1].row == bare[i].row && bare[i - 1].to == bare[i].from)
            holes.unite(i, i - 1);
    }
    const double pitch = width / samples_per_width;
    std::vector<double> areas(bare.size());
    for (int i = 0; i < count; ++i)
        areas[holes.find(i)] += (bare[i].to - bare[i].from) * pitch * pitch;
    const SegmentGrid rings(edges(slice), pinhole_margin * width);
    int found = 0;
    for (int i = 0; i < count; ++i) {
        if (areas[i] >= least_pinhole * width * width &&
            !rings.nearest(Bitmap::place_of(bare[i].row, bare[i].from, pitch),
                           pinhole_margin * width))
            ++found;
    }
    return found;
}

}  // namespace

Polyline seam_marks(const Strokes& strokes, const Slice& slice, double line_width,
                    OutsideMeasures& sum) {
    if (strokes.empty()) return {};
    const SegmentGrid beads(beads_of(strokes), line_width);
    std::vector<double> starts;  // along the strokes, with a long way from each to the next
    std::vector<double> widths;
    double way = 0;
    for (const Stroke& stroke : strokes) {
        way += 100 * line_width;
        for (std::size_t i = 0; i < bead_count(stroke); way += bead_at(stroke, i++).length()) {
            starts.push_back(way);
            widths.push_back(stroke.vertices[i].width);
        }
    }
    Polyline marks;
    for (const Ring& outline : rings_of(slice)) {
        const MeasuredRing ring(outline);
        const double samples = std::ceil(4 * ring.length() / line_width);
        const auto first = std::ssize(marks);
        std::optional<double> before;
        for (int i = 0; i <= samples && samples > 0; ++i) {
            const Point p = ring.at(i / samples * ring.length());
            auto foot = beads.nearest(p, 0.75 * line_width);
            if (!foot) foot = beads.nearest(p, 2 * line_width);
            if (!foot) continue;
            const double along =
                starts[foot->segment] + distance(beads.segments()[foot->segment].from, foot->at);
            const auto is_same = [&](Point mark) {
                return distance(mark, p) < mark_size * line_width;
            };
            if (std::abs(along - before.value_or(along)) > least_jump * line_width &&
                std::none_of(marks.begin() + first, marks.end(), is_same))
                marks.push_back(p);
            before = along;
            sum.length_by_width[std::round(1e3 * widths[foot->segment])] += ring.length() / samples;
        }
        if (before) ++sum.rings;
    }
    sum.marks += static_cast<double>(marks.size());
    return marks;
}

void StackedFaults::add(double z, const Slice& slice, Polyline marks, std::vector<Span> gaps,
                        OutsideMeasures& sum) {
    if (z > z_) {
        const PointGrid below(marks_, mark_size * width_);
        for (const Point mark : marks) {
            bool stays = false;
            below.near(mark, mark_size * width_, [&](int, Point) { stays = true; });
            ++(stays ? sum.staying : sum.wandering);
        }
    } else {
        gaps_.clear();  // another part begins
    }
    z_ = z;
    marks_ = std::move(marks);
    gaps_.push_back(std::move(gaps));
    if (gaps_.size() < pinhole_layers) return;
    std::vector<Span> bare = std::move(gaps_.front());
    gaps_.pop_front();
    for (const std::vector<Span>& above : gaps_) bare = common_spans(bare, above);
    sum.pinholes = count_pinholes(bare, slice, width_);
}

}  // namespace porepath
