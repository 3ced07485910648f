#pragma once

#include <cmath>

namespace porepath {

/// The zero of `f` between 0 and 1, to about `precision`, given its values there, of which exactly
/// one is negative. Newton's steps, and halving where one would leave the bracket.
template <class Function>
double find_root(const Function& f, double at_zero, double at_one, double precision) {
    double low = 0;
    double high = 1;
    double t = at_zero / (at_zero - at_one);
    for (int step = 0; step < 40 && high - low > precision; ++step) {
        const double value = f(t);
        ((value < 0) == (at_zero < 0) ? low : high) = t;
        const double next = t - value * precision / (f(t + precision) - value);
        const bool inside = next >= low && next <= high;
        if (inside && std::abs(next - t) < precision) return next;
        t = inside && step < 8 ? next : (low + high) / 2;
    }
    return t;
}

}  // namespace porepath
