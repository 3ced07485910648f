#pragma once

#include "job/setting_table.hpp"

namespace porepath {

/// Reads `text` into the setting's field. Throws `Error` with the key, the value and the limits.
void assign(const Setting& setting, std::string_view text, Config& config);

SettingInfo describe_setting(const Setting& setting);

}  // namespace porepath
