#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "porepath/error.hpp"

namespace porepath {

/// One setting, described for people.
struct SettingInfo {
    std::string key;
    std::string group;
    std::string accepts;  // such as "0.01 to 10 mm"
    std::string default_value;
    std::string help;
    bool is_switch = false;  // true or false, so its flag takes no value
};

/// The printer, the material and how to print. What has not been set has its default.
class Settings {
public:
    using Values = std::map<std::string, std::string, std::less<>>;

    /// Every setting, group by group.
    static std::vector<SettingInfo> describe();

    /// Throws `Error`, and changes nothing, for an unknown key or a value outside its limits.
    void set(std::string_view key, std::string_view value);

    /// Sets each `key = value` line of a file. Throws `Error`, and changes nothing, for a bad one.
    void load(const std::filesystem::path& file);

    /// What has been set.
    const Values& values() const { return values_; }

private:
    Values values_;
};

/// The one of `known`, such as keys or flags, that `misspelt` most resembles, if any comes close.
std::optional<std::string> nearest_word(std::string_view misspelt,
                                        const std::vector<std::string>& known);

}  // namespace porepath
