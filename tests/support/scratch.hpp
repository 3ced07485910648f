#pragma once

#include <filesystem>
#include <set>
#include <string>

namespace porepath {

/// An empty folder that is removed, with all in it, when the test ends.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

    /// Returns the file's path.
    std::filesystem::path write(const std::string& name, const std::string& bytes) const;
    std::string read(const std::string& name) const;
    std::set<std::string> names() const;

private:
    std::filesystem::path folder_;
};

}  // namespace porepath
