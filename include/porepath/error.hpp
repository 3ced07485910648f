#pragma once

#include <stdexcept>

namespace porepath {

/// Bad input or a failed job. The message is for the user: it names the file, place and cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The caller asked for the job to stop.
class Cancelled : public Error {
public:
    Cancelled() : Error("cancelled") {}
};

}  // namespace porepath
