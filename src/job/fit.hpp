#pragma once

#include "job/config.hpp"

// Keeps the nozzle inside the printer. Both checks throw `Error`, with a remedy.
namespace porepath {

/// The quick check, before any slicing: the part's box, with skirt and brim, against the bed's.
void check_fit(std::string_view name, const Box3& part, const Config& config);

/// The exact check of one layer, which only a bed that does not fill its box needs.
void check_on_bed(const Tracks& tracks, const Ring& bed);

}  // namespace porepath
