// The libFuzzer entry for the target that POREPATH_FUZZ names. It works in the current folder,
// where it puts the seeds into corpus/. Without that variable, it lists the targets.
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "porepath/error.hpp"
#include "targets.hpp"

namespace porepath {
namespace {

void write_file(const std::filesystem::path& path, std::string_view bytes) {
    std::filesystem::remove(path);  // some file systems flush a file that is written over
    std::ofstream(path, std::ios::binary) << bytes;
}

FuzzTarget chosen_target() {
    const char* const name = std::getenv("POREPATH_FUZZ");
    const std::vector<FuzzTarget> targets = fuzz_targets();
    for (const FuzzTarget& target : targets) {
        if (name != nullptr && target.name == name) return target;
    }
    if (name != nullptr) std::cerr << "There is no target " << name << ". The targets are:\n";
    for (const FuzzTarget& target : targets) std::cout << target.name << '\n';
    std::exit(name == nullptr ? 0 : 2);
}

const FuzzTarget& target() {
    static const FuzzTarget chosen = chosen_target();
    return chosen;
}

void read_input(std::string_view bytes) {
    const std::filesystem::path file = "input." + target().name;
    write_file(file, bytes);
    target().read(file);
}

}  // namespace
}  // namespace porepath

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names these.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    int number = 0;
    for (const std::string& seed : porepath::target().seeds) {
        porepath::read_input(
            seed);  // a seed that is refused would leave most of the reader untried
        std::filesystem::create_directory("corpus");
        porepath::write_file("corpus/seed-" + std::to_string(++number), seed);
    }
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    try {
        porepath::read_input({reinterpret_cast<const char*>(data), size});
    } catch (const porepath::Error&) {
        // Refusing bad input is right.
    }
    return 0;
}
// NOLINTEND(readability-identifier-naming)
