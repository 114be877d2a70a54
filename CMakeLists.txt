cmake_minimum_required(VERSION 3.21)

# The header is the one place where the version is written.
file(STRINGS include/r1qkp/r1qkp.h version_lines REGEX "^#define R1QKP_VERSION_(MAJOR|MINOR|PATCH) ")
string(REGEX MATCHALL " [0-9]+" version_parts "${version_lines}")
list(TRANSFORM version_parts STRIP)
list(JOIN version_parts . version)

project(r1qkp VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "Exact solver for continuous rank-one quadratic knapsack problems")

option(R1QKP_BUILD_TESTS "Build the tests" OFF)
option(R1QKP_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(R1QKP_BUILD_EXAMPLES "Build the C examples" OFF)
option(R1QKP_BUILD_JAVA "Build the Java package" OFF)
option(R1QKP_BUILD_CSHARP "Build the C# package" OFF)
option(R1QKP_BUILD_R "Build the R package" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build a shared library" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
  endif()
endif()

add_subdirectory(src)

if(R1QKP_BUILD_TESTS)
  enable_testing()
endif()
if(R1QKP_BUILD_TESTS OR R1QKP_BUILD_BENCHMARKS)
  add_subdirectory(tests)
endif()
if(R1QKP_BUILD_EXAMPLES)
  add_subdirectory(examples/c)
endif()
if(R1QKP_BUILD_JAVA OR R1QKP_BUILD_CSHARP OR R1QKP_BUILD_R)
  add_subdirectory(bindings)
endif()
