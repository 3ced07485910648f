#pragma once

#include <utility>
#include <vector>

namespace porepath {

/// Union-find over the numbers from 0 to `count` - 1.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parent_(count, -1) {}

    int find(int item) const {
        while (parent_[item] >= 0) item = parent_[item];
        return item;
    }

    /// False if they were in one set already.
    bool unite(int a, int b) {
        a = find(a);
        b = find(b);
        if (a == b) return false;
        // The smaller set goes under the larger, which keeps every search short.
        if (parent_[a] > parent_[b]) std::swap(a, b);
        parent_[a] += std::exchange(parent_[b], a);
        return true;
    }

private:
    std::vector<int> parent_;  // or for the item that names a set, minus its size
};

}  // namespace porepath
