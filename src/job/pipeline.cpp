#include "job/pipeline.hpp"

#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

namespace porepath {
namespace {

// Enough that a slow layer does not leave the other threads idle.
constexpr std::size_t layers_per_thread = 4;

template <class Step>
auto stage(tbb::filter_mode mode, Step step) {
    return tbb::make_filter<Layer*, Layer*>(mode, [step](Layer* layer) {
        step(*layer);
        return layer;
    });
}

}  // namespace

void run_layers(const Job& job, Point3 start, int threads,
                const std::function<void(const Layer&)>& deliver) {
    constexpr auto in_order = tbb::filter_mode::serial_in_order;
    constexpr auto parallel = tbb::filter_mode::parallel;
    const int cores = tbb::info::default_concurrency();
    tbb::task_arena arena(threads > 0 ? std::min(threads, cores) : cores);

    // Layers leave in order, so a slot is free again by the time its turn comes round.
    std::vector<Layer> slots(layers_per_thread * arena.max_concurrency());
    int next = 0;
    const auto begin = [&](tbb::flow_control& flow) -> Layer* {
        if (next == job.layers) {
            flow.stop();
            return nullptr;
        }
        Layer& layer = slots[next % slots.size()];
        layer.index = next++;
        return &layer;
    };
    const auto end = [&](Layer* layer) {
        deliver(*layer);
        *layer = {};
    };

    Point3 nozzle = start;
    arena.execute([&] {
        tbb::parallel_pipeline(
            slots.size(),
            tbb::make_filter<void, Layer*>(in_order, begin) &
                stage(parallel, [&](Layer& layer) { prepare(layer, job); }) &
                stage(in_order, [&](Layer& layer) { nozzle = order(layer, nozzle, job); }) &
                stage(parallel, [&](Layer& layer) { format(layer, job); }) &
                tbb::make_filter<Layer*, void>(in_order, end));
    });
}

}  // namespace porepath
