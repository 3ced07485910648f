#include "arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <charconv>

namespace porepath::cli {
namespace {

constexpr std::size_t flag_column = 38;

std::string flag_of(std::string key) {
    std::ranges::replace(key, '_', '-');
    return "--" + key;
}

/// Broken at spaces to fit the second column of the help.
std::string wrapped(std::string text) {
    constexpr std::size_t width = 100 - flag_column;
    for (std::size_t first = 0; text.size() - first > width;) {
        const std::size_t space = text.rfind(' ', first + width);
        if (space == std::string::npos || space < first) break;
        text[space] = '\n';
        first = space + 1;
    }
    return text;
}

/// Decimal digits only: CLI11 would read 010 as octal, and wrap -1 round to a huge seed.
template <class Integer>
CLI::Option* add_whole_number(CLI::App& command, const std::string& flag, Integer& value,
                              Integer least, const std::string& help) {
    const auto read = [&value, flag, least](const std::string& text) {
        const char* end = text.data() + text.size();
        const auto [stop, error] = std::from_chars(text.data(), end, value);
        if (error == std::errc{} && stop == end && value >= least) return;
        throw CLI::ValidationError(
            fmt::format("{} takes a whole number from {}, not '{}'", flag, least, text));
    };
    return command.add_option_function<std::string>(flag, read, help)->type_name("N");
}

void add_placing(CLI::App& command, PartOptions& placing) {
    command.option_defaults()->group("Placing");
    CLI::Option* scale =
        command.add_option("--scale", placing.scale, "Multiply every length")->type_name("F");
    command
        .add_option_function<double>(
            "--size", [&](double size) { placing.size = size; }, "Scale the longest side to this")
        ->type_name("MM")
        ->excludes(scale);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const char name = "xyz"[axis];
        command
            .add_option(fmt::format("--rotate-{}", name), placing.rotation.at(axis),
                        fmt::format("Turn anticlockwise about {} (x first, z last)", name))
            ->type_name("DEG");
    }
    const auto read_center = [&](const std::string& text) {
        auto& [x, y] = placing.center.emplace();
        const auto words = CLI::detail::split(text, ',');
        if (words.size() == 2 && CLI::detail::lexical_cast(words[0], x) &&
            CLI::detail::lexical_cast(words[1], y)) {
            return;
        }
        throw CLI::ValidationError(fmt::format("--center takes X,Y, not '{}'", text));
    };
    command
        .add_option_function<std::string>("--center", read_center,
                                          "Put the part's middle here [the middle of the bed]")
        ->type_name("X,Y");
}

void add_settings(CLI::App& command, Settings::Values& flags) {
    for (const SettingInfo& setting : Settings::describe()) {
        command
            .add_option_function<std::string>(
                flag_of(setting.key),
                [&flags, key = setting.key](const auto& text) { flags[key] = text; },
                wrapped(fmt::format("{} [{}]", setting.help, setting.default_value)))
            ->type_name("VALUE")
            ->group(setting.group + " settings");
    }
}

CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& help,
                      Request& request) {
    CLI::App& command = *app.add_subcommand(name, help);
    command.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    command.add_option("INPUT", request.input, "A closed mesh, STL or OBJ, in millimetres")
        ->type_name("")
        ->required();
    command.add_option("-o,--output", request.output, "The file to write")
        ->type_name("FILE")
        ->required();
    command.add_option("--pattern", request.options.pattern, "How to fill each layer")
        ->type_name("NAME")
        ->check(CLI::IsMember(patterns()));
    add_whole_number<std::uint64_t>(command, "--seed", request.options.seed, 0,
                                    "One seed gives one result [1]");
    add_whole_number(command, "--threads", request.options.threads, 1,
                     "Use at most this many [all cores]");
    command
        .add_option("--config", request.configs,
                    "Read key = value settings; later files, then flags, win")
        ->type_name("FILE")
        ->allow_extra_args(false)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    add_placing(command, request.placing);
    add_settings(command, request.setting_flags);
    return command;
}

/// An unknown word is the likeliest cause of any other complaint, so it is named first.
std::string complaint(const CLI::App& app, const CLI::ParseError& error) {
    const std::vector<std::string> unknown = app.remaining(true);
    if (unknown.empty()) return error.what();
    const auto flag =
        std::ranges::find_if(unknown, [](auto& word) { return word.starts_with("--"); });
    if (flag == unknown.end()) return fmt::format("did not expect '{}'", unknown.front());

    const std::string name = flag->substr(0, flag->find('='));
    std::string key = name.substr(2);
    std::ranges::replace(key, '-', '_');
    const auto nearest = Settings::nearest_key(key);
    return fmt::format("there is no option {}.{}", name,
                       nearest ? " Did you mean " + flag_of(*nearest) + "?" : "");
}

}  // namespace

std::variant<Request, ExitStatus> parse_arguments(int argc, const char* const* argv) {
    Request request;
    CLI::App app("Slices porous parts into one continuous stroke per island.", "porepath");
    app.set_version_flag("--version", "porepath " + version());
    app.require_subcommand(1);
    app.get_formatter()->column_width(flag_column);
    app.footer(
        "Example: porepath slice part.stl -o part.gcode --config printer.ini --size 40\n"
        "Exit status: 0 done, 1 bad input or failure, 2 bad usage.");
    add_command(app, "slice", "Write the G-code that prints a part", request);
    CLI::App& drawing =
        add_command(app, "explain", "Draw how one layer is planned, as SVG", request);
    add_whole_number(drawing, "--layer", request.layer, 1, "The layer to draw, counted from 1")
        ->group("Options")
        ->required();

    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& answer) {
        app.exit(answer);
        return done;
    } catch (const CLI::ParseError& error) {
        const auto chosen = app.get_subcommands();
        fmt::print(stderr, "porepath: {}\nSee 'porepath {}--help'.\n", complaint(app, error),
                   chosen.empty() ? "" : chosen.front()->get_name() + ' ');
        return bad_usage;
    }
    if (drawing.parsed()) request.command = Command::explain;
    return request;
}

}  // namespace porepath::cli
