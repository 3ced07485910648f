add_executable(porous_part porous_part.cpp)
target_include_directories(porous_part PRIVATE ../src)
target_link_libraries(porous_part PRIVATE fmt::fmt)
