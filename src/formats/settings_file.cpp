#include "formats/settings_file.hpp"

#include <fmt/core.h>

#include <sstream>

#include "formats/text_file.hpp"
#include "formats/words.hpp"
#include "porepath/error.hpp"

namespace porepath {

void read_settings_file(const std::filesystem::path& path,
                        const std::function<void(std::string_view, std::string_view)>& take) {
    std::istringstream lines(read_text(path));
    std::string whole;
    for (int number = 1; std::getline(lines, whole); ++number) {
        const std::string_view line = trimmed(whole);
        if (line.empty() || line.starts_with('#') || line.starts_with(';')) continue;
        try {
            const std::size_t equals = line.find('=');
            if (equals == std::string_view::npos) {
                throw Error("expected key = value, but found " + in_quotes(line));
            }
            take(trimmed(line.substr(0, equals)), trimmed(line.substr(equals + 1)));
        } catch (const Error& error) {
            throw Error(fmt::format("{}, line {}: {}", path.string(), number, error.what()));
        }
    }
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t";
    const std::size_t first = text.find_first_not_of(blanks);
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

}  // namespace porepath
