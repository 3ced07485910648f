#pragma once

#include <numeric>
#include <vector>

namespace porepath {

/// Union-find over the numbers from 0 to `count` - 1.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parent_(count) {
        std::iota(parent_.begin(), parent_.end(), 0);
    }

    int find(int item) {
        while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
        return item;
    }

    /// False if they were in one set already.
    bool unite(int a, int b) {
        a = find(a);
        b = find(b);
        parent_[b] = a;
        return a != b;
    }

private:
    std::vector<int> parent_;
};

}  // namespace porepath
