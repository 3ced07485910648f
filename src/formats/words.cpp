#include "formats/words.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include "formats/text_file.hpp"
#include "porepath/error.hpp"

namespace porepath {
namespace {

bool is_blank(char c) { return c != '\n' && static_cast<unsigned char>(c) <= ' '; }

}  // namespace

bool is_word(std::string_view word, std::string_view lower_case) {
    return std::ranges::equal(word, lower_case, {},
                              [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
}

std::string in_quotes(std::string_view word) {
    constexpr std::size_t longest = 30;
    std::string shown(word.substr(0, longest));
    std::ranges::replace_if(
        shown, [](char c) { return c < ' ' || c > '~'; }, '?');
    return fmt::format("'{}{}'", shown, word.size() > longest ? "..." : "");
}

Words::Words(std::filesystem::path path) : path_(std::move(path)), text_(read_text(path_)) {}

bool Words::next_line() {
    if (line_ > 0) {
        while (!word().empty()) {
        }
        at_ = std::min(text_.find('\n', at_), text_.size());
        if (at_ + 1 >= text_.size()) return false;
        ++at_;
    }
    ++line_;
    return true;
}

// Steps over a backslash that ends the line, if one is next.
bool Words::continues() {
    if (text_[at_] != '\\') return false;
    const std::size_t end = text_.find_first_not_of(" \t", at_ + 1);
    if (end == std::string::npos || text_[end] != '\n') return false;
    at_ = end;
    ++line_;
    return true;
}

std::string_view Words::word() {
    while (at_ < text_.size() && (is_blank(text_[at_]) || continues())) ++at_;
    const std::size_t start = at_;
    for (; at_ < text_.size(); ++at_) {
        const char c = text_[at_];
        if (is_blank(c) || c == '\n' || c == '#' || (c == '\\' && at_ > start)) break;
    }
    return std::string_view(text_).substr(start, at_ - start);
}

float Words::coordinate() {
    const std::string_view text = word();
    if (text.empty()) fail("a vertex needs three coordinates. Is the file cut short?");
    const char* const last = text.data() + text.size();
    float value = 0;
    const auto [end, error] =
        fast_float::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), last, value);
    if (error != std::errc() || end != last || !std::isfinite(value)) {
        fail(fmt::format("the coordinate {} is not a finite number.{}", in_quotes(text),
                         end != last && *end == ',' ? " Save it with decimal points." : ""));
    }
    return value;
}

Vertex Words::vertex() { return {coordinate(), coordinate(), coordinate()}; }

void Words::fail(std::string_view cause) const {
    throw Error(fmt::format("{}, line {}: {}", path_.string(), line_, cause));
}

}  // namespace porepath
