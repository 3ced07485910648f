#include "solid/scan/segment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "platform/cancel.hpp"
#include "porepath/error.hpp"
#include "solid/scan/denoise.hpp"
#include "solid/scan/grid.hpp"
#include "solid/scan/labels.hpp"

namespace porepath {
namespace {

/// Which values are solid.
struct Rule {
    double level = 0;
    double contrast = 1;  // from plain air to plain material
    bool dark_is_solid = false;
    bool is_automatic = false;
};

Planes without_padding(Planes planes, const Survey& survey) {
    return [source = std::move(planes), spans = survey.spans,
            padding = survey.corner](const PlaneVisitor& visit) {
        source([&](Image image) {
            auto value = image.values.begin();
            for (int y = 0; y < image.height; ++y) {
                heed_cancel();
                const Columns span = spans.at(y);
                for (int x = 0; x < image.width; ++x, ++value) {
                    if (*value == padding && (x < span.first || x >= span.end)) *value = NAN;
                }
            }
            visit(image);
        });
    };
}

/// Makes air of any padding round the field of view, and says whether there was some.
bool take_padding(Stack& stack, Survey& survey) {
    if (survey.histogram.empty() || !remove_padding(survey)) return false;
    stack.planes = without_padding(stack.planes, survey);
    survey.white = tones_of(survey.histogram).two_tone ? 0 : survey.white;  // it is no drawing
    return true;
}

bool is_of_labels(const Stack& stack, const Survey& survey) {
    return stack.is_segmentation ||
           (has_labels(survey) && survey.histogram.size() > 1 && !stack.is_negative);
}

Rule rule_for(const Survey& survey, const SegmentOptions& options, std::vector<Warning>& notes) {
    const Histogram& bins = survey.histogram;
    if (bins.size() == 1 && survey.unmeasured > 0) {
        const double contrast = std::max(1.0, std::abs(bins[0].value));
        return {options.threshold.value_or(bins[0].value - contrast / 2), contrast, options.invert};
    }
    if (bins.size() < 2) throw Error("it has only one shade, so it shows no shape");
    const Tones tones = tones_of(bins);
    Rule rule{options.threshold.value_or((tones.dark + tones.bright) / 2),
              tones.bright - tones.dark, tones.two_tone && survey.white > 0,
              !options.threshold && bins.size() > 2};
    if (!(rule.contrast > 0)) throw Error("its values are too close together to tell apart");
    if (options.threshold && has_labels(survey) && (bins.size() == 2 || survey.white == 0))
        rule = {*options.threshold, bins[1].value};
    const double counted_up = rule.level - survey.signed_offset;
    if (rule.level > bins.back().value && counted_up >= bins.front().value &&
        counted_up < bins.back().value) {
        notes.emplace_back(
            fmt::format("`threshold` {} is above all its signed values, so it is taken to mean {}.",
                        rule.level, counted_up));
        rule.level = counted_up;
        rule.dark_is_solid = tones.two_tone;
    }
    // The threshold's own value counts as dark.
    rule.level = survey.is_whole ? std::floor(rule.level) + 0.5 : static_cast<float>(rule.level);
    rule.dark_is_solid = rule.dark_is_solid != options.invert;
    return rule;
}

std::string solid_values(const Rule& rule, const Survey& survey) {
    const std::string side =
        fmt::format("{} {}, {} {:.6g}", rule.dark_is_solid ? "dark" : "bright",
                    survey.white > 0 ? "shades" : "values", rule.dark_is_solid ? "up to" : "above",
                    survey.is_whole ? std::floor(rule.level) : rule.level);
    if (survey.white > 0) return fmt::format("{} of {}", side, survey.white);
    return fmt::format("{} in a range from {:.6g} to {:.6g}", side, survey.histogram.front().value,
                       survey.histogram.back().value);
}

/// Whether its edges have no shades between the two tones, from which to interpolate.
bool is_mask(const Survey& survey, const Rule& rule) {
    const Histogram& bins = survey.histogram;
    const auto above = std::ranges::upper_bound(bins, rule.level, {}, &Bin::value);
    return bins.size() <= 2 ||
           (above != bins.begin() && above != bins.end() &&
            above->value - above[-1].value > 0.8 * (bins.back().value - bins.front().value));
}

/// Makes the stack a mask of the labels that are wanted, and says which those are.
std::string take_labels(Stack& stack, const Survey& survey, const SegmentOptions& options,
                        std::vector<Warning>& notes) {
    std::vector<Label> labels = labels_in(stack, survey);
    const std::vector<int> chosen = chosen_labels(labels, options.label);
    stack.planes = label_mask(stack, chosen);
    if (labels.size() > 1 && options.label.empty()) {
        notes.emplace_back(
            fmt::format("its values {} {} labels and a background of 0. `label` chooses among {}.",
                        stack.is_segmentation ? "are" : "look like", labels.size(),
                        label_list(labels)),
            Severity::note);
        return options.invert ? "the voxels without a label" : "all labels";
    }
    std::erase_if(labels, [&](const Label& label) {
        return !std::ranges::binary_search(chosen, label.number);
    });
    return fmt::format("the voxels {} label {}", options.invert ? "without" : "of",
                       label_list(labels));
}

/// Of the part's two axes that lie in the image, the earlier runs to the right and the later up.
/// So it is no mirror image of the part's layers.
void show_upright(ScanLook& look, const Image& image, const std::array<Point3, 3>& steps) {
    constexpr int most_across = 320;
    const std::array<int, 3> axes = nearest_axes(steps);
    const std::array counts{image.width, image.height};
    const int across = axes[0] < axes[1] ? 0 : 1;
    const auto offset = [&](int own, int along) -> std::ptrdiff_t {
        const bool rises = component(steps[own], axes[own]) > 0;
        return std::ptrdiff_t{own == 0 ? 1 : image.width} *
               (rises ? along : counts[own] - 1 - along);
    };
    const int step = 1 + (std::max(image.width, image.height) - 1) / most_across;
    look.width = 1 + (counts[across] - 1) / step;
    for (int up = counts[1 - across] - 1; up >= 0; up -= step) {
        for (int right = 0; right < counts[across]; right += step)
            look.values.push_back(image.values[offset(across, right) + offset(1 - across, up)]);
    }
}

}  // namespace

Scan segment(Stack stack, const SegmentOptions& options) {
    Scan scan;
    Survey survey = survey_of(stack.planes);
    if (survey.unmeasured > 0)
        scan.notes.emplace_back(
            fmt::format("{:.0f} voxels are not numbers, and count as air.", survey.unmeasured));
    const bool is_labelled = is_of_labels(stack, survey);
    const bool takes_labels = !options.label.empty() || (is_labelled && !options.threshold);
    if (!is_labelled && !takes_labels && take_padding(stack, survey)) {
        scan.notes.emplace_back(
            fmt::format("the value {:.6g} outside the field of view is padding, and counts as air.",
                        survey.corner));
    }
    std::string taken = takes_labels ? take_labels(stack, survey, options, scan.notes) : "";
    Rule rule = takes_labels ? Rule{0.5, 1, options.invert} : rule_for(survey, options, scan.notes);
    if (stack.is_negative && !takes_labels) rule.dark_is_solid = !rule.dark_is_solid;
    if (options.denoise) {
        stack.planes = smoothed(stack.planes);
        const Tones tones =
            rule.is_automatic ? tones_of(survey_of(stack.planes).histogram) : Tones{};
        if (tones.bright > tones.dark) {
            rule.level = (tones.dark + tones.bright) / 2;
            rule.contrast = tones.bright - tones.dark;
        }
    }
    if (!takes_labels) taken = solid_values(rule, survey);

    const EvenStack even = evened(stack, survey.counts);
    if (even.is_resampled)
        scan.notes.emplace_back(fmt::format(
            "its {} images are tilted or unevenly spaced, so {} even ones are interpolated from "
            "them. Check that none is missing.",
            survey.counts[2], even.counts[2]));
    scan.voxels = upright_voxels(even, rule.level, (rule.dark_is_solid ? -1 : 1) / rule.contrast);
    scan.axes = even.counts[2] > 1 ? nearest_axes(even.steps) : std::array{0, 1, 2};
    scan.steps = {norm(even.steps[0]), norm(even.steps[1]), norm(even.steps[2])};
    scan.is_picture = survey.white > 0 || survey.signed_offset > 0;
    scan.has_two_shades = (takes_labels || is_mask(survey, rule)) && !options.denoise;

    if (options.denoise) {
        if (const std::size_t specks = drop_specks(scan.voxels); specks > 0)
            scan.notes.emplace_back(
                fmt::format("`denoise` removed {} specks and pinholes.", specks));
    } else if (is_noisy(scan.voxels)) {
        scan.notes.emplace_back("it is noisy, with many lone voxels. Try `denoise`.");
    }
    const std::vector<std::int8_t>& values = scan.voxels.values;
    const auto solid = std::ranges::count_if(values, [](std::int8_t value) { return value > 0; });
    if (solid == 0)
        throw Error(takes_labels ? fmt::format("it has none of {}", taken)
                                 : fmt::format("it has no {}. Try another `threshold`", taken));
    scan.description =
        fmt::format("{}{} are solid: {:.1f}% of it.{}", taken, takes_labels ? "" : ",",
                    100 * static_cast<double>(solid) / static_cast<double>(values.size()),
                    options.invert ? "" : " `invert` takes the others.");
    return scan;
}

ScanLook look_at(Stack stack, double share) {
    constexpr int bins = 128;
    ScanLook look;
    Survey survey = survey_of(stack.planes);
    if (is_of_labels(stack, survey)) {
        for (const Label& label : labels_in(stack, survey)) look.labels[label.number] = label.name;
    } else {
        std::vector<Warning> unused;
        take_padding(stack, survey);
        const Rule rule = rule_for(survey, {}, unused);
        look.threshold = survey.is_whole ? std::floor(rule.level) : rule.level;
        look.dark_is_solid = rule.dark_is_solid != stack.is_negative;
    }
    if (survey.histogram.empty()) throw Error("none of its voxels is a number");

    look.range = {survey.histogram.front().value, survey.histogram.back().value};
    look.histogram.resize(bins);
    for (const auto [value, count] : survey.histogram) {
        const double along = (value - look.range[0]) / (look.range[1] - look.range[0]);
        look.histogram[along < 1 ? static_cast<int>(bins * along) : bins - 1] += count;
    }
    long before = std::lround((share > 0 ? std::min(share, 1.0) : 0) * (survey.counts[2] - 1));
    stack.planes([&](const Image& image) {
        if (before-- == 0)
            show_upright(look, image, survey.counts[2] > 1 ? stack.steps : Stack{}.steps);
    });
    return look;
}

}  // namespace porepath
