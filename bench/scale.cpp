#include <fmt/core.h>
#include <oneapi/tbb/task_arena.h>

#include <chrono>
#include <filesystem>

#include "benchmarks.hpp"
#include "formats/mesh/stl.hpp"
#include "lattice.hpp"
#include "page.hpp"
#include "plan/plan.hpp"
#include "slicers.hpp"
#include "support/slices.hpp"

namespace porepath::bench {
namespace {

double slicing_peak_mb(const std::string& input) {
    return run(porepath(fmt::format("slice {} -o {}", input, gcode_file))).peak_mb;
}

Row huge_lattice() {
    const Mesh mesh = gyroid_mesh({36, 36, 36}, 0.132);
    const std::string file = saved("lattice.stl", stl_bytes(mesh));
    const double file_mb = static_cast<double>(std::filesystem::file_size(file)) / (1 << 20);
    const double peak_mb = slicing_peak_mb(file);
    std::filesystem::remove(file);
    return {fmt::format("A lattice of {:.1f} million triangles: peak memory over its STL's size",
                        static_cast<double>(mesh.triangles.size()) / 1e6),
            fmt::format("{:.0f} / {:.0f} MB = {:.2f}", peak_mb, file_mb, peak_mb / file_mb)};
}

/// The peak while slicing a column with 400 pores for each 18 mm of its height.
double column_peak_mb(int times, bool from_file) {
    const std::string recipe =
        fmt::format("box:20x20x{} --pores {} --porosity 0.1", 18 * times, 400 * times);
    if (from_file) run(porepath(fmt::format("model {} -o column.json", recipe)));
    return slicing_peak_mb(from_file ? "column.json" : recipe);
}

Row tall_model(bool from_file) {
    const double low = column_peak_mb(1, from_file);
    const double tall = column_peak_mb(10, from_file);
    return {fmt::format("A model 180 mm tall with 4,000 pores, {}: peak memory, compared with a "
                        "model one tenth as tall",
                        from_file ? "from its file" : "built in the same run"),
            fmt::format("{:.1f} / {:.1f} MB: {:.2f} kB for each further pore", tall, low,
                        (tall - low) * 1024 / 3600)};
}

struct HoleCost {
    double microseconds = 0;  // for each hole
    std::size_t strokes = 0;
};

/// Plans 10,000 holes in all, in layers of `side` by `side`.
HoleCost hole_cost(int side, int threads) {
    constexpr int holes = 10'000;
    const Slice slice{hole_grid(side, 3, 1.5)};
    HoleCost cost;
    const auto start = std::chrono::steady_clock::now();
    tbb::task_arena(threads).execute([&] {
        for (int layer = 0; layer < holes / (side * side); ++layer)
            cost.strokes = std::max(cost.strokes, plan_layer(slice, {}, layer).strokes.size());
    });
    const std::chrono::duration<double, std::micro> time = std::chrono::steady_clock::now() - start;
    cost.microseconds = time.count() / holes;
    return cost;
}

std::string cost_ratio(double over, double under) {
    return fmt::format("{:.0f} / {:.0f} µs = {:.2f}", over, under, over / under);
}

}  // namespace

void measure_scale() {
    std::vector<double> few;
    std::vector<double> many;
    std::vector<double> shared;
    std::size_t strokes = 0;
    for (int round = 0; round < 5; ++round) {
        few.push_back(hole_cost(10, 1).microseconds);
        many.push_back(hole_cost(100, 1).microseconds);
        const HoleCost on_two = hole_cost(100, 2);
        shared.push_back(on_two.microseconds);
        strokes = std::max(strokes, on_two.strokes);
    }
    publish("scale", {{"Measure", "Figure"},
                      huge_lattice(),
                      tall_model(true),
                      tall_model(false),
                      {"Planning time for each hole, in a layer with 10,000 over one with 100",
                       cost_ratio(median(many), median(few))},
                      {"The layer with 10,000, on one thread over two",
                       cost_ratio(median(many), median(shared))},
                      {"Strokes in the layer with 10,000", std::to_string(strokes)}});
}

}  // namespace porepath::bench
