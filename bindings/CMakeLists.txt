find_package(SWIG 4.0 REQUIRED)

# What each language's folder builds on.
set(R1QKP_SWIG_INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/r1qkp.i)
set(R1QKP_SWIG_COMMAND
  ${SWIG_EXECUTABLE} -Werror -I${PROJECT_SOURCE_DIR}/include -I${CMAKE_CURRENT_SOURCE_DIR})
set(R1QKP_SWIG_DEPENDS ${R1QKP_SWIG_INTERFACE} ${PROJECT_SOURCE_DIR}/include/r1qkp/r1qkp.h)
set(R1QKP_CALLS_SWIG_DEPENDS calls/calls.i calls/request.h)
list(TRANSFORM R1QKP_CALLS_SWIG_DEPENDS PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
set(R1QKP_DIST_DIR ${PROJECT_SOURCE_DIR}/dist)

include(natives.cmake)

# Registers a test that the command prints what quadprog finds for the Java and C# recipes.
function(r1qkp_test_recipes label)
  add_test(NAME ${label}.recipes
    COMMAND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/recipes/check-output.sh ${ARGN})
  set_tests_properties(${label}.recipes PROPERTIES LABELS ${label})
endfunction()

if(R1QKP_BUILD_TESTS)
  add_subdirectory(test)
endif()

if(R1QKP_BUILD_JAVA OR R1QKP_BUILD_CSHARP)
  # The native side of a call, which the two languages share.
  add_library(r1qkp_calls OBJECT calls/call.cc calls/requests.cc)
  set_target_properties(r1qkp_calls PROPERTIES
    POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_include_directories(r1qkp_calls PUBLIC .)
  target_compile_options(r1qkp_calls PRIVATE -ffp-contract=off)
  target_link_libraries(r1qkp_calls PRIVATE r1qkp_objects)

  add_executable(r1qkp_time_from_c EXCLUDE_FROM_ALL bench/time_from_c.cc)
  target_compile_features(r1qkp_time_from_c PRIVATE cxx_std_20)
  target_link_libraries(r1qkp_time_from_c PRIVATE r1qkp::r1qkp)
endif()

if(R1QKP_BUILD_JAVA)
  add_subdirectory(java)
endif()
if(R1QKP_BUILD_CSHARP)
  add_subdirectory(csharp)
endif()
if(R1QKP_BUILD_R)
  add_subdirectory(r)
endif()
