#include <fmt/core.h>

#include "elastic/collapse.hpp"
#include "elastic/homogenise.hpp"
#include "formats/strength/load_text.hpp"
#include "formats/strength/material_file.hpp"
#include "formats/strength/solver_files.hpp"
#include "formats/strength/stress_page.hpp"
#include "formats/text/words.hpp"
#include "job/checks.hpp"
#include "job/input/part_input.hpp"
#include "job/run.hpp"
#include "job/strength/bodies.hpp"
#include "job/strength/loaded.hpp"
#include "porepath/simulate.hpp"
#include "settings/option_text.hpp"

namespace porepath {
namespace {

std::string material_text(const LoadCase& given) {
    const std::string name = std::filesystem::path(material_name(given)).filename().string();
    return given.modulus ? fmt::format("{} at {:g} MPa", name, *given.modulus) : name;
}

/// Up to the last that the part has. One with no material of its own has that of the loads.
struct ToolMaterials {
    ToolMaterials(const Part& part, const Settings& settings, const LoadCase& loads) {
        std::set<int> used{1};
        for (const Zone& zone : part.input().zones()) used.insert(std::max(zone.tool, 1));
        for (const int tool : read_config(part.in_force(settings)).infill_tools.numbers)
            used.insert(tool);
        for (int tool = 0; tool < *used.rbegin(); ++tool) {
            const LoadCase own{.material = material_of_tool(settings, tool)};
            const LoadCase& chosen = own.material.empty() ? loads : own;
            materials.push_back(material_of(chosen));
            if (used.contains(tool + 1))
                names += (tool > 0 ? fmt::format(", and for tool {} ", tool + 1) : "") +
                         material_text(chosen);
        }
    }

    std::vector<Material> materials;
    std::string names;
};

/// One call of `simulate`.
class Study {
public:
    Study(const Part& part, const Settings& settings, const SimulateOptions& options)
        : part_(part),
          settings_(settings),
          options_(options),
          tools_(part, settings, options.loads),
          is_printed_(options.as_printed || !options.pattern.empty() || options.own_pattern ||
                      part.differs_in_print(settings) || part.input().substrate ||
                      read_config(settings).curved) {}

    Simulation tensor() const {
        const bool is_periodic = options_.loads.periodic;
        if (is_periodic && is_printed_)
            throw Error(
                "a print has turns or walls at its edges, so it is not `periodic`. Without that, "
                "`tensor` gives an upper bound for the whole sample.");
        const Body body = is_printed_ ? printed_body(part_, settings_, options_)
                                      : named([&] { return sample_body(part_, options_); });
        return named([&] {
            const Problem problem(
                body, is_printed_ ? tools_.materials : std::vector{tools_.materials[0].isotropic()},
                is_periodic);
            if (!is_periodic) check_faces(problem);
            const auto [law, iterations, error] =
                homogenise(problem, is_periodic, progress_of(options_));
            Simulation found = result({{"anisotropy", anisotropy_of(law)},
                                       {"mass_g", problem.mass},
                                       {"elements", problem.mesh.size()},
                                       {"element_size_mm", problem.pitch.x},
                                       {"element_error", error},
                                       {"iterations", iterations}},
                                      {});
            constexpr std::array order{0, 1, 2, 5, 4, 3};
            found.tensor.emplace();
            for (int i = 0; i < 36; ++i) {
                const double value = law.at(order.at(i / 6)).at(order.at(i % 6));
                (*found.tensor)[i / 6][i % 6] =
                    std::abs(value) < 1e-6 * problem.materials[0].moduli.x ? 0 : value;
            }
            return found;
        });
    }

    /// Also gives the case that is nearest to failing.
    std::pair<Simulation, Loaded> under(const std::vector<Loads>& cases) const {
        const bool can_fall =
            tools_.materials[0].is_wet && std::ranges::any_of(cases, &Loads::gravity);
        const double most = can_fall ? 1e5 : 1e6;
        const Body body = is_printed_ ? printed_body(part_, settings_, options_, most)
                                      : named([&] { return shape_body(part_, options_, most); });
        const int runs = static_cast<int>(cases.size()) + (can_fall ? 1 : 0);
        std::vector<CaseResult> results;
        std::optional<Loaded> worst;
        std::size_t worst_at = 0;
        std::vector<std::string> warnings;
        for (const Loads& loads : cases) {
            const RunOptions run = as_one_of(runs, static_cast<int>(results.size()), options_);
            Loaded own =
                named([&] { return Loaded(body, loads, tools_.materials, progress_of(run)); });
            std::ranges::copy(own.problem.warnings, std::back_inserter(warnings));
            results.push_back({own.figures(part_, warnings), own.strength.weakest});
            if (worst && worst->strength.safety <= own.strength.safety) continue;
            worst.emplace(std::move(own));
            worst_at = results.size() - 1;
        }
        for (auto text = warnings.begin(); text != warnings.end(); ++text) {
            if (std::find(warnings.begin(), text, *text) == text) warn(options_, *text);
        }
        warn_of_failure(*worst, cases.size() > 1 ? fmt::format("the load of case {}", worst_at + 1)
                                                 : "this load");
        Simulation found = result(results[worst_at].figures, results[worst_at].failure_at);
        if (!options_.loads.cases.empty()) found.cases = std::move(results);
        if (can_fall) add_collapse(found.figures, body, as_one_of(runs, runs - 1, options_));
        return {std::move(found), std::move(*worst)};
    }

private:
    template <class Work>
    std::invoke_result_t<Work> named(Work work) const {
        return naming(part_.source(), work);
    }

    Simulation result(Figures figures, Point3 weakest) const {
        if (const double error = figures.at("element_error"); error > 0.1) {
            warn(options_,
                 fmt::format("with elements of {:.2g} mm, the stiffness may be off by {:.0f}%, and "
                             "the load at failure by more. Try a smaller `element_size`.",
                             figures.at("element_size_mm"), 100 * error));
        }
        if (const auto gain = part_.stiffness_gain()) figures["stiffness_gain"] = *gain;
        const Material& material = tools_.materials[0];
        return {std::move(figures),
                weakest,
                tools_.names,
                (is_printed_ ? material : material.isotropic()).criterion(),
                {},
                is_printed_ ? "print" : "shape"};
    }

    void check_faces(const Problem& problem) const {
        for (int face = 0; face < 6; ++face) {
            const int axis = face / 2;
            const int plane = face % 2 * (problem.counts.at(axis) - 1);
            const auto there = std::ranges::count_if(
                problem.mesh.cells, [&](GridPlace cell) { return cell[axis] == plane; });
            if (there * problem.counts.at(axis) > problem.mesh.size() / 3) continue;
            return warn(
                options_,
                fmt::format("`tensor` strains the faces of the part's box, but {}{} has little "
                            "material, so the moduli are too low. `crop` the part to a box.",
                            "xyz"[axis], "-+"[face % 2]));
        }
    }

    void warn_of_failure(const Loaded& loaded, const std::string& load) const {
        const double safety = loaded.strength.safety;
        if (loaded.loads.forces.size() > 1 && options_.loads.cases.empty())
            warn(options_,
                 {"the forces act together. For loads that act in turn, give each a `case`.",
                  Severity::note});
        if (safety < 1 && !loaded.loads.compress)
            warn(options_, {fmt::format("the part is predicted to fail at {:g}% of {}.",
                                        std::floor(1000 * safety) / 10, load),
                            Severity::serious});
        if (const double share = is_printed_ ? 1 : loaded.share_in_layers(tools_.materials[0]);
            share < 0.75) {
            warn(options_,
                 fmt::format(
                     "this is the shape alone. The load crosses the layers, which would make a "
                     "print fail at about {:.0f}% of that. Simulate it with `as_printed`.",
                     100 * share));
        }
    }

    void add_collapse(Figures& figures, const Body& body, const RunOptions& run) const {
        const Stability stability =
            named([&] { return first_to_fall(body, tools_.materials, progress_of(run)); });
        figures["yield_factor"] = stability.yielding;
        if (stability.buckling < infinity) figures["buckling_factor"] = stability.buckling;
        // Coarse elements are too stiff, so they err on the side of standing.
        if (stability.margin() >= 1 && stability.margin() < 1 + 2 * figures.at("element_error")) {
            warn(options_,
                 {fmt::format(
                      "the wet print stands with a margin of only {:.2f}, which is within the "
                      "error of these elements, so it may fall. Try a smaller `element_size`.",
                      stability.margin()),
                  Severity::serious});
        }
        if (stability.margin() >= 1) return;
        const int layer = std::max(1, make_config(settings_).stack().count(stability.height));
        figures.insert({{"collapse_layer", layer}, {"collapse_height_mm", stability.height}});
        warn(options_, {fmt::format("while it is wet, the print is predicted to {} under its own "
                                    "weight at layer {}, {:.3g} mm up.",
                                    stability.buckling < stability.yielding ? "buckle" : "yield",
                                    layer, stability.height),
                        Severity::serious});
    }

    const Part& part_;
    const Settings& settings_;
    const SimulateOptions& options_;
    ToolMaterials tools_;
    bool is_printed_;
};

}  // namespace

Simulation simulate(const Part& part, const Settings& settings, const SimulateOptions& options) {
    const LoadCase& given = options.loads;
    const std::vector<Loads> cases = given.tensor ? std::vector<Loads>{} : parse_loads(given);
    check_limits({.loads = given});
    std::vector<Warning> warnings = part.input().warnings;
    const SimulateOptions logging = logging_to(warnings, options);
    const Study study(part, settings, logging);
    if (given.tensor) {
        if (!given.compress.empty() || !given.fix.empty() || !given.force.empty() ||
            !given.cases.empty() || given.gravity)
            throw Error("`tensor` strains the part in six ways of its own, so it takes no loads.");
        if (!options.output.empty() || options.keeps_stress)
            throw Error("`tensor` has no one stress to show. For that, use `compress`.");
        return run_within(options, [&] { return study.tensor(); });
    }

    const auto writes = [&](std::string_view kind) {
        return is_word(options.output.extension().string(), kind);
    };
    std::optional<OutputFile> file;
    if (!options.output.empty()) {
        if (!writes(".html") && !writes(".vtu") && !writes(".inp")) {
            throw Error(
                fmt::format("cannot tell what to write to {}. End the name in .html, .vtu or .inp.",
                            options.output.string()));
        }
        check_outputs(part, settings, {options.output});
        check_outputs({options.loads.material}, {options.output});
        file.emplace(options.output);
    }

    return run_within(options, [&] {
        auto [simulation, worst] = study.under(cases);
        if (options.keeps_stress) simulation.stress = worst.stress_grid();
        if (writes(".inp")) write_inp(*file, worst.problem);
        if (writes(".vtu")) write_vtu(*file, worst.problem, worst.solution.moved, worst.strength);
        if (writes(".html"))
            file->write(stress_page(part.source().filename().string(), worst.problem, worst.loads,
                                    worst.strength, simulation, warnings));
        progress_of(options)(1);
        if (file) file->commit();
        return std::move(simulation);
    });
}

}  // namespace porepath
