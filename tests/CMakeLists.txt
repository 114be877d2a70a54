# The standard and GoogleTest headers take longer to compile than the tests do, so each program is
# one unit. Its files therefore share their anonymous namespace.
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

add_subdirectory(support)

if(R1QKP_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(NOT R1QKP_BUILD_TESTS)
  return()
endif()

find_package(GTest REQUIRED)
include(GoogleTest)

# r1qkp_add_test(NAME [INTERNAL] [LABEL label] SOURCES file...)
#
# Declares a GoogleTest program, which can include "support/...". It links the library as a user's
# program does or, with INTERNAL, links its objects and sees the headers under src/. The label
# `native` marks tests that cannot run under a sanitizer or an emulator, and `threads` those
# for the thread sanitizer.
function(r1qkp_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg INTERNAL LABEL SOURCES)
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE r1qkp_oracle GTest::gtest_main)
  if(arg_INTERNAL)
    target_link_libraries(${name} PRIVATE r1qkp_objects)
  else()
    target_link_libraries(${name} PRIVATE r1qkp::r1qkp)
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 600 LABELS "${arg_LABEL}")
endfunction()

add_subdirectory(internal)
add_subdirectory(two_phase)
add_subdirectory(api)
add_subdirectory(models)
add_subdirectory(sparse)
add_subdirectory(factorize)
add_subdirectory(path)
add_subdirectory(trust)
