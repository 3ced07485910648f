#pragma once

#include <filesystem>
#include <string>

#include "solid/mesh.hpp"

namespace porepath {

/// Whether `word` is `lower_case` in any letter case.
bool is_word(std::string_view word, std::string_view lower_case);

/// The word in quotes for a message, shortened and with only printable characters.
std::string in_quotes(std::string_view word);

/// Reads a text file line by line and word by word. A `#` starts a comment, and a backslash at the
/// end of a line continues it.
class Words {
public:
    explicit Words(std::filesystem::path path);

    /// Moves to the next line, or first to the first. False at the end of the file.
    bool next_line();

    /// The line's next word; empty if there is none.
    std::string_view word();

    /// The line's next three words, which must be finite numbers.
    Vertex vertex();

    /// Throws `Error` with "FILE, line N: cause".
    [[noreturn]] void fail(std::string_view cause) const;

private:
    float coordinate();
    bool continues();

    std::filesystem::path path_;
    std::string text_;
    std::size_t at_ = 0;
    std::size_t line_ = 0;
};

}  // namespace porepath
