#include "porepath/slice.hpp"

#include <fmt/format.h>

#include "formats/output_file.hpp"
#include "formats/words.hpp"
#include "job/explain.hpp"
#include "job/fit.hpp"
#include "job/pipeline.hpp"
#include "job/tally.hpp"

namespace porepath {
namespace {

namespace fs = std::filesystem;

constexpr double clearance = 5;  // mm over the bed before the print, and over the part after it

PlanOptions plan_options(const Config& config, const SliceOptions& options) {
    PlanOptions plan;
    plan.line_width = config.bead_width();
    plan.seed = options.seed;
    if (options.pattern.empty()) return plan;
    const auto pattern = pattern_named(options.pattern);
    if (!pattern) {
        throw Error(fmt::format("there is no pattern {}. The patterns are: {}.",
                                in_quotes(options.pattern), fmt::join(pattern_names(), ", ")));
    }
    plan.pattern = *pattern;
    return plan;
}

Job make_job(const Part& part, const Settings& settings, const SliceOptions& options) {
    const Config config = make_config(settings);
    const Box3 box = part.solid().bounds();
    check_fit(part.source().string(), box, config);
    const int layers = config.stack().count(box.high.z);
    if (layers == 0) {
        throw Error(fmt::format(
            "{} is {:.3g} mm tall, too thin for a first layer of {:g} mm. Try --size or --scale.",
            part.source().string(), box.high.z, config.stack().first_height));
    }
    return {part.solid(), config, plan_options(config, options), layers};
}

void check_not_source(const Part& part, const fs::path& output) {
    std::error_code missing;
    if (fs::equivalent(part.source(), output, missing)) {
        throw Error(fmt::format("{} is the input. Name another output.", output.string()));
    }
}

}  // namespace

std::string version() { return POREPATH_VERSION; }

std::vector<std::string> patterns() {
    const auto names = pattern_names();
    return {names.begin(), names.end()};
}

Summary slice(const Part& part, const Settings& settings, const fs::path& output,
              const SliceOptions& options) {
    const Job job = make_job(part, settings, options);
    const Config& config = job.config;
    const auto clear_of = [&](double z) {
        return std::min(z + clearance, config.max_print_height);
    };
    check_not_source(part, output);
    OutputFile file(output);

    // Home is not known, but on most printers it is the bed's lowest corner.
    const Point home = bounds(config.bed).low;
    const Point3 start{home.x, home.y, clear_of(0)};
    file.write(gcode_start("porepath " + version(), part.source().filename().string(), start.z,
                           config.gcode, config.motion));

    Tally tally(options.on_warning);
    run_layers(job, start, options.threads, [&](const Layer& layer) {
        file.write(layer.gcode);
        tally.add(layer);
        if (options.on_progress) options.on_progress(layer.index + 1, job.layers);
        if (options.should_cancel && options.should_cancel()) throw Cancelled();
    });
    const Summary summary = tally.finish();
    if (summary.strokes == 0) {
        throw Error(fmt::format(
            "nothing of {} is wide enough for lines of {:g} mm. Try a larger --size or --scale, or "
            "a smaller --line-width.",
            part.source().string(), config.bead_width()));
    }

    file.write(gcode_end(clear_of(config.stack().top(job.layers - 1)), summary.filament_mm,
                         config.motion));
    file.commit();
    return summary;
}

void explain(const Part& part, const Settings& settings, int layer, const fs::path& output,
             const SliceOptions& options) {
    const Job job = make_job(part, settings, options);
    const std::string name = part.source().string();
    if (layer < 1 || layer > job.layers) {
        throw Error(
            fmt::format("there is no layer {}: {} has layers 1 to {}.", layer, name, job.layers));
    }
    const Slice cut = job.solid.slice(job.config.stack().middle(layer - 1));
    if (cut.empty()) throw Error(fmt::format("layer {} of {} is empty.", layer, name));
    check_not_source(part, output);
    OutputFile file(output);
    file.write(explain_svg(cut, job.plan, layer - 1));
    file.commit();
}

}  // namespace porepath
