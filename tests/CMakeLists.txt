find_package(GTest REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(porepath_tests ${test_sources})
target_include_directories(porepath_tests PRIVATE . ../src)
target_precompile_headers(porepath_tests PRIVATE <gmock/gmock.h>)
# Optimising the tests fully takes longer than it saves.
target_compile_options(porepath_tests PRIVATE -O1)
target_link_libraries(porepath_tests PRIVATE porepath fmt::fmt GTest::gmock GTest::gtest_main)
add_test(NAME porepath_tests COMMAND porepath_tests)
