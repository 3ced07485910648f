#include "job/layer_warnings.hpp"

#include <fmt/format.h>

namespace porepath {
namespace {

using Fault = LayerWarnings::Fault;
using Faults = LayerWarnings::Faults;

constexpr std::size_t most_places = 5;  // of each kind

/// Less than a bead of four times its width in length.
bool is_speck(double area, const Config& config) {
    return area < 4 * config.bead_width() * config.bead_width();
}

std::string place_text(Point p) { return fmt::format("{:.1f},{:.1f}", p.x, p.y); }

Warning at_fault(const Fault& fault, Severity severity, const std::string& text) {
    return {fault.layer ? fmt::format("layer {}: {}", *fault.layer, text) : text, severity,
            fault.layer, fault.place};
}

/// Only what is not in force yet, and would be taken.
std::string advice_for_overhangs(const Job& job) {
    if (job.config.spiral_vase) return " Try a steeper wall, or a smaller `layer_height`.";
    std::vector<std::string_view> ways;
    if (!job.config.support_material) ways.emplace_back("`support_material`, ");
    if (job.can_self_support) ways.emplace_back("`self_supporting`, ");
    return fmt::format(" Try {}{}turning the part.", fmt::join(ways, ""),
                       ways.empty() ? "" : "or ");
}

void tell_of_omissions(const Faults& large, const Faults& specks, const Config& config,
                       std::vector<Warning>& found) {
    const std::string advice = config.bead_width() > 0.55 * config.nozzle_diameter
                                   ? " Try a smaller `line_width`."
                                   : " Try a finer nozzle.";
    for (const Fault& fault : large.worst) {
        found.push_back(at_fault(
            fault, Severity::warning,
            fmt::format("{:.3g} mm² at {} is too thin to print.{}", fault.size,
                        place_text(fault.place), &fault == large.worst.data() ? advice : "")));
    }
    if (large.count > std::ssize(large.worst)) {
        found.emplace_back(
            fmt::format("in all, {:.2f} mm² in {} places is left out.", large.size, large.count));
    }
    if (specks.count == 0) return;
    const Fault& largest = specks.worst.front();
    found.emplace_back(
        fmt::format("{} too thin to print, {:.2g} mm² in all. The largest is at {}{}.",
                    specks.count == 1 ? "1 speck is" : fmt::format("{} specks are", specks.count),
                    specks.size, place_text(largest.place),
                    largest.layer ? fmt::format(" in layer {}", *largest.layer) : ""),
        Severity::note, largest.layer, largest.place);
}

}  // namespace

std::vector<Warning> omission_warnings(const std::vector<Omission>& omissions,
                                       const Config& config) {
    Faults large;
    Faults specks;
    for (const auto& [place, area] : omissions)
        (is_speck(area, config) ? specks : large).add({area, {}, place});
    std::vector<Warning> found;
    tell_of_omissions(large, specks, config, found);
    return found;
}

void LayerWarnings::Faults::add(const Fault& fault) {
    ++count;
    size += fault.size;
    worst.insert(std::ranges::upper_bound(worst, fault.size, std::greater{}, &Fault::size), fault);
    if (worst.size() > most_places) worst.pop_back();
}

void LayerWarnings::add(const WrittenLayer& code) {
    const LayerPlan& plan = code.layer.plan;
    const int number = code.layer.cut.index + 1;
    for (const auto& [place, area] : plan.omissions)
        (is_speck(area, config_) ? specks_ : omitted_).add({area, number, place});
    if (const auto& hole = plan.unfollowed_hole) vase_holes_.add({hole->area, number, hole->place});
    for (const auto& [kind, place, island, length, is_inside] : code.layer.unsupported) {
        if (kind == Unsupported::Kind::loose) {
            (is_inside ? loose_inside_ : loose_).add({length, number, place});
        } else if (kind == Unsupported::Kind::leaning) {
            leaning_.add({length, number, place});
        } else {
            (kind == Unsupported::Kind::island ? islands_ : spans_)
                .add({area(code.layer.cut.slice[plan.printed[island]]), number, place});
        }
    }
    follow_empty_layers(code);
    if (!config_.prints_towers()) {
        if (!plan.strokes.empty()) time_cooling(number, code.simulated_seconds);
    } else if (const auto rest = code.layer.least_rest; rest && *rest < enough_rest_) {
        hot_.add({least_seconds_ - *rest, number - 1});
    }
}

void LayerWarnings::follow_empty_layers(const WrittenLayer& code) {
    const CutLayer& cut = code.layer.cut;
    const Strokes& strokes = code.layer.plan.strokes;
    if (strokes.empty()) empty_since_ = empty_since_.value_or(cut.index);
    if (strokes.empty() || !empty_since_) return;
    if (cut.support.held.empty())
        gaps_.add({1.0 * (cut.index - *empty_since_), cut.index + 1, strokes[0].vertices[0].at});
    starts_empty_ = starts_empty_ || *empty_since_ == 0;
    empty_since_.reset();
}

/// A short layer does harm only when another is laid on it.
void LayerWarnings::time_cooling(int layer, double seconds) {
    if (hot_below_) hot_.add(*hot_below_);
    hot_below_.reset();
    if (seconds < enough_rest_) hot_below_ = Fault{least_seconds_ - seconds, layer};
}

void LayerWarnings::tell_of_air(std::vector<Warning>& found) const {
    if (starts_empty_) {
        found.emplace_back(
            "the first layer is empty, so nothing holds the part to the bed. Turn a flat side down "
            "with `rotate_x` or `rotate_y`, or cut one in a mesh editor.",
            Severity::serious, 1);
    }
    std::string advice = advice_for_overhangs(job_);  // it is given once
    const auto tell = [&](const Faults& faults, Severity severity, std::string_view all,
                          auto text) {
        for (const Fault& fault : faults.worst)
            found.push_back(at_fault(fault, severity, text(fault) + std::exchange(advice, "")));
        if (faults.count > std::ssize(faults.worst))
            found.emplace_back(fmt::format("in all, {} {}.", faults.count, all), severity);
    };
    tell(gaps_, Severity::serious, "layers start in mid-air", [](const Fault& fault) {
        return fmt::format("it starts in mid-air, {} empty layer{} above {}.", fault.size,
                           fault.size > 1 ? "s" : "",
                           fault.size + 1 == fault.layer ? "the bed" : "the last bead");
    });
    tell(islands_, Severity::serious, "islands start in mid-air", [](const Fault& fault) {
        return fmt::format("the island at {} starts in mid-air.", place_text(fault.place));
    });
    tell(spans_, Severity::warning, "spans are longer than max_bridge_length",
         [](const Fault& fault) {
             return fmt::format(
                 "the unsupported span at {} is longer than max_bridge_length, and may sag.",
                 place_text(fault.place));
         });
    const auto loose = [](const Fault& fault) {
        return fmt::format("{:.1f} mm of bead at {} is loose, with nothing to hold it up.",
                           fault.size, place_text(fault.place));
    };
    tell(loose_, Severity::warning, "places have loose beads", loose);
    advice = config_.infill.is_woodpile()
                 ? " Try a smaller `infill_spacing`."
                 : " It lies inside the part, where supports do not help. Try denser infill, more "
                   "`perimeters`, or a solid `zone` there.";
    tell(loose_inside_, Severity::warning, "places inside have loose beads", loose);
}

void LayerWarnings::tell_of_cooling(std::vector<Warning>& found) const {
    if (hot_.count == 0) return;
    const Fault& hottest = hot_.worst.front();
    found.emplace_back(
        fmt::format("{} too small to be slowed to slowdown_below_layer_time = {:g} s, and may stay "
                    "soft: layer {} takes {:.1f} s.{}",
                    hot_.count == 1 ? "1 layer is" : fmt::format("{} layers are", hot_.count),
                    least_seconds_, *hottest.layer, least_seconds_ - hottest.size,
                    config_.motion.speeds.min_print > 0.2 ? " Try a lower `min_print_speed`." : ""),
        Severity::warning, hottest.layer);
}

std::vector<Warning> LayerWarnings::all() const {
    std::vector<Warning> found;
    tell_of_air(found);
    if (leaning_.count > 0) {
        const Fault& worst = leaning_.worst.front();
        found.push_back(
            at_fault(worst, Severity::warning,
                     fmt::format("the wall at {} leans {:.0f} degrees from the vertical, and may "
                                 "slump. In all, {} past {:g} degrees.",
                                 place_text(worst.place), worst.size,
                                 leaning_.count == 1 ? "1 layer is"
                                                     : fmt::format("{} layers are", leaning_.count),
                                 job_.max_lean)));
    }
    if (vase_holes_.count > 0) {
        const Fault& worst = vase_holes_.worst.front();
        found.push_back(at_fault(
            worst, Severity::warning,
            fmt::format(
                "a vase is only the outline, so the hole at {} gets no wall of its own, and "
                "any ribs beside it are left out. That holds for {} layers.",
                place_text(worst.place), vase_holes_.count)));
    }
    tell_of_omissions(omitted_, specks_, config_, found);
    tell_of_cooling(found);
    sort_worst_first(found);
    return found;
}

}  // namespace porepath
