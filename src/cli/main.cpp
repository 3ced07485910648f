#include <fmt/core.h>

#include <atomic>
#include <csignal>

#include "arguments.hpp"
#include "console.hpp"

namespace porepath::cli {
namespace {

std::atomic<int> stop_signal = 0;

/// Turns signals that would end the program at once into errors, so that no partial file is left.
void catch_signals() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
        const auto before = std::signal(number, [](int caught) { stop_signal = caught; });
        if (before == SIG_IGN) std::signal(number, SIG_IGN);  // as under nohup
    }
    std::signal(SIGXFSZ, SIG_IGN);
    std::signal(SIGPIPE, SIG_IGN);
}

/// Dying of the signal, once all is tidy, tells a calling shell to stop its loop too.
void pass_signal_on() {
    if (stop_signal == 0) return;
    std::signal(stop_signal, SIG_DFL);
    std::raise(stop_signal);
}

Settings gather_settings(const Request& request) {
    Settings settings;
    for (const std::string& file : request.configs) settings.load(file);
    for (const auto& [key, text] : request.setting_flags) settings.set(key, text);
    return settings;
}

void run(const Request& request, Console& console) {
    const Settings settings = gather_settings(request);
    const Part part(request.input, settings, request.placing);
    catch_signals();
    if (request.command == Command::explain) {
        explain(part, settings, request.layer, request.output, request.options);
        pass_signal_on();
        fmt::print("Wrote {}: the stages of layer {}\n", request.output, request.layer);
        return;
    }

    SliceOptions options = request.options;
    options.on_progress = [&](int layers_done, int layers) {
        console.progress(layers_done, layers);
    };
    options.on_warning = [&](const std::string& text) { console.message("warning: " + text); };
    options.should_cancel = [] { return stop_signal != 0; };
    const Summary summary = slice(part, settings, request.output, options);
    console.clear_progress();
    fmt::print("{}", describe(summary, part, request.output));
}

ExitStatus run(int argc, const char* const* argv) {
    Console console;
    try {
        const auto parsed = parse_arguments(argc, argv);
        if (const auto* status = std::get_if<ExitStatus>(&parsed)) return *status;
        run(std::get<Request>(parsed), console);
        return done;
    } catch (const Cancelled&) {
        console.message("interrupted; nothing was written");
        pass_signal_on();
    } catch (const Error& error) {
        console.message(error.what());
    } catch (const std::bad_alloc&) {
        console.message("out of memory");
    } catch (const std::exception& error) {
        console.message(fmt::format("internal error: {}", error.what()));
    }
    return failed;
}

}  // namespace
}  // namespace porepath::cli

int main(int argc, char** argv) { return porepath::cli::run(argc, argv); }
