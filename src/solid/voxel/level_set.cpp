#include "solid/voxel/level_set.hpp"

#include "platform/parallel.hpp"
#include "solid/field/exact_distance.hpp"

namespace porepath {
namespace {

LevelSet with_material(Mask mask, std::vector<float> values) {
    for (std::size_t i = 0; i < values.size(); ++i)
        mask.cells[i] |= values[i] <= 0 ? Mask::material : 0;
    return {std::move(mask), std::move(values)};
}

/// The six cells round one, with itself in place of any beyond the mask.
std::array<std::size_t, 6> cells_round(const Mask& mask, int x, int y, int z) {
    const auto [columns, rows, planes] = mask.counts;
    return {mask.index(std::max(x - 1, 0), y, z), mask.index(std::min(x + 1, columns - 1), y, z),
            mask.index(x, std::max(y - 1, 0), z), mask.index(x, std::min(y + 1, rows - 1), z),
            mask.index(x, y, std::max(z - 1, 0)), mask.index(x, y, std::min(z + 1, planes - 1))};
}

/// A share of air tells a wall's distance only within half a cell. This carries it one farther.
std::vector<float> extended(const Mask& mask, const std::vector<float>& near) {
    std::vector<float> values = near;
    for_each_index(mask.counts[2], 1, [&](int z) {
        for (int y = 0; y < mask.counts[1]; ++y) {
            for (int x = 0; x < mask.counts[0]; ++x) {
                float& value = values[mask.index(x, y, z)];
                if (std::abs(value) < 0.499F) continue;
                const float side = value > 0 ? 1 : -1;
                float least = 0.5;
                for (const std::size_t other : cells_round(mask, x, y, z))
                    least = std::min(least, side * near[other]);
                value = side * (least + 1);
            }
        }
    });
    return values;
}

/// How much the values change from cell to cell where they cross 0.
double slope_at_walls(const Mask& mask, const std::vector<float>& values) {
    double most = 0;
    for (const std::size_t step : {mask.index(1, 0, 0), mask.index(0, 1, 0), mask.index(0, 0, 1)}) {
        double sum = 0;
        double count = 1e-9;
        for (std::size_t i = step; i < values.size(); ++i) {
            if ((values[i] > 0) == (values[i - step] > 0)) continue;
            sum += std::abs(values[i] - values[i - step]);
            ++count;
        }
        most = std::max(most, sum / count);
    }
    return most > 0 ? most : 1;
}

}  // namespace

LevelSet LevelSet::stepped(Mask mask) {
    std::vector<float> values(mask.cells.size());
    for (std::size_t i = 0; i < values.size(); ++i)
        values[i] = (mask.cells[i] & Mask::material) != 0 ? -0.5 : 0.5;
    return {std::move(mask), std::move(values), true};
}

LevelSet LevelSet::of_solid(Mask grid, const Solid& solid) {
    constexpr int side = 8;  // samples across a cell
    constexpr int cuts = 3;
    std::vector<float> shares(grid.cells.size());
    for_each_index(grid.counts[2], 1, [&](int z) {
        std::vector<int> hits(grid.index(0, 0, 1));
        for (int cut = 0; cut < cuts; ++cut) {
            Mask fine(grid.origin, 1.0 / side * grid.pitch,
                      {side * grid.counts[0], side * grid.counts[1], 1});
            add_slice(fine, 0, solid.slice(grid.point(0, 0, z + (cut + 0.5) / cuts).z), 1);
            for (int y = 0; y < fine.counts[1]; ++y) {
                for (int x = 0; x < fine.counts[0]; ++x)
                    hits[grid.index(x / side, y / side, 0)] += fine.cells[fine.index(x, y, 0)];
            }
        }
        for (std::size_t i = 0; i < hits.size(); ++i)
            shares[grid.index(0, 0, z) + i] =
                0.5F - static_cast<float>(hits[i]) / (side * side * cuts);
    });
    std::vector<float> values = extended(grid, shares);
    return with_material(std::move(grid), std::move(values));
}

LevelSet LevelSet::of_model(Mask grid, const PorousModel& model, const Transform& to_model) {
    constexpr double far = 1e6;
    const auto air = air_field(model);
    const int columns = grid.counts[0];
    std::vector<float> values(grid.cells.size());
    for_each_index(grid.counts[1] * grid.counts[2], 16, [&](int row) {
        const std::size_t first = grid.index(0, row, 0);
        std::vector<Point3> points(columns);
        for (int x = 0; x < columns; ++x) points[x] = to_model(grid.middle(first + x));
        std::vector<double> found(columns);
        air->sample(points, found);
        for (int x = 0; x < columns; ++x)
            values[first + x] = static_cast<float>(std::clamp(found[x], -far, far));
    });

    // The host's distance and the pores' field must be in one unit, which is the cell.
    const double slope = slope_at_walls(grid, values);
    const double cell = to_model.scale() * shortest_side(grid.pitch);
    const auto host = surface_field(model.host);
    const double steepest = model.host.field->steepest();
    for_each_index(grid.counts[1] * grid.counts[2], 16, [&](int row) {
        double distance = 0;
        double trusted = 0;  // how much farther no surface is near
        for (std::size_t i = grid.index(0, row, 0); i < grid.index(0, row + 1, 0); ++i) {
            if ((trusted -= to_model.scale() * grid.pitch.x) <= 0) {
                distance = (*host)(to_model(grid.middle(i)));
                trusted = (std::abs(distance) - model.skin - 2 * cell) / steepest;
            }
            const bool is_inside = model.skin == 0 && distance < -0.49 * cell;
            values[i] = static_cast<float>(
                is_inside ? values[i] / slope
                          : porous_value(distance / cell, values[i] / slope, model.skin / cell));
        }
    });
    return with_material(std::move(grid), std::move(values));
}

float LevelSet::fill(int x, int y, int z) const {
    const float value = values[mask.index(x, y, z)];
    const auto round = cells_round(mask, x, y, z);
    float squares = 0;
    bool meets_wall = false;
    for (int axis = 0; axis < 3; ++axis) {
        const float low = values[round.at(2 * axis)];
        const float high = values[round.at(2 * axis + 1)];
        const int at = std::array{x, y, z}.at(axis);
        const float slope =
            (high - low) / (at == 0 || at + 1 == mask.counts.at(axis) ? 1.0F : 2.0F);
        squares += slope * slope;
        meets_wall = meets_wall || (low > 0) != (value > 0) || (high > 0) != (value > 0);
    }
    if (is_stepped || !meets_wall || squares == 0) return value > 0 ? 0 : 1;
    return std::clamp(0.5F - value / std::sqrt(squares), 0.0F, 1.0F);
}

bool LevelSet::is_by_inner_air(int x, int y, int z) const {
    const auto is_inner_air = [&](std::size_t cell) {
        return values[cell] > 0 && (mask.cells[cell] & Mask::within) != 0;
    };
    return is_inner_air(mask.index(x, y, z)) ||
           std::ranges::any_of(cells_round(mask, x, y, z), is_inner_air);
}

}  // namespace porepath
