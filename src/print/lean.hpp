#pragma once

#include "print/unsupported.hpp"

namespace porepath {

/// Where the edge of a layer's material leans out most from that of the layer below, if that is by
/// more than `limit` degrees from the vertical for two line widths or more. Its `length` is the
/// angle. What has nothing near it below is a bridge or an island, and no wall.
/// Within `whole_below`, a face leans over the part's own hollow.
std::optional<Unsupported> steepest_lean(const Slice& own, const Slice& below,
                                         const Boundary& whole_below, double layer_height,
                                         double line_width, double limit);

}  // namespace porepath
