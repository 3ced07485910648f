#include "job/woodpile_fit.hpp"

#include <fmt/core.h>

#include "geometry/areas.hpp"
#include "plan/deposited_area.hpp"
#include "plan/sparse/strand_core.hpp"

namespace porepath {
namespace {

// Shares of the part:
constexpr double close_fit = 0.95;
constexpr double good_fit = 0.85;
constexpr double poor_fit = 0.65;

constexpr double most_strands_tried = 30;  // across the part; with more, the spacing matters little

/// Within the outer edge of beads that run along the rim of `core`.
double area_round(const Slice& core, double width) {
    double sum = area(core);
    for (const Ring& ring : rings_of(core)) sum += perimeter(ring) * width / 2;
    return sum + static_cast<double>(core.size()) * pi * width * width / 4;
}

}  // namespace

bool WoodpileFit::applies() const {
    const PlanOptions& options = job_.fill->options();
    return options.infill.is_woodpile() && options.infill.pitch(width_) < infinity &&
           options.styles.empty() && job_.zone_tools.empty() && !job_.config.spiral_vase;
}

Stages<OrderedLayer> WoodpileFit::watch(Stages<OrderedLayer> layers) {
    if (!applies()) return layers;
    return std::move(layers).in_order([this](OrderedLayer layer) {
        add(layer.cut, layer.plan);
        return layer;
    });
}

void WoodpileFit::add(const CutLayer& cut, const LayerPlan& plan) {
    if (cut.infill.own.empty() || !applies()) return;
    has_room_ = true;
    if (plan.strands.empty()) return;
    if (core_.empty()) sample_ = cut.infill.own;
    const Box box = bounds(plan.strands);
    for (const Point corner : {box.low, box.high}) core_.add(corner);
    part_area_ += area(cut.slice);
    own_area_ += area_round(plan.strands, width_);
    bead_area_ += deposited_area(plan.strokes);
    for (const Stroke& stroke : plan.strokes) {
        if (stroke.closed) own_area_ += deposited_area({stroke});
    }
}

/// A box that fits, or the nearest spacing that fits clearly better.
std::string WoodpileFit::advice() const {
    const PlanOptions& options = job_.fill->options();
    const double pitch = options.infill.pitch(width_);
    const Box box = bounds(sample_);
    if (options.infill.angles_in_force() == Angles{0, 90} &&
        area(sample_) > 0.99 * options.part.size().x * options.part.size().y) {
        const auto fitting = [&](double side) {
            return std::round((side - width_) / pitch) * pitch + width_;
        };
        return fmt::format(" A box of {:.4g} x {:.4g} mm would fit exactly.", fitting(box.size().x),
                           fitting(box.size().y));
    }
    if (norm(box.size()) > most_strands_tried * pitch) return "";
    const auto share_at = [&](double spacing) {
        InfillOptions trial = options.infill;
        trial.spacing = spacing;
        return area_round(strand_core(sample_, trial, options.part, width_, 0), width_) /
               area(sample_);
    };
    const double step = std::pow(10, std::floor(std::log10(pitch / 30)));
    std::optional<double> best;
    double to_beat = share_at(pitch) + 0.08;
    for (int k = 1; k * step < 0.15 * pitch; ++k) {
        for (const int way : {-1, 1}) {
            const double spacing = (std::round(pitch / step) + way * k) * step;
            // Closer strands go on to the rim, where their turns are loose.
            const double share = spacing < 2 * width_ ? 0 : share_at(spacing);
            if (share <= to_beat) continue;
            best = spacing;
            to_beat = share + 0.08;
        }
    }
    return best ? fmt::format(" With `infill_spacing` {:g} it fits better.", *best) : "";
}

std::optional<Warning> WoodpileFit::warning(Use use) const {
    if (is_solid()) {
        return Warning(
            "the part is too small for strands so far apart, so it is solid. Try a smaller "
            "`infill_spacing`.");
    }
    if (own_area_ >= (use == Use::figures ? close_fit : good_fit) * part_area_) return std::nullopt;
    const Point size = core_.grown(width_ / 2).size();
    return Warning(
        fmt::format("the strands end on those below, so the woodpile is {:.1f} x {:.1f} mm and "
                    "takes up {:.0f}% of the part. The figures count the rest as pores: within "
                    "its own outline, its porosity is {:.2f}.{}",
                    size.x, size.y, 100 * own_area_ / part_area_,
                    std::max(0.0, 1 - job_.config.extruder.swell() * bead_area_ / own_area_),
                    advice()),
        own_area_ < (use == Use::figures ? good_fit : poor_fit) * part_area_ ? Severity::warning
                                                                             : Severity::note);
}

}  // namespace porepath
