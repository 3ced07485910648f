#pragma once

#include "job/job.hpp"
#include "job/layer/ordered.hpp"

namespace porepath {

/// Finds how much of its part a woodpile takes up. Its strands end on those below, so a small one
/// can be much smaller than the part.
class WoodpileFit {
public:
    explicit WoodpileFit(const Job& job) : job_(job) {}

    /// `plan` must have its strands laid.
    void add(const CutLayer& cut, const LayerPlan& plan);

    /// Adds each layer as it passes. The fit must outlive the stages.
    Stages<OrderedLayer> watch(Stages<OrderedLayer> layers);

    /// Whether the strands missed all of it, so that it was filled solid.
    bool is_solid() const { return has_room_ && core_.empty(); }

    /// A poorer fit harms the print, and one that is only a little short of the part its figures.
    enum class Use { print, figures };
    std::optional<Warning> warning(Use use) const;

private:
    bool applies() const;
    std::string advice() const;

    const Job& job_;
    double width_ = job_.config.bead_width();
    bool has_room_ = false;

    // Summed over the layers that have strands:
    double part_area_ = 0;
    double own_area_ = 0;  // within the woodpile's outline
    double bead_area_ = 0;

    Box core_;      // of the strands' centre lines
    Slice sample_;  // where the first of those layers has room for strands
};

}  // namespace porepath
