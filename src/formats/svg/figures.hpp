#pragma once

#include <set>
#include <string>

#include "geometry/clip.hpp"

namespace porepath::svg {

enum class Paint { outline, ink, white };

/// One shape element, in millimetres with y upwards.
struct Figure {
    std::vector<Polyline> lines;
    Paint paint = Paint::ink;
    FillRule rule = FillRule::non_zero;
};

struct Drawing {
    std::vector<Figure> figures;   // the visible ones, from the bottom up
    std::set<std::string> unread;  // the kinds of thing that would show but are not among them
    bool has_unit = false;         // if not, a pixel is taken as 1/96 inch
};

/// Throws `Error` with "line N: cause".
Drawing parse_drawing(const std::string& text);

}  // namespace porepath::svg
