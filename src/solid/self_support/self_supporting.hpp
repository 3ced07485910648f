#pragma once

#include <functional>
#include <memory>

#include "solid/solid.hpp"

namespace porepath {

struct OverhangLimit {
    double slope = 1;        // how far a layer may reach beyond the one below, over their distance
    double first_cut = 0.1;  // the height at which the first layer is cut
    double layer_height = 0.2;
    double line_width = 0.4;
    double thinnest_printable = 0;
    double tolerance = 0.0125;  // of its curves, in line widths

    bool operator==(const OverhangLimit&) const = default;
};

/// A solid with material added under whatever overhangs by more than a limit. It keeps only the
/// added areas.
class SelfSupporting final : public Solid {
public:
    /// Goes through all the layers, from the top down.
    SelfSupporting(std::shared_ptr<const Solid> solid, const OverhangLimit& limit);

    Box3 bounds() const override { return solid_->bounds(); }
    Slice slice(double z) const override;
    std::vector<Slice> zones(double z) const override { return solid_->zones(z); }
    std::vector<double> ledges() const override { return solid_->ledges(); }

    const OverhangLimit& limit() const { return limit_; }

    /// In mm³.
    double added_volume() const { return added_volume_; }

    /// The part of that which lies where `counts` holds.
    double added_volume(const std::function<bool(Point3)>& counts) const;

    /// A test for the points that are in the added material, or in the solid close beside it.
    std::function<bool(Point3)> added_region() const;

private:
    std::size_t layer_at(double z) const;
    double height_of(int layer) const { return limit_.first_cut + layer * limit_.layer_height; }

    std::shared_ptr<const Solid> solid_;
    OverhangLimit limit_;
    std::vector<Slice> added_;  // by layer; they overlap the solid, so that no crack is left
    double added_volume_ = 0;
};

}  // namespace porepath
