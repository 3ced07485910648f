#include "solid/scan/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "porepath/error.hpp"

namespace porepath {
namespace {

float between(float a, float b, double share) {
    if (!std::isfinite(a) || !std::isfinite(b)) return share < 0.5 ? a : b;
    // Just halfway, both faces of a mask would fall on its threshold, and both be lost.
    if (std::abs(share - 0.5) < 1e-3) share = 0.501;
    return static_cast<float>(a + share * (1.0 * b - a));
}

/// The image on a larger ground, with its first pixel at `offset`.
Image shifted(const Image& image, Point3 offset, int width, int height) {
    const auto at = [&](int x, int y) {
        const bool inside = x >= 0 && y >= 0 && x < image.width && y < image.height;
        return inside ? image.values[std::size_t{1} * y * image.width + x] : NAN;
    };
    const int left = static_cast<int>(std::ceil(offset.x));
    const int top = static_cast<int>(std::ceil(offset.y));
    const auto in_row = [&](int x, int y) {
        return between(at(x, y), at(x + 1, y), left - offset.x);
    };
    Image moved{width, height};
    for (int y = -top; y < height - top; ++y) {
        for (int x = -left; x < width - left; ++x)
            moved.values.push_back(between(in_row(x, y), in_row(x, y + 1), top - offset.y));
    }
    return moved;
}

}  // namespace

void check_stack_size(double width, double height, double planes) {
    if (!(width >= 1 && height >= 1 && width * height <= most_pixels)) {
        throw Error(fmt::format("it has {:.0f} x {:.0f} pixels, and the limit is {} in all", width,
                                height, most_pixels));
    }
    if (!(planes >= 1)) throw Error("it has no images");
    if (width * height * planes > most_voxels)
        throw Error(fmt::format("the stack has more than {} voxels. Crop or bin it", most_voxels));
}

EvenStack evened(const Stack& stack, std::array<int, 3> counts) {
    const auto [across, down, onward] = stack.steps;
    const Point3 normal = 1 / norm(cross(across, down)) * cross(across, down);
    const Point3 up = dot(onward, normal) * normal;
    if (!(norm(up) > 0.1 * norm(onward)) ||
        !(std::abs(dot(across, down)) < 0.02 * norm(across) * norm(down)))
        throw Error("the directions that it states for its axes are zero or askew");

    // In steps of the even grid.
    std::vector<Point3> places;
    Box3 box;
    bool is_even = true;
    for (int z = 0; z < counts[2]; ++z) {
        const Point3 p = stack.places.empty() ? z * onward : stack.places.at(z) - stack.places[0];
        places.push_back({dot(p, across) / dot(across, across), dot(p, down) / dot(down, down),
                          dot(p, up) / dot(up, up)});
        if (!std::isfinite(norm(places.back()))) throw Error("an image's position is no number");
        box.add(places.back());
        is_even = is_even && norm(places.back() - Point3{0, 0, 1.0 * z}) < 0.25;
    }
    if (is_even) return {stack.planes, counts, {across, down, up}};

    const Point3 size{counts[0] + std::round(box.size().x), counts[1] + std::round(box.size().y),
                      1 + std::round(box.size().z)};
    check_stack_size(size.x, size.y, size.z);
    counts = {static_cast<int>(size.x), static_cast<int>(size.y), static_cast<int>(size.z)};
    const auto planes = [source = stack.planes, places, low = box.low,
                         counts](const PlaneVisitor& visit) {
        Image below;
        std::size_t read = 0;
        int z = 0;
        source([&](const Image& image) {
            Image above = shifted(image, places.at(read) - low, counts[0], counts[1]);
            const double top = places[read].z;
            for (; read > 0 && z < counts[2] && (z <= top || read + 1 == places.size()); ++z) {
                const double bottom = places[read - 1].z;
                const double share = std::min(1.0, (z - bottom) / (top - bottom));
                Image plane = above;
                for (std::size_t i = 0; i < plane.values.size(); ++i)
                    plane.values[i] = between(below.values[i], above.values[i], share);
                visit(plane);
            }
            below = std::move(above);
            ++read;
        });
    };
    return {planes, counts, {across, down, up}, true};
}

std::array<int, 3> nearest_axes(const std::array<Point3, 3>& steps) {
    std::array axes{0, 1, 2};
    std::array nearest = axes;
    double best = 0;
    do {
        double fit = 1;
        for (int i = 0; i < 3; ++i) fit *= std::abs(component(steps[i], axes[i]));
        if (fit > best) {
            best = fit;
            nearest = axes;
        }
    } while (std::ranges::next_permutation(axes).found);
    return nearest;
}

Voxels upright_voxels(const EvenStack& stack, double level, double scale) {
    // A single image stays flat, whichever way it was taken.
    const auto steps = stack.counts[2] > 1 ? stack.steps : Stack{}.steps;
    const std::array<int, 3> axes = nearest_axes(steps);
    Voxels voxels;
    for (int i = 0; i < 3; ++i) voxels.counts[axes[i]] = stack.counts[i];
    const std::int64_t width = voxels.counts[0];
    const std::array<std::int64_t, 3> upright{1, width, width * voxels.counts[1]};
    std::array<std::int64_t, 3> strides{};
    std::int64_t first = 0;
    for (int i = 0; i < 3; ++i) {
        strides[i] = component(steps[i], axes[i]) > 0 ? upright[axes[i]] : -upright[axes[i]];
        if (strides[i] < 0) first -= strides[i] * (stack.counts[i] - 1);
    }
    voxels.values.resize(upright[2] * voxels.counts[2]);

    int z = 0;
    stack.planes([&](const Image& image) {
        if (z == stack.counts[2] || image.width != stack.counts[0] ||
            image.height != stack.counts[1])
            throw Error("it changed while it was read");
        auto next = image.values.begin();
        for (int y = 0; y < image.height; ++y) {
            std::int8_t* row = &voxels.values[first + z * strides[2] + y * strides[1]];
            for (int x = 0; x < image.width; ++x, ++next)
                row[x * strides[0]] =
                    voxel_value(std::isfinite(*next) ? (*next - level) * scale : -0.5);
        }
        ++z;
    });
    if (z != stack.counts[2]) throw Error("it changed while it was read");
    return voxels;
}

}  // namespace porepath
