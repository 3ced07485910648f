#include "porepath/settings.hpp"

#include <fmt/core.h>

#include <numeric>

#include "formats/settings_file.hpp"
#include "formats/words.hpp"
#include "job/setting_text.hpp"

namespace porepath {
namespace {

/// Levenshtein's distance.
std::size_t edits_between(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == b[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::vector<SettingInfo> Settings::describe() {
    std::vector<SettingInfo> all;
    std::ranges::transform(setting_table(), std::back_inserter(all), describe_setting);
    return all;
}

std::optional<std::string> nearest_word(std::string_view misspelt,
                                        const std::vector<std::string>& known) {
    if (known.empty()) return std::nullopt;
    const auto edits = [&](const std::string& word) { return edits_between(misspelt, word); };
    const std::string& best = *std::ranges::min_element(known, {}, edits);
    if (2 * edits(best) > std::max(misspelt.size(), best.size())) return std::nullopt;
    return best;
}

void Settings::set(std::string_view key, std::string_view value) {
    const Setting* setting = find_setting(key);
    if (setting == nullptr) {
        std::vector<std::string> keys;
        for (const Setting& row : setting_table()) keys.emplace_back(row.key);
        const auto nearest = nearest_word(key, keys);
        throw Error(fmt::format("there is no setting {}.{}", in_quotes(key),
                                nearest ? " Did you mean " + *nearest + "?" : ""));
    }
    Config trial;
    assign(*setting, value, trial);
    values_[std::string(key)] = value;
}

void Settings::load(const std::filesystem::path& file) {
    Settings loaded = *this;
    read_settings_file(file, [&](auto key, auto value) { loaded.set(key, value); });
    *this = std::move(loaded);
}

}  // namespace porepath
