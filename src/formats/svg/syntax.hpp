#pragma once

#include <optional>
#include <string_view>

#include "geometry/point.hpp"

// The small grammars inside SVG's attributes. Bad text throws `Error` with the cause.
namespace porepath::svg {

/// Reads numbers and letters that spaces, commas or nothing at all may separate.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) {}

    bool at_end();
    bool at_number();
    char letter();
    double number();
    Point point();
    std::string_view rest() const { return rest_; }

private:
    std::string_view rest_;
};

/// Maps p to p.x * x + p.y * y + shift.
struct Matrix {
    Point x{1, 0};
    Point y{0, 1};
    Point shift = {};

    Point operator()(Point p) const { return p.x * x + p.y * y + shift; }

    /// `inner` first, then this.
    Matrix operator*(const Matrix& inner) const {
        const Matrix linear{x, y};
        return {linear(inner.x), linear(inner.y), (*this)(inner.shift)};
    }
};

Matrix parse_transform(std::string_view text);

inline constexpr double pixels_per_mm = 96 / 25.4;

/// In pixels. A per cent is of `whole`.
double parse_length(std::string_view text, double whole);

}  // namespace porepath::svg
