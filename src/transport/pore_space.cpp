#include "transport/pore_space.hpp"

#include <numeric>
#include <set>

#include "solid/voxel/pieces.hpp"

namespace porepath {
namespace {

/// Calls `work(low, high)` with the pieces on the two faces of the mask, or -1, for each line of
/// cells along the axis.
template <class Work>
void for_ends(const Mask& mask, const CellPieces& pieces, int axis, Work work) {
    const auto piece = [&](std::array<int, 3> at, int plane) {
        at.at(axis) = plane;
        const auto [x, y, z] = at;
        return mask.cells[mask.index(x, y, z)] == Mask::within ? pieces.piece_at(x, y, z) : -1;
    };
    const int across = (axis + 1) % 3;
    const int up = (axis + 2) % 3;
    for (std::array<int, 3> at{}; at.at(up) < mask.counts.at(up); ++at.at(up)) {
        for (at.at(across) = 0; at.at(across) < mask.counts.at(across); ++at.at(across))
            work(piece(at, 0), piece(at, mask.counts.at(axis) - 1));
    }
}

std::vector<bool> pieces_at_both_ends(const Mask& mask, const CellPieces& pieces, int axis) {
    std::vector<int> ends(pieces.sizes.size());
    for_ends(mask, pieces, axis, [&](int low, int high) {
        if (low >= 0) ends[low] |= 1;
        if (high >= 0) ends[high] |= 2;
    });
    std::vector<bool> found(ends.size());
    for (std::size_t i = 0; i < ends.size(); ++i) found[i] = ends[i] == 3;
    return found;
}

/// Those from which a way leads to their own copy in a cell farther along the axis.
std::vector<bool> endless_pieces(const Mask& mask, const CellPieces& pieces, int axis) {
    const int count = static_cast<int>(pieces.sizes.size());
    std::vector<std::set<std::pair<int, int>>> ways(count);  // to a piece, so many cells on
    for (int side = 0; side < 3; ++side) {
        for_ends(mask, pieces, side, [&](int low, int high) {
            if (low < 0 || high < 0) return;
            ways[high].emplace(low, side == axis ? 1 : 0);
            ways[low].emplace(high, side == axis ? -1 : 0);
        });
    }
    std::vector<bool> found(count);
    std::vector<std::optional<int>> shifts(count);
    for (int first = 0; first < count; ++first) {
        if (shifts[first]) continue;
        shifts[first] = 0;
        std::vector<int> group{first};
        bool is_endless = false;
        for (std::size_t next = 0; next < group.size(); ++next) {
            const int from = group[next];
            for (const auto& [to, shift] : ways[from]) {
                const int reached = *shifts[from] + shift;
                if (!shifts[to]) group.push_back(to);
                if (!shifts[to]) shifts[to] = reached;
                is_endless = is_endless || shifts[to] != reached;
            }
        }
        for (const int piece : group) found[piece] = is_endless;
    }
    return found;
}

/// Fills the pores that do not lead through.
LevelSet without_dead_pores(LevelSet sample, int axis, bool is_periodic) {
    Mask& mask = sample.mask;
    const CellPieces pieces = pieces_of(mask, Mask::material | Mask::within, Mask::within);
    const std::vector<bool> leads =
        is_periodic ? endless_pieces(mask, pieces, axis) : pieces_at_both_ends(mask, pieces, axis);
    for (const auto& [x, y, z, length, piece] : pieces.runs) {
        for (int k = 0; k < length && !leads[piece]; ++k) {
            float& value = sample.values[mask.index(x + k, y, z)];
            value = -std::max(value, 0.5F);
        }
    }
    return sample;
}

}  // namespace

PoreSpace::PoreSpace(const LevelSet& sample, int its_axis, bool periodic)
    : axis(its_axis),
      is_periodic(periodic),
      is_stepped(sample.is_stepped),
      grid{sample.mask.counts},
      cell_mm(std::cbrt(sample.mask.cell_volume())) {
    const Mask& mask = sample.mask;
    const Point3 side = 1 / cell_mm * mask.pitch;
    sides = {static_cast<float>(side.x), static_cast<float>(side.y), static_cast<float>(side.z)};
    for (int& count : grid.counts) count += periodic ? 0 : 1;
    kinds.resize(grid.size(), Kind::wall);
    levels.resize(grid.size(), 0.5);
    air.resize(grid.size());
    Cells all_air = air;

    const LevelSet open = without_dead_pores(sample, axis, periodic);
    grid.for_sites([&](const Site& site) {
        std::array<int, 3> at = site.at;
        const bool is_end = at[axis] == mask.counts[axis];
        if (is_end) at[axis] = 0;
        const auto [x, y, z] = at;
        if (x == mask.counts[0] || y == mask.counts[1] || z == mask.counts[2]) return;
        if ((mask.cells[mask.index(x, y, z)] & Mask::within) == 0) return;
        kinds[site.cell] = is_end ? Kind::reservoir : Kind::inner;
        if (is_end) return;
        levels[site.cell] = open.values[mask.index(x, y, z)];
        // Where material meets a round tube, the rest of a cell lies outside it and is no pore.
        if (open.is_by_inner_air(x, y, z)) air[site.cell] = 1 - open.fill(x, y, z);
        if (sample.is_by_inner_air(x, y, z)) all_air[site.cell] = 1 - sample.fill(x, y, z);
    });
    sample_cells = static_cast<double>(std::ranges::count(kinds, Kind::inner));
    porosity = std::accumulate(all_air.begin(), all_air.end(), 0.0) / sample_cells;
    open_porosity = std::min(porosity, std::accumulate(air.begin(), air.end(), 0.0) / sample_cells);
}

Network PoreSpace::network(std::array<Cells, 3> links) const {
    // An endless material has no level of its own, so a small leak gives it one.
    const float anchor = is_periodic ? 1e-6F : 1e-7F;
    Cells leaks(grid.size());
    grid.for_sites([&](const Site& site) {
        for (int way = 0; way < 3 && kinds[site.cell] == Kind::inner; ++way) {
            const auto share = [&](int other) {
                return kinds[other] == Kind::reservoir ? 1 : anchor;
            };
            leaks[site.cell] += share(site.below[way]) * links[way][site.cell] +
                                share(site.above[way]) * links[way][site.above[way]];
        }
    });
    grid.for_sites([&](const Site& site) {
        if (span(site.cell, site.below[axis]) < 1) links[axis][site.cell] = 0;
    });
    return {grid, std::move(links), std::move(leaks)};
}

}  // namespace porepath
