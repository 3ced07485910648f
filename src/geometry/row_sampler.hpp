#pragma once

#include <algorithm>
#include <functional>
#include <span>

namespace porepath {

/// Writes a function's value at each of a row of places, which may be quicker than one at a time.
template <class Place>
using RowSampler = std::function<void(std::span<const Place> places, std::span<double> values)>;

/// The sampler for a function that has no quicker way. `f` must outlive it.
template <class Place>
RowSampler<Place> one_at_a_time(const std::function<double(Place)>& f) {
    return [&f](std::span<const Place> places, std::span<double> values) {
        std::ranges::transform(places, values.begin(), std::cref(f));
    };
}

}  // namespace porepath
