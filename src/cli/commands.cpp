#include "commands.hpp"

#include <fmt/core.h>

#include "console.hpp"
#include "porepath/measure.hpp"
#include "signals.hpp"

namespace porepath::cli {
namespace {

/// Until there is a file to tidy away, a signal may as well end the program at once.
std::optional<Part> load_part(const Request& request, const Settings& settings) {
    std::optional<Part> part;
    if (request.input) part.emplace(*request.input, settings, request.placing);
    catch_signals();
    return part;
}

SliceOptions slice_options(const Request& request, const RunOptions& options) {
    return {
        options, request.pattern, request.seed, request.report, {request.preview, request.layer}};
}

std::string run_slice(const Request& request, const Settings& settings, const RunOptions& options) {
    const Part part = *load_part(request, settings);
    const Summary summary = slice(part, settings, request.output, slice_options(request, options));
    return describe(summary, part, request.output);
}

std::string run_inspect(const Request& request, const Settings& settings,
                        const RunOptions& options) {
    const Report report =
        inspect(request.gcode, settings,
                {options, load_part(request, settings), {request.preview, request.layer}});
    return request.json ? to_json(report) : to_table({report});
}

std::string run_compare(const Request& request, const Settings& settings,
                        const RunOptions& options) {
    const auto reports = compare(*load_part(request, settings), settings,
                                 {options, request.seed, request.output, request.layer});
    return request.json ? to_json(reports) : to_table(reports);
}

std::string run_explain(const Request& request, const Settings& settings,
                        const RunOptions& options) {
    explain(*load_part(request, settings), settings, *request.layer, request.output,
            slice_options(request, options));
    pass_signal_on();
    return fmt::format("Wrote {}: the stages of layer {}\n", request.output, *request.layer);
}

}  // namespace

std::span<const Command> commands() {
    using enum Flags;
    static const Command all[] = {
        {"slice",
         "Write the G-code that prints a part",
         {part, output, pattern, seed, preview, report},
         run_slice},
        {"inspect", "Measure any slicer's G-code", {gcode, json, preview}, run_inspect},
        {"compare", "Measure every pattern on a part", {part, page, json, seed}, run_compare},
        {"explain",
         "Draw how one layer is planned, as SVG",
         {part, output, layer, pattern, seed},
         run_explain},
    };
    return all;
}

}  // namespace porepath::cli
