#include "job/setting_text.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>

#include "formats/settings_file.hpp"
#include "formats/words.hpp"

// Each type of field has a `read`, which says whether the text was acceptable, a `show` and an
// `accepts`.
namespace porepath {
namespace {

bool read(std::string_view text, const Limits& limits, double& value) {
    text = trimmed(text);
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return error == std::errc{} && stop == end && value >= limits.least && value <= limits.most;
}

std::string show(double value) { return fmt::format("{:g}", value); }

std::string accepts(const Limits& limits, double /*type*/) {
    return fmt::format("{:g} to {:g}{}{}", limits.least, limits.most,
                       limits.unit.empty() ? "" : " ", limits.unit);
}

bool read(std::string_view text, const Limits& /*limits*/, bool& value) {
    value = text == "1" || text == "true";
    return value || text == "0" || text == "false";
}

std::string show(bool value) { return value ? "true" : "false"; }

std::string accepts(const Limits& /*limits*/, bool /*type*/) { return "true, false, 1 or 0"; }

bool read(std::string_view text, const Limits& limits, int& value) {
    double number = 0;
    if (!read(text, limits, number)) return false;
    value = static_cast<int>(number);
    return value == number;
}

std::string show(int value) { return std::to_string(value); }

std::string accepts(const Limits& limits, int /*type*/) {
    return "a whole number from " + accepts(limits, 0.0);
}

bool read(std::string_view text, const Limits& limits, std::optional<double>& value) {
    value.reset();
    return text == "auto" || read(text, limits, value.emplace());
}

std::string show(const std::optional<double>& value) { return value ? show(*value) : "auto"; }

std::string accepts(const Limits& limits, const std::optional<double>& /*type*/) {
    return accepts(limits, 0.0) + ", or auto";
}

constexpr Limits percentages{1, 200, ""};

bool read(std::string_view text, const Limits& limits, RelativeSpeed& speed) {
    speed.percent = text.ends_with('%');
    if (speed.percent) text.remove_suffix(1);
    return read(text, speed.percent ? percentages : limits, speed.value);
}

std::string show(RelativeSpeed speed) { return show(speed.value) + (speed.percent ? "%" : ""); }

std::string accepts(const Limits& limits, RelativeSpeed /*type*/) {
    return fmt::format("{}, or {}% of print_speed", accepts(limits, 0.0),
                       accepts(percentages, 0.0));
}

constexpr std::array<std::string_view, 2> flavor_names{"marlin", "marlin2"};

bool read(std::string_view text, const Limits& /*limits*/, Flavor& flavor) {
    const auto* found = std::ranges::find(flavor_names, text);
    if (found == flavor_names.end()) return false;
    flavor = static_cast<Flavor>(found - flavor_names.begin());
    return true;
}

std::string show(Flavor flavor) {
    return std::string(flavor_names.at(static_cast<std::size_t>(flavor)));
}

std::string accepts(const Limits& /*limits*/, Flavor /*type*/) {
    return fmt::to_string(fmt::join(flavor_names, " or "));
}

bool read(std::string_view text, const Limits& limits, Ring& ring) {
    ring.clear();
    for (std::size_t first = 0; first <= text.size();) {
        const std::string_view corner = text.substr(first, text.find(',', first) - first);
        const std::size_t times = corner.find('x');
        Point& p = ring.emplace_back();
        if (times == std::string_view::npos || !read(corner.substr(0, times), limits, p.x) ||
            !read(corner.substr(times + 1), limits, p.y)) {
            return false;
        }
        first += corner.size() + 1;
    }
    return area(ring) != 0;
}

std::string show(const Ring& ring) {
    std::vector<std::string> corners;
    for (const Point p : ring) corners.push_back(show(p.x) + 'x' + show(p.y));
    return fmt::to_string(fmt::join(corners, ","));
}

std::string accepts(const Limits& limits, const Ring& /*type*/) {
    return "corners XxY,XxY,XxY,... round an area, from " + accepts(limits, 0.0);
}

}  // namespace

void assign(const Setting& setting, std::string_view text, Config& config) {
    std::visit(
        [&](auto* value) {
            if (read(trimmed(text), setting.limits, *value)) return;
            throw Error(fmt::format("{} cannot be {}: it takes {}", setting.key, in_quotes(text),
                                    accepts(setting.limits, *value)));
        },
        setting.field(config));
}

SettingInfo describe_setting(const Setting& setting) {
    Config defaults;
    return std::visit(
        [&](const auto* value) {
            return SettingInfo{
                std::string(setting.key),        std::string(setting.group),
                accepts(setting.limits, *value), show(*value),
                std::string(setting.help),       std::is_same_v<decltype(value), const bool*>};
        },
        setting.field(defaults));
}

}  // namespace porepath
