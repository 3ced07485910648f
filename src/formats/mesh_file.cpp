#include "formats/mesh_file.hpp"

#include "formats/input_file.hpp"
#include "formats/obj.hpp"
#include "formats/stl.hpp"
#include "formats/words.hpp"

namespace porepath {

Mesh read_mesh(const std::filesystem::path& path) {
    const InputFile file(path);
    if (file.size() == 0) file.fail("the file is empty.");

    const std::string extension = path.extension().string();
    const bool is_stl = is_word(extension, ".stl");
    if (!is_stl && !is_word(extension, ".obj")) {
        file.fail("this is not a known kind of mesh. Use a .stl or .obj file.");
    }
    Mesh mesh = is_stl ? read_stl(path) : read_obj(path);
    if (mesh.triangles.empty()) file.fail("the mesh has no faces.");
    if (is_flat(mesh)) file.fail("the mesh is flat and has no volume. Give it a thickness.");
    return mesh;
}

}  // namespace porepath
