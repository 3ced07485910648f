cmake_minimum_required(VERSION 3.25)
project(scaffold LANGUAGES CXX)

if(POREPATH_GIT)
    include(FetchContent)
    FetchContent_Declare(porepath GIT_REPOSITORY ${POREPATH_GIT} GIT_TAG ${POREPATH_TAG})
    FetchContent_MakeAvailable(porepath)
elseif(NOT TARGET porepath::porepath)
    find_package(porepath REQUIRED)
endif()

add_executable(scaffold scaffold.cpp)
target_link_libraries(scaffold PRIVATE porepath::porepath)
