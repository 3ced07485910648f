#pragma once

#include "formats/svg/syntax.hpp"
#include "geometry/polygon.hpp"

namespace porepath::svg {

inline constexpr std::size_t most_points = 5'000'000;

/// The subpaths of a `d` attribute after `matrix`, each ending at its start if it is closed. A
/// curve becomes lines that stray about a ten-thousandth of its size. Bad data throws `Error`.
std::vector<Polyline> parse_path(std::string_view data, const Matrix& matrix);

}  // namespace porepath::svg
