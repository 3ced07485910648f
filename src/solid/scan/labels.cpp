#include "solid/scan/labels.hpp"

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <span>

#include "porepath/error.hpp"

namespace porepath {
namespace {

constexpr double largest_label = 65535;
constexpr std::size_t most_labels = 2000;

/// In lower case, without spaces and punctuation.
std::string name_key(std::string_view name) {
    std::string key;
    for (const unsigned char c : name) {
        if (c >= 0x80 || std::isalnum(c) != 0) key += static_cast<char>(std::tolower(c));
    }
    return key;
}

/// Whether the text is the number, or a range that has it.
bool covers_number(std::string_view text, int number) {
    std::string bare(text);
    std::erase(bare, ' ');
    const char* const end = bare.data() + bare.size();
    int first = 0;
    auto read = std::from_chars(bare.data(), end, first);
    int last = first;
    if (read.ptr != end && *read.ptr == '-') read = std::from_chars(read.ptr + 1, end, last);
    return read.ec == std::errc{} && read.ptr == end && number >= first && number <= last;
}

/// False if it stands for none. A number wins over a name.
bool choose_by_word(const std::vector<Label>& labels, std::string_view word,
                    std::vector<int>& chosen) {
    const std::size_t before = chosen.size();
    for (const Label& label : labels) {
        if (covers_number(word, label.number)) chosen.push_back(label.number);
    }
    if (chosen.size() > before || name_key(word).empty()) return chosen.size() > before;
    for (const Label& label : labels) {
        if (name_key(word) == name_key(label.name)) chosen.push_back(label.number);
    }
    return chosen.size() > before;
}

}  // namespace

bool has_labels(const Survey& survey) {
    const Histogram& bins = survey.histogram;
    if (!survey.is_whole || bins.empty() || bins.front().value != 0) return false;
    const double largest = bins.back().value;
    if (largest <= 16) return true;
    if (largest > largest_label || bins.size() > most_labels) return false;
    // A drawing goes up to white, and a phantom has a few densities that are far apart.
    const bool is_few = bins.size() < 6;
    const bool is_drawing = is_few ? largest >= 128 : largest >= 255 && largest == survey.white;
    const bool is_phantom = is_few && largest > 255;
    if (survey.white > 0 ? is_drawing : is_phantom) return false;
    const auto is_patchy = [&](const Bin& bin) {
        return survey.in_patches[static_cast<int>(bin.value)] >= 0.15 * bin.count;
    };
    const auto patchy = std::ranges::count_if(std::span(bins).subspan(1), is_patchy);
    // A smooth ramp has patches too.
    return 2 * patchy > std::ssize(bins) - 1 && survey.unit_steps < 0.6 * survey.steps;
}

std::vector<Label> labels_in(const Stack& stack, const Survey& survey) {
    const Histogram& bins = survey.histogram;
    if (!survey.is_whole || bins.empty() || bins.front().value < 0 ||
        bins.back().value > largest_label)
        throw Error("its values are not whole numbers from 0 to 65535, so they are no labels");
    std::map<int, std::string> names;
    for (const Bin& bin : bins) names[static_cast<int>(bin.value)];
    for (const auto& [number, name] : stack.labels) names[number] = name;
    std::vector<Label> labels;
    for (auto& [number, name] : names) {
        std::ranges::replace_if(
            name, [](unsigned char c) { return c < ' ' || c == 0x7F || c == '`'; }, '?');
        if (number > 0 && number <= largest_label) labels.push_back({number, name});
    }
    if (labels.empty()) throw Error("it has no label but the background of 0");
    return labels;
}

std::vector<int> chosen_labels(const std::vector<Label>& labels, std::string_view wanted) {
    std::vector<int> chosen;
    if (wanted.empty()) std::ranges::transform(labels, std::back_inserter(chosen), &Label::number);
    while (!wanted.empty()) {
        // A name may have commas itself, so the longest that fits is taken.
        std::size_t end = wanted.size();
        const auto fits = [&](std::string_view word) {
            const bool is_list =
                word.find(',') != word.npos && word.find_first_not_of("0123456789,- ") == word.npos;
            return !is_list && choose_by_word(labels, word, chosen);
        };
        while (!fits(wanted.substr(0, end))) {
            const std::size_t comma = wanted.substr(0, end).rfind(',');
            if (comma == std::string_view::npos) {
                throw Error(fmt::format("it has no `label` \"{:.60}\". It has {}",
                                        wanted.substr(0, end), label_list(labels)));
            }
            end = comma;
        }
        wanted.remove_prefix(std::min(end + 1, wanted.size()));
    }
    std::ranges::sort(chosen);
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    return chosen;
}

std::string label_list(const std::vector<Label>& labels) {
    std::vector<std::string> items;
    for (auto label = labels.begin(); label != labels.end(); ++label) {
        const auto& [first, name] = *label;
        while (name.empty() && label + 1 != labels.end() && label[1].name.empty() &&
               label[1].number == label->number + 1)
            ++label;
        items.push_back(!name.empty()            ? fmt::format("{} ({})", first, name)
                        : label->number == first ? std::to_string(first)
                                                 : fmt::format("{}-{}", first, label->number));
    }
    return fmt::to_string(fmt::join(items, ", "));
}

Planes label_mask(const Stack& stack, const std::vector<int>& chosen) {
    std::vector<bool> is_chosen(static_cast<std::size_t>(largest_label) + 1);
    for (const int number : chosen) is_chosen.at(number) = true;
    return [source = stack.planes_of ? stack.planes_of(chosen) : stack.planes,
            is_chosen](const PlaneVisitor& visit) {
        source([&](Image image) {
            for (float& value : image.values) {
                if (!std::isfinite(value)) continue;
                value = value > 0 && value <= largest_label && is_chosen[static_cast<int>(value)]
                            ? 1
                            : 0;
            }
            visit(image);
        });
    };
}

}  // namespace porepath
