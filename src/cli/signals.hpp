#pragma once

namespace porepath::cli {

/// Turns signals that would end the program at once into errors, so that no partial file is left.
void catch_signals();

bool is_interrupted();

/// Dying of the signal, once all is tidy, tells a calling shell to stop its loop too.
void pass_signal_on();

}  // namespace porepath::cli
