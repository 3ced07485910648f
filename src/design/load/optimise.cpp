#include "design/load/optimise.hpp"

#include <fmt/core.h>

#include "porepath/error.hpp"
#include "solid/field/model_solid.hpp"
#include "solid/self_support/lowered.hpp"
#include "solid/shifted.hpp"
#include "solid/voxel/distances.hpp"

namespace porepath {
namespace {

constexpr double least_gain = 1.005;  // a smaller one would be told as 1.00

/// Resting on the bed, and where the lowest corner of its box is in the model's coordinates.
struct SolidOnBed {
    SolidOnBed(const PorousModel& model, bool with_pores, const LoadStudy& study) {
        if (study.in_design) {
            solid = study.in_design(with_pores ? &model : nullptr);
            corner = solid->bounds().low;
            solid = shifted(solid, {0, 0, -corner.z});
        } else {
            const auto own =
                std::make_shared<const PorousModel>(with_pores ? model : PorousModel{model.host});
            solid = model_solid(own, {});
            if (!with_pores) corner = inverse(model_transform(own, {}))(solid->bounds().low);
        }
        solid = lowered(solid, study.sink);
        corner.z += study.sink;
    }

    std::shared_ptr<const Solid> solid;
    Point3 corner;
};

std::shared_ptr<const Solid> as_printed(const PorousModel& model, const LoadStudy& study) {
    const auto solid = SolidOnBed(model, true, study).solid;
    return study.overhang ? std::make_shared<SelfSupporting>(solid, *study.overhang) : solid;
}

std::function<void(double)> progress_between(const LoadStudy& study, double from, double to) {
    return [&study, from, to](double share) {
        if (study.on_progress) study.on_progress(std::lerp(from, to, share));
    };
}

double stiffness_of(const Problem& problem, const std::function<void(double)>& on_progress) {
    return problem.stiffness_for(solve(problem.mesh, problem.stiffness, problem.on_nodes,
                                       {.tolerance = 1e-6, .on_progress = on_progress})
                                     .work);
}

/// The model's outer shape, solid, in elements that are few but still span its thickness.
struct CoarseHost : SolidOnBed {
    CoarseHost(const PorousModel& model, const LoadStudy& study) : SolidOnBed(model, false, study) {
        const Body coarse = body(*solid);
        for (const Loads& loads : study.cases) {
            cases.emplace_back(coarse, loads, study.material);
            if (cases.back().mesh.cells != cases.front().mesh.cells)
                throw Error("to `optimize`, each `case` must load the same pieces of the part.");
        }
    }

    static Body body(const Solid& solid) {
        const Bulk bulk = bulk_of(solid);
        const double size = std::min(std::cbrt(bulk.volume / 12'000), bulk.thickness / 3);
        return body_of(solid, bulk, std::max(size, std::cbrt(bulk.volume / 200'000)));
    }

    /// The share of each element that stays solid. `depth_at` is asked by the model's coordinates.
    std::vector<float> solid_shares(double skin, const std::function<double(Point3)>& depth_at,
                                    const LoadStudy& study) const {
        const Problem& problem = cases.front();
        std::vector<float> shares;
        for (const GridPlace cell : problem.mesh.cells) {
            const Point3 p = corner + problem.place(cell, 0.5);
            const double share =
                std::min(skin, skin - depth_at(p) + problem.pitch.x / 2) / problem.pitch.x;
            const bool is_fixed = study.territory && !study.territory(p);
            shares.push_back(is_fixed ? 1 : static_cast<float>(std::clamp(share, 0.0, 1.0)));
        }
        return shares;
    }

    std::vector<Problem> cases;
};

}  // namespace

Optimised optimise(MadeModel even, const Gradable& gradable, const LoadStudy& study) {
    CoarseHost host(even.model, study);
    const auto even_solid = as_printed(even.model, study);
    const Bulk bulk = bulk_of(*even_solid);
    const double size = study.element_size.value_or(usual_element_size(even_solid->bounds(), bulk));
    const auto simulated = [&](const Solid& solid, double from, double to) {
        const Body body = body_of(solid, bulk, size);
        std::vector<double> found;
        for (const Loads& loads : study.cases) {
            const double step = (to - from) / static_cast<double>(study.cases.size());
            const double start = from + step * static_cast<double>(found.size());
            found.push_back(stiffness_of({body, loads, study.material},
                                         progress_between(study, start, start + step)));
        }
        return found;
    };
    const std::vector<double> even_stiffness = simulated(*even_solid, 0, 0.2);

    // The even model and the solid host are two points on this structure's own law.
    const double solid_stiffness = stiffness_of(host.cases[0], progress_between(study, 0.2, 0.2));
    const double power =
        std::log(even_stiffness[0] / solid_stiffness) / std::log(gradable.mean_density);
    const DensityLaw law{gradable.mean_density, gradable.least_density,
                         std::clamp(power, 1.5, 3.0)};
    const std::vector<float> skin = host.solid_shares(
        even.model.skin, [&](Point3 p) { return -even.model.host.distance(p); }, study);
    const double step = host.cases[0].pitch.x;
    const DensityField density =
        stiffest_density(std::move(host.cases), skin, law, progress_between(study, 0.2, 0.7));

    MadeModel graded = gradable.make([&](Point3 p) { return density(p - host.corner); }, step);
    std::vector<double> gains = simulated(*as_printed(graded.model, study), 0.8, 1);
    for (std::size_t i = 0; i < gains.size(); ++i) gains[i] /= even_stiffness[i];
    const double gain = std::ranges::min(gains);
    if (!bulk.is_resolved_by(size)) {
        graded.warnings.push_back(fmt::format(
            "elements of {:.2g} mm do not resolve these walls, so the gain in stiffness is rough.",
            size));
    }
    if (gain >= least_gain) return {std::move(graded), gain};
    even.warnings.push_back(fmt::format(
        "graded for these loads, the part would be {:.2f} times as stiff, so it is left even.",
        gain));
    return {std::move(even)};
}

DensityField stiffest_infill(const DensityLaw& law, double wall, const LoadStudy& study) {
    CoarseHost host({}, study);
    Mask mask(host.corner, host.cases[0].pitch, host.cases[0].counts);
    for (const auto& [x, y, z] : host.cases[0].mesh.cells)
        mask.cells[mask.index(x, y, z)] = Mask::material;
    const std::vector<float> squares = squared_distances(mask, Mask::material, Mask::material);
    const std::vector<float> walls = host.solid_shares(
        wall, [&](Point3 p) { return std::sqrt(squares[mask.cell_at(p)]) - mask.pitch.x / 2; },
        study);
    return [corner = host.corner, density = stiffest_density(std::move(host.cases), walls, law,
                                                             progress_between(study, 0, 1))](
               Point3 p) { return density(p - corner); };
}

}  // namespace porepath
