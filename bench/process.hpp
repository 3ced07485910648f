#pragma once

#include <string>
#include <vector>

namespace porepath::bench {

using Command = std::vector<std::string>;

struct Run {
    double seconds = 0;
    double peak_mb = 0;
    std::string output;
};

/// Runs a program to its end, with its output kept in the current folder. Throws `Error` if it
/// fails.
Run run(const Command& command);

/// `command`, then the words of `more`, which are separated by spaces.
Command operator+(Command command, const std::string& more);

/// Writes a file in the current folder and returns its name.
std::string saved(const std::string& name, std::string_view bytes);

}  // namespace porepath::bench
