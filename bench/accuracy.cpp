#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "benchmarks.hpp"
#include "geometry/point.hpp"
#include "page.hpp"
#include "slicers.hpp"

namespace porepath::bench {

void measure_accuracy() {
    std::vector<Row> rows{{"Part", "Figure", "Exact", "porepath", "Error"}};
    using Exact = std::vector<std::pair<std::string, double>>;
    const auto compare = [&](const std::string& part, const std::string& command,
                             const Exact& exact) {
        const auto figures = nlohmann::json::parse(run(porepath(command + " --json")).output);
        for (const auto& [key, value] : exact) {
            const double found = figures.at(key);
            rows.push_back({part, '`' + key + '`', fmt::format("{:.4g}", value),
                            fmt::format("{:.4g}", found),
                            fmt::format("{:+.1f}%", 100 * (found / value - 1))});
        }
    };
    compare("Ball", "info sphere:20 --pores-from " + saved("pore.csv", "x,y,z,r\n0,0,0,6\n"),
            {{"porosity", std::pow(0.6, 3)}, {"surface_area_mm2", 4 * pi * (100 + 36)}});

    const std::string pipe = "cylinder:6x12 --formula 2-sqrt((x-3)^2+(y-3)^2)";
    compare(
        "Pipe", "info " + pipe,
        {{"volume_mm3", pi * (9 - 4) * 12}, {"surface_area_mm2", 2 * pi * ((3 + 2) * 12 + 9 - 4)}});
    // Hagen and Poiseuille's flow, of water at 1 mL/min.
    const double shear = 4 * 0.001 * (1000.0 / 60) / (pi * 8);
    compare("Pipe", "flow --flow-rate 1 " + pipe,
            {{"permeability_mm2", 16.0 / 8 / 9},
             {"relative_diffusivity", 4.0 / 9},
             {"wall_shear_mean_pa", shear},
             {"wall_shear_p05_pa", shear},
             {"wall_shear_p95_pa", shear}});
    publish("accuracy", rows);
}

}  // namespace porepath::bench
