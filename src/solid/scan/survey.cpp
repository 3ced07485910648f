#include "solid/scan/survey.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace porepath {
namespace {

/// Counts values of any range in one pass. Those that are not small whole numbers share a bin if
/// their first 11 bits agree.
class Tally {
public:
    void add(float value) {
        if (value >= least && value < beyond &&
            value == static_cast<float>(static_cast<int>(value))) {
            ++whole_[static_cast<int>(value) - least];
            return;
        }
        if (others_.empty()) others_.resize(1 << 20);
        Bin& bin = others_[std::bit_cast<std::uint32_t>(value) >> 12];
        bin.value += value;
        ++bin.count;
        is_whole_ = is_whole_ && value == std::floor(value);
    }

    bool is_whole() const { return is_whole_; }

    Histogram histogram(Bin extra) const {
        Histogram bins;
        if (extra.count > 0) bins.push_back(extra);
        for (int i = least; i < beyond; ++i) {
            if (whole_[i - least] > 0) bins.push_back({1.0 * i, 1.0 * whole_[i - least]});
        }
        for (const Bin& bin : others_) {
            if (bin.count > 0) bins.push_back({bin.value / bin.count, bin.count});
        }
        std::ranges::sort(bins, {}, &Bin::value);
        return bins;
    }

private:
    static constexpr int least = -32768;
    static constexpr int beyond = 65536;

    std::vector<std::uint32_t> whole_ = std::vector<std::uint32_t>(beyond - least);
    Histogram others_;  // with sums for values
    bool is_whole_ = true;
};

/// Whether the spans make a disc that fills most of the image, or is cut off by its edges.
bool is_round(const std::vector<Columns>& spans, int width) {
    const int height = static_cast<int>(spans.size());
    std::vector<Point> rim;
    Box box;
    for (int y = 0; y < height; ++y) {
        if (spans[y].first >= spans[y].end) continue;
        for (const int x : {spans[y].first, spans[y].end}) {
            const Point p{1.0 * x, y + 0.5};
            box.add(p);
            if (x > 0 && x < width) rim.push_back(p);
        }
    }
    if (rim.size() < 8) return false;
    const Point centre{(box.low.x + box.high.x) / 2, (box.low.y + box.high.y) / 2};
    double radius = 0;
    for (const Point p : rim) radius += distance(p, centre) / static_cast<double>(rim.size());
    const auto strays = std::ranges::count_if(
        rim, [&](Point p) { return std::abs(distance(p, centre) - radius) > 1 + 0.02 * radius; });
    return radius > 0.3 * std::min(width, height) && 10 * strays <= std::ssize(rim);
}

/// `below` is the plane before, if there is one.
void count_patches(const Image& image, const std::vector<float>& below, Survey& survey) {
    const std::vector<float>& values = image.values;
    std::int64_t steps = 0;
    std::int64_t unit_steps = 0;
    for (std::size_t i = image.width; i < values.size(); ++i) {
        const float value = values[i];
        if (value != values[i - 1]) {
            ++steps;
            unit_steps += static_cast<int>(std::abs(value - values[i - 1]) == 1);
        } else if (value > 0 && value < 65536 && value == values[i - image.width] &&
                   (below.empty() || value == below[i])) {
            ++survey.in_patches[static_cast<int>(value)];
        }
    }
    survey.steps += static_cast<double>(steps);
    survey.unit_steps += static_cast<double>(unit_steps);
}

}  // namespace

double total(const Histogram& histogram) {
    double count = 0;
    for (const Bin& bin : histogram) count += bin.count;
    return count;
}

Survey survey_of(const Planes& planes) {
    Survey survey;
    Tally tally;
    std::int64_t like_corner = 0;
    double rim_count = 0;
    std::vector<float> below;
    survey.in_patches.resize(65536);
    planes([&](const Image& image) {
        if (survey.counts[2] == 0) {
            survey.white = image.white;
            survey.signed_offset = image.signed_offset;
            survey.corner = image.values[0];
            survey.spans.assign(image.height, {image.width, 0});
        }
        survey.counts = {image.width, image.height, survey.counts[2] + 1};
        count_patches(image, below, survey);
        below = image.values;
        auto next = image.values.begin();
        for (Columns& span : survey.spans) {
            bool is_inside = false;
            for (int x = 0; x < image.width; ++x) {
                const float value = *next++;
                if (!std::isfinite(value)) {
                    ++survey.unmeasured;
                } else if (value == survey.corner) {
                    ++like_corner;
                } else {
                    tally.add(value);
                    if (!is_inside) survey.rim += (value - survey.rim) / ++rim_count;
                    is_inside = true;
                    span = {std::min(span.first, x), std::max(span.end, x + 1)};
                }
            }
        }
    });
    survey.histogram = tally.histogram({survey.corner, static_cast<double>(like_corner)});
    survey.is_whole =
        tally.is_whole() && (like_corner == 0 || survey.corner == std::floor(survey.corner));
    return survey;
}

Tones tones_of(const Histogram& histogram) {
    const double count = total(histogram);
    double sum = 0;
    for (const Bin& bin : histogram) sum += bin.value * bin.count;
    Tones tones;
    double best = 0;
    double variance = 0;
    double below = 0;
    double sum_below = 0;
    for (const Bin& bin : histogram) {
        variance += bin.count * std::pow(bin.value - sum / count, 2) / count;
        below += bin.count;
        sum_below += bin.value * bin.count;
        if (below >= count) break;
        const Tones split{sum_below / below, (sum - sum_below) / (count - below), below};
        const double spread = below * (count - below) * std::pow(split.bright - split.dark, 2);
        if (spread > best) {
            best = spread;
            tones = split;
        }
    }
    if (best == 0) return tones;
    tones.separation = best / (count * count * variance);
    std::array<double, 2> sides{};
    std::array<double, 2> peaks{};
    for (const Bin& bin : histogram) {
        const int side = bin.value > (tones.dark + tones.bright) / 2 ? 1 : 0;
        sides[side] += bin.count;
        peaks[side] = std::max(peaks[side], bin.count);
    }
    tones.two_tone = peaks[0] > 0.7 * sides[0] && peaks[1] > 0.7 * sides[1];
    return tones;
}

bool remove_padding(Survey& survey) {
    const auto [width, height, planes] = survey.counts;
    Histogram inner = survey.histogram;
    const auto bin = std::ranges::find(inner, survey.corner, &Bin::value);
    if (bin == inner.end() || inner.size() < 3) return false;

    // No matter is far below air in Hounsfield units, so such padding may have any outline.
    const bool is_below_air = bin == inner.begin() && bin->value < -1200;
    const bool is_air_next = inner[1].value - bin->value > 300 && inner[1].value < -500;
    if (is_below_air && is_air_next) {
        survey.histogram.erase(survey.histogram.begin());
        survey.spans.assign(height, {width, 0});
        return true;
    }
    if (!is_round(survey.spans, width)) return false;
    double inside = 0;
    for (const Columns span : survey.spans)
        inside += 1.0 * planes * std::max(0, span.end - span.first);
    bin->count -= 1.0 * width * height * planes - inside;
    if (bin->count > 0.2 * inside) return false;  // it is the air's own value
    if (bin->count <= 0) inner.erase(bin);

    // A round part on a plain ground has no second tone inside, but for its blurred edge. Noise
    // about a single tone has a separation of 2 / pi.
    const Tones tones = tones_of(inner);
    const bool is_dark = survey.corner < (tones.dark + tones.bright) / 2;
    const double from_tone = std::abs(survey.corner - (is_dark ? tones.dark : tones.bright));
    if (from_tone < 0.12 * (tones.bright - tones.dark)) return false;  // it is as good as air
    const double alike = is_dark ? tones.dark_count : total(inner) - tones.dark_count;
    const double edge = 2 * std::sqrt(pi * inside * planes);
    const bool is_sharp = std::abs(survey.rim - (is_dark ? tones.bright : tones.dark)) <
                          0.12 * (tones.bright - tones.dark);
    const bool is_skewed = std::abs(tones.dark_count / total(inner) - 0.5) > 0.1;
    if ((tones.separation < 0.68 && !is_skewed) || (alike < 1.5 * edge && !is_sharp)) return false;
    survey.histogram = std::move(inner);
    return true;
}

}  // namespace porepath
