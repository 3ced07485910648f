#pragma once

#include <variant>

#include "porepath/slice.hpp"

namespace porepath::cli {

enum ExitStatus { done = 0, failed = 1, bad_usage = 2 };

enum class Command { slice, explain };

/// What the command line asks for.
struct Request {
    Command command = Command::slice;
    std::string input;
    std::string output;
    int layer = 0;  // from 1
    PartOptions placing;
    SliceOptions options;
    std::vector<std::string> configs;
    Settings::Values setting_flags;
};

/// An exit status means that help, the version or a usage error has been printed.
std::variant<Request, ExitStatus> parse_arguments(int argc, const char* const* argv);

}  // namespace porepath::cli
