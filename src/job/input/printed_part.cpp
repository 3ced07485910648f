#include "job/bed_fit.hpp"
#include "job/input/part_input.hpp"
#include "job/job.hpp"
#include "job/layer/ordered.hpp"
#include "job/run.hpp"
#include "job/woodpile_fit.hpp"

namespace porepath {

bool Part::differs_in_print(const Settings& settings) const {
    const Config config = read_config(in_force(settings));
    const auto has_own_fill = [](const Zone& zone) {
        const bool is_plain_solid = zone.body == Zone::Body::solid &&
                                    zone.fill.contains("infill") && zone.fill.at("infill") == "100";
        return zone.tool > 1 || zone.fill.size() > (is_plain_solid ? 1U : 0U);
    };
    return std::ranges::any_of(input_->zones(), has_own_fill) || config.infill.is_sparse() ||
           config.spiral_vase;
}

Part Part::printed(const Settings& settings, const SliceOptions& options) const {
    if (input_->beads) return *this;
    // What a printer would warn of, or could not reach, is for slicing to say.
    SliceOptions quiet = options;
    quiet.on_warning = {};
    Settings anywhere = on_any_bed(settings);

    PartInput input = *input_;
    if (input.substrate || read_config(settings).curved)
        warn(options,
             "these are the beads of flat layers. Only `simulate` takes them where they lie.");
    anywhere.set("curved", "false");
    input.substrate = nullptr;
    Part made = *this;
    made.input_ = std::make_shared<PartInput>(input);
    input.beads = run_within(options, [&] {
        const Job job = make_job(made, anywhere, quiet);
        const double line = job.config.bead_width();
        const auto swell = [&](int tool) { return job.config_of(tool).extruder.swell(); };
        std::vector<Slice> layers;
        WoodpileFit woodpile(job);
        woodpile.watch(ordered_layers(job, 0, job.layers))
            .in_parallel(
                [&](const OrderedLayer& layer) { return bead_area(layer.tracks, swell, line); })
            .deliver(quiet, [&](Slice& beads) { layers.push_back(std::move(beads)); });
        if (std::ranges::all_of(layers, &Slice::empty)) refuse_as_too_thin(job);
        if (const auto misfit = woodpile.warning(WoodpileFit::Use::figures)) warn(options, *misfit);
        return std::make_shared<const BeadSolid>(job.config.stack(), std::move(layers), line);
    });
    made.solid_ = input.beads;
    made.input_ = std::make_shared<PartInput>(std::move(input));
    return made;
}

}  // namespace porepath
