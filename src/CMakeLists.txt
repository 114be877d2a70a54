find_package(Threads REQUIRED)

# Only Highway's headers are used, so the library does not depend on it at run time.
find_path(R1QKP_HIGHWAY_INCLUDE_DIR hwy/highway.h)
if(NOT R1QKP_HIGHWAY_INCLUDE_DIR)
  message(FATAL_ERROR "Google Highway's headers were not found. Install libhwy-dev (Debian) or "
                      "highway-devel (Fedora), or set R1QKP_HIGHWAY_INCLUDE_DIR.")
endif()

# The library, the bindings and the tests of internals all link these objects.
file(GLOB sources CONFIGURE_DEPENDS */*.cc)
add_library(r1qkp_objects OBJECT ${sources})
target_include_directories(r1qkp_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_include_directories(r1qkp_objects SYSTEM PRIVATE ${R1QKP_HIGHWAY_INCLUDE_DIR})
target_compile_features(r1qkp_objects PUBLIC cxx_std_20)
# Compensated sums and exact cancellations need each operation rounded as written.
target_compile_options(r1qkp_objects PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno)
target_link_libraries(r1qkp_objects PUBLIC Threads::Threads)
set_target_properties(r1qkp_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

add_library(r1qkp $<TARGET_OBJECTS:r1qkp_objects>)
add_library(r1qkp::r1qkp ALIAS r1qkp)
target_include_directories(r1qkp PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(r1qkp PRIVATE Threads::Threads)
set_target_properties(r1qkp PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
