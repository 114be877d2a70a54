find_package(Threads REQUIRED)

# Only Highway's headers are used, so the library does not depend on it at run time.
find_path(R1QKP_HIGHWAY_INCLUDE_DIR hwy/highway.h)
if(NOT R1QKP_HIGHWAY_INCLUDE_DIR)
  message(FATAL_ERROR "Google Highway's headers were not found. Install libhwy-dev (Debian) or "
                      "highway-devel (Fedora), or set R1QKP_HIGHWAY_INCLUDE_DIR.")
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

# The library, the bindings and the tests of internals all link these objects.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cc)
add_library(r1qkp_objects OBJECT ${sources})
target_include_directories(r1qkp_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_include_directories(r1qkp_objects SYSTEM PRIVATE ${R1QKP_HIGHWAY_INCLUDE_DIR})
# Highway's assertions call into its library, which is not linked.
target_compile_definitions(r1qkp_objects PRIVATE HWY_IS_DEBUG_BUILD=0)
target_compile_features(r1qkp_objects PUBLIC cxx_std_20)
# Compensated sums and exact cancellations need each operation rounded as written.
target_compile_options(r1qkp_objects PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno)
# So 32-bit x86 must use SSE2. support/default_arithmetic.h refuses the x87, its usual default.
include(CheckSymbolExists)
check_symbol_exists(__i386__ "" R1QKP_IS_I386)
target_compile_options(r1qkp_objects PUBLIC "$<$<BOOL:${R1QKP_IS_I386}>:-msse2;-mfpmath=sse>")
# Distributions and enclosing projects often give no standard build type.
target_compile_options(r1qkp_objects PRIVATE $<$<CONFIG:>:-O3>)
target_compile_definitions(r1qkp_objects PUBLIC $<$<NOT:$<CONFIG:Debug>>:NDEBUG>)
target_link_libraries(r1qkp_objects PUBLIC Threads::Threads)
set_target_properties(r1qkp_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# GCC for 32-bit Arm has the half-precision type that Highway names only with this.
include(CheckCXXCompilerFlag)
check_cxx_compiler_flag(-mfp16-format=ieee R1QKP_HAS_FP16_FORMAT)
target_compile_options(r1qkp_objects PRIVATE $<$<BOOL:${R1QKP_HAS_FP16_FORMAT}>:-mfp16-format=ieee>)

# GCC clears a struct of over 80 bytes with an x86 instruction that takes longer to start than a
# call does. That would be a tenth of a small solve.
check_cxx_compiler_flag(-mstringop-strategy=libcall R1QKP_HAS_STRINGOP_STRATEGY)
target_compile_options(r1qkp_objects PRIVATE $<$<BOOL:${R1QKP_HAS_STRINGOP_STRATEGY}>:-mstringop-strategy=libcall>)

# Without this, GCC for Windows gets no AVX kernels: kernels/targets.h says why.
if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  check_cxx_compiler_flag(-Wa,-muse-unaligned-vector-move R1QKP_UNALIGNED_MOVES)
  if(R1QKP_UNALIGNED_MOVES)
    target_compile_options(r1qkp_objects PRIVATE -Wa,-muse-unaligned-vector-move)
    target_compile_definitions(r1qkp_objects PRIVATE R1QKP_UNALIGNED_MOVES)
  endif()
endif()

# Each folder compiles as one unit, since the standard headers take longer than our code. So the
# files of a folder cannot reuse a private name. Kernels include themselves, and so stay apart.
set_target_properties(r1qkp_objects PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  string(REGEX MATCH "^[^/]+" folder ${source})
  if(NOT folder STREQUAL kernels)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
  endif()
endforeach()

add_library(r1qkp $<TARGET_OBJECTS:r1qkp_objects>)
add_library(r1qkp::r1qkp ALIAS r1qkp)
target_include_directories(r1qkp PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set_target_properties(r1qkp PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# A C project links with the C compiler, so the static library must name the C++ runtime itself.
set(runtime_libraries ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(FILTER runtime_libraries INCLUDE REGEX "^((std)?c\\+\\+(abi)?|m)$")
if(CMAKE_USE_PTHREADS_INIT)
  list(APPEND runtime_libraries pthread)
endif()
target_link_libraries(r1qkp PRIVATE ${runtime_libraries})

set(version_script ${PROJECT_SOURCE_DIR}/packaging/abi/r1qkp.map)
if(BUILD_SHARED_LIBS AND WIN32)
  # dllexport would mark the objects, and every binary that links them would export the C functions.
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${version_script})
  file(READ ${version_script} functions)
  string(REGEX MATCHALL " r1qkp_[a-z][a-z0-9_]*" functions "${functions}")
  list(JOIN functions "\n" functions)
  file(CONFIGURE OUTPUT r1qkp.def CONTENT "EXPORTS\n${functions}\n")
  target_sources(r1qkp PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/r1qkp.def)
  # Both Microsoft's linker and MinGW's find these names.
  set_target_properties(r1qkp PROPERTIES PREFIX "" IMPORT_PREFIX "" IMPORT_SUFFIX .lib)
elseif(BUILD_SHARED_LIBS AND CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
  target_link_options(r1qkp PRIVATE "-Wl,--version-script=${version_script}")
  set_target_properties(r1qkp PROPERTIES LINK_DEPENDS ${version_script})
endif()

if(BUILD_SHARED_LIBS AND R1QKP_BUILD_STATIC_TOO)
  add_library(r1qkp_static STATIC $<TARGET_OBJECTS:r1qkp_objects>)
  set_target_properties(r1qkp_static PROPERTIES OUTPUT_NAME r1qkp)
endif()
