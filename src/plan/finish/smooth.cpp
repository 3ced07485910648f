#include "plan/finish/smooth.hpp"

#include <array>

namespace porepath {
namespace {

/// A row of a symmetric system with five bands: the diagonal and the two entries right of it.
struct Row {
    std::array<double, 3> band{};
    Point value;
};

/// Solves in place. Two empty rows must follow the last.
void solve(std::vector<Row>& rows, int count) {
    for (int i = 0; i < count; ++i) {
        Row& row = rows[i];
        const double scale = 1 / row.band[0];
        const double first = row.band[1] * scale;
        const double second = row.band[2] * scale;
        rows[i + 1].band[0] -= first * row.band[1];
        rows[i + 1].band[1] -= first * row.band[2];
        rows[i + 2].band[0] -= second * row.band[2];
        rows[i + 1].value += -first * row.value;
        rows[i + 2].value += -second * row.value;
        row = {{1, first, second}, scale * row.value};
    }
    for (int i = count - 1; i >= 0; --i) {
        rows[i].value += -rows[i].band[1] * rows[i + 1].value - rows[i].band[2] * rows[i + 2].value;
    }
}

}  // namespace

Polyline smoothed(const Polyline& line, const std::vector<Spring>& springs, bool closed) {
    // A point's influence dies out within a few others, so a closed line is solved as an open one
    // that runs on past both ends.
    const int size = static_cast<int>(line.size());
    const int overrun = closed ? 24 : 0;
    const int count = size + 2 * overrun;
    constexpr double shortest = 1e-3;

    std::vector<Row> rows(count + 2);
    int point = (size - overrun % size) % size;
    double behind = 0;
    for (int i = 0; i < count; ++i) {
        const int next = point + 1 == size ? 0 : point + 1;
        const double ahead = i + 1 < count ? distance(line[point], line[next]) + shortest : 0;
        const double span = (behind + ahead) / 2;
        const Spring& spring = springs[point];
        rows[i].band[0] += spring.pull * span;
        rows[i].value = spring.pull * span * spring.target;
        if (behind > 0 && ahead > 0) {
            const std::array bend{1 / behind, -1 / behind - 1 / ahead, 1 / ahead};
            const double weight = spring.stiffness / span;
            for (int a = 0; a < 3; ++a) {
                for (int b = a; b < 3; ++b)
                    rows[i - 1 + a].band[b - a] += weight * bend[a] * bend[b];
            }
        }
        behind = ahead;
        point = next;
    }
    solve(rows, count);

    Polyline result(size);
    for (int i = 0; i < size; ++i) result[i] = rows[overrun + i].value;
    return result;
}

}  // namespace porepath
