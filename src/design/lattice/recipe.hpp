#pragma once

#include "design/pores/recipe.hpp"
#include "solid/lattice/lattice.hpp"

namespace porepath {

struct LatticeRecipe {
    LatticeKind kind;  // without its seeds
    std::optional<double> porosity = {};
    std::optional<double> wall = {};  // the thickness of a sheet or a strut, in place of that
    Grading grading = Grading::none;
    std::optional<double> porosity_end = {};  // where the grading ends
    double skin = 0;
    double min_wall = 0;  // a thinner one gets a warning
    std::uint64_t seed = 1;
    ShadeMap map = {};  // for that grading

    /// For one zone of a design: where it is seen, and so has the porosity. Loose pieces then stay,
    /// since other zones may hold them.
    std::function<bool(Point3)> territory = {};

    double thinnest_bead = 0;  // a lattice that has no room for one is refused
};

/// Throws `Error`, naming the option, unless the recipe makes sense.
void check_recipe(const LatticeRecipe& recipe);

}  // namespace porepath
