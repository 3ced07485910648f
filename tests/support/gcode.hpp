#pragma once

#include <string>

namespace porepath {

/// G-code without its date and its record of the settings, which differ where the print does not.
inline std::string without_record(const std::string& gcode) {
    const std::size_t first = gcode.find('\n') + 1;
    return gcode.substr(first, gcode.find("; porepath_config = begin") - first);
}

}  // namespace porepath
