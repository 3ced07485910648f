#include <fmt/core.h>

#include <map>
#include <vector>

#include "benchmarks.hpp"
#include "page.hpp"

int main(int argc, char** argv) try {
    using namespace porepath::bench;
    const std::map<std::string, void (*)()> benchmarks{
        {"patterns", compare_patterns}, {"sparse", compare_sparse},
        {"pastes", compare_pastes},     {"models", time_models},
        {"lattices", time_lattices},    {"speed", time_slicing},
        {"scale", measure_scale},       {"kernels", time_kernels},
        {"strength", compare_strength}, {"solver", time_solver},
        {"zones", time_zones},          {"flow", time_flow},
        {"curved", time_curved},        {"jobs", time_jobs},
        {"accuracy", measure_accuracy}};
    std::vector<std::string> chosen(argv + 1, argv + argc);
    for (const auto& [name, run] : benchmarks) {
        if (argc == 1) chosen.push_back(name);
    }
    for (const std::string& name : chosen) {
        if (!benchmarks.contains(name)) throw std::runtime_error("there is no benchmark " + name);
    }
    publish("hardware", {{"Measured on"}, {hardware()}});
    for (const std::string& name : chosen) benchmarks.at(name)();
    return 0;
} catch (const std::exception& error) {
    fmt::print(stderr, "bench: {}\n", error.what());
    return 1;
}
