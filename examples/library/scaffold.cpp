#include <iostream>
#include <porepath/slice.hpp>

int main(int argc, char** argv) try {
    porepath::Settings settings;
    settings.set("layer_height", "0.3");

    porepath::PartOptions options;
    options.model.emplace();
    options.model->pores = 8;
    options.model->porosity = 0.15;
    const porepath::Part part("cylinder:12x5", settings, options);

    const auto summary = porepath::slice(part, settings, argc > 1 ? argv[1] : "scaffold.gcode");
    std::cout << summary.strokes << " strokes in " << summary.layers << " layers\n";
} catch (const porepath::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
