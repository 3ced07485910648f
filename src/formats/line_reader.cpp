#include "formats/line_reader.hpp"

#include <algorithm>

namespace porepath {

LineReader::LineReader(std::filesystem::path path) : file_(std::move(path)) {
    if (file_.size() == 0) file_.fail("the file is empty.");
    if (file_.read(0, 3) == "\xEF\xBB\xBF") read_ = 3;
}

std::optional<std::string_view> LineReader::next() {
    const auto line_end = [&] {
        const auto ends = [](char c) { return c == '\n' || c == '\r'; };
        const std::string_view rest = std::string_view(block_).substr(at_);
        return at_ + (std::ranges::find_if(rest, ends) - rest.begin());
    };
    std::size_t end = line_end();
    // One byte beyond the end is needed too, to see both halves of a \r\n.
    for (; end + 1 >= block_.size() && read_ < file_.size(); end = line_end()) {
        const std::string more = file_.read(read_, std::max<std::size_t>(1 << 16, end - at_));
        if (more.find('\0') != std::string::npos) {
            file_.fail("the file is binary, and only plain text can be read here.");
        }
        read_ += more.size();
        block_ = block_.substr(at_) + more;
        at_ = 0;
    }
    if (at_ == block_.size()) return std::nullopt;
    const std::string_view line = std::string_view(block_).substr(at_, end - at_);
    at_ = std::min(block_.size(), end + (block_.compare(end, 2, "\r\n") == 0 ? 2 : 1));
    ++number_;
    return line;
}

}  // namespace porepath
