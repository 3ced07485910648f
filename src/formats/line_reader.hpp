#pragma once

#include <optional>

#include "formats/input_file.hpp"

namespace porepath {

/// Reads a text file of any size line by line, holding only a block of it.
class LineReader {
public:
    explicit LineReader(std::filesystem::path path);

    /// The next line without its ending, valid until the next call. Throws `Error` at a zero byte.
    std::optional<std::string_view> next();

    /// Of the latest line, from 1.
    std::size_t number() const { return number_; }

private:
    InputFile file_;
    std::string block_;
    std::size_t at_ = 0;    // in the block
    std::size_t read_ = 0;  // of the file
    std::size_t number_ = 0;
};

}  // namespace porepath
