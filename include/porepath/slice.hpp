#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "porepath/part.hpp"
#include "porepath/run.hpp"
#include "porepath/settings.hpp"

namespace porepath {

/// The library's version, as "major.minor.patch".
std::string version();

/// The names that `SliceOptions::pattern` takes.
std::vector<std::string> patterns();

struct SliceOptions : RunOptions {
    std::string pattern;  // empty for the default
    std::uint64_t seed = 1;
    std::filesystem::path report;  // for the figures, as JSON; empty for none
    Preview preview;
};

struct Summary {
    int layers = 0;
    std::int64_t islands = 0;  // without those too small to print
    std::int64_t strokes = 0;  // of the part, without skirt and brim
    std::int64_t retractions = 0;
    double filament_mm = 0;
    double filament_mm3 = 0;
    double travel_mm = 0;
    double simulated_seconds = 0;  // of all the layers, without heating and homing
    double omitted_mm2 = 0;        // area too thin to print, summed over the layers
};

/// Writes the G-code that prints `part`. On `Error` or `Cancelled`, earlier files are kept.
Summary slice(const Part& part, const Settings& settings, const std::filesystem::path& output,
              const SliceOptions& options = {});

/// Writes an SVG of the stages in which one layer is planned. Layers count from 1.
/// Only the pattern and the seed are used. On `Error`, `output` is left as it was.
void explain(const Part& part, const Settings& settings, int layer,
             const std::filesystem::path& output, const SliceOptions& options = {});

}  // namespace porepath
