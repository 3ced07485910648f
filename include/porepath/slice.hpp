#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "porepath/part.hpp"
#include "porepath/settings.hpp"

namespace porepath {

/// The library's version, as "major.minor.patch".
std::string version();

/// The names that `SliceOptions::pattern` takes.
std::vector<std::string> patterns();

/// The callbacks may be empty. They are called one at a time, but from any thread.
struct SliceOptions {
    std::string pattern;  // empty for the default
    std::uint64_t seed = 1;
    int threads = 0;  // at most; 0 for all cores. The result does not depend on it.

    std::function<void(int layers_done, int layers)> on_progress;
    std::function<void(const std::string& message)> on_warning;
    std::function<bool()> should_cancel;  // asked after each layer
};

struct Summary {
    int layers = 0;
    std::int64_t islands = 0;
    std::int64_t strokes = 0;  // of the part, without skirt and brim
    std::int64_t retractions = 0;
    double filament_mm = 0;
    double travel_mm = 0;
    double nominal_seconds = 0;  // every move at its commanded speed, so a lower bound
    double omitted_mm2 = 0;      // area too thin to print, summed over the layers
};

/// Writes the G-code that prints `part`. On `Error` or `Cancelled`, `output` is left as it was.
Summary slice(const Part& part, const Settings& settings, const std::filesystem::path& output,
              const SliceOptions& options = {});

/// Writes an SVG of the stages in which one layer is planned. Layers count from 1.
/// The callbacks are not used. On `Error`, `output` is left as it was.
void explain(const Part& part, const Settings& settings, int layer,
             const std::filesystem::path& output, const SliceOptions& options = {});

}  // namespace porepath
