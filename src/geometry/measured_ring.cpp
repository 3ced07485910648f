#include "geometry/measured_ring.hpp"

namespace porepath {

MeasuredRing::MeasuredRing(Ring ring) : ring_(std::move(ring)), starts_{0} {
    for (std::size_t i = 0; i < ring_.size(); ++i) {
        starts_.push_back(starts_.back() + edge(ring_, i).length());
    }
}

double MeasuredRing::ahead(double from, double to) const {
    return to - from - length() * std::floor((to - from) / length());
}

std::size_t MeasuredRing::edge_at(double place) const {
    return std::upper_bound(starts_.begin() + 1, starts_.end() - 1, place) - starts_.begin() - 1;
}

Point MeasuredRing::at(double place) const {
    place = ahead(0, place);
    const std::size_t i = edge_at(place);
    const Segment side = edge(ring_, i);
    return side.from + (place - starts_[i]) * unit(side.to - side.from);
}

double MeasuredRing::place_of(Point p) const {
    double least = infinity;
    double place = 0;
    for (std::size_t i = 0; i < ring_.size(); ++i) {
        const double share = nearest_share(edge(ring_, i), p);
        if (const double apart = squared_distance(edge(ring_, i).at(share), p); apart < least) {
            least = apart;
            place = std::lerp(starts_[i], starts_[i + 1], share);
        }
    }
    return place;
}

Polyline MeasuredRing::arc(double from, double span) const {
    from = ahead(0, from);
    Polyline line{at(from)};
    std::size_t i = edge_at(from);
    for (double passed = starts_[i + 1] - from; passed < span;
         passed += starts_[i + 1] - starts_[i]) {
        i = (i + 1) % ring_.size();
        line.push_back(ring_[i]);
    }
    if (span > 0) line.push_back(at(from + span));
    return line;
}

}  // namespace porepath
