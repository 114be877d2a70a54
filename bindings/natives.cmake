# The native binaries of the Java and C# packages.

# What packaging/platforms/build made. The packages hold that, if given, and else this build's own.
set(R1QKP_SHIPPED_DIR "" CACHE PATH "Native binaries for every platform, with their licences")
mark_as_advanced(R1QKP_SHIPPED_DIR)
if(R1QKP_SHIPPED_DIR)
  set(R1QKP_LICENCES_DIR ${R1QKP_SHIPPED_DIR}/licences)
else()
  set(R1QKP_LICENCES_DIR ${PROJECT_SOURCE_DIR}/packaging/licences)
endif()

# Sets `result` to .NET's portable name for the platform built for, such as linux-musl-x64.
# Java's Platform.name must arrive at the same.
function(r1qkp_name_platform result)
  string(TOLOWER ${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR} name)
  string(REGEX REPLACE "^darwin-" osx- name ${name})
  string(REGEX REPLACE "^windows-" win- name ${name})
  string(REGEX REPLACE "-(x86_64|amd64)$" -x64 name ${name})
  string(REGEX REPLACE "-i.86$" -x86 name ${name})
  string(REGEX REPLACE "-armv.*" -arm name ${name})
  string(REGEX REPLACE "-aarch64$" -arm64 name ${name})
  if(name MATCHES ^linux-)
    # musl has no macro of its own.
    include(CheckSymbolExists)
    check_symbol_exists(__GLIBC__ features.h R1QKP_HAS_GLIBC)
    if(NOT R1QKP_HAS_GLIBC)
      string(REPLACE linux- linux-musl- name ${name})
    endif()
  endif()
  set(${result} ${name} PARENT_SCOPE)
endfunction()

# Adds a binary that holds SWIG's `glue`, the folder's native/entry.cc, the solver and the C++
# runtime, and exports only the symbols that match the patterns in EXPORTS. So it loads anywhere, and
# clashes with nothing.
#
# Sets `natives` to the folder to be packed, which has a subfolder for each platform, and
# `natives_depends` to what fills it and to the licences.
function(r1qkp_add_native_binary name glue)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" EXPORTS)
  add_library(${name} SHARED ${glue})
  set_source_files_properties(${glue} PROPERTIES COMPILE_OPTIONS "-w;-fno-strict-aliasing")
  set_target_properties(${name} PROPERTIES CXX_VISIBILITY_PRESET hidden)
  target_sources(${name} PRIVATE native/entry.cc)
  target_include_directories(${name} PRIVATE native)
  target_link_libraries(${name} PRIVATE r1qkp_calls r1qkp_objects)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    set(exports ${CMAKE_CURRENT_BINARY_DIR}/exports.map)
    file(CONFIGURE OUTPUT ${exports} CONTENT "{ global: ${arg_EXPORTS}; local: *; };\n")
    set_target_properties(${name} PROPERTIES LINK_DEPENDS ${exports})
    target_link_options(${name} PRIVATE -static-libstdc++ -static-libgcc $<$<CONFIG:Release>:-s>
      -Wl,--version-script=${exports},--no-undefined,--gc-sections)
  elseif(WIN32)
    set_target_properties(${name} PROPERTIES PREFIX "")
    target_link_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-static>)
  elseif(APPLE AND R1QKP_ZIG)
    set(private_new ${PROJECT_SOURCE_DIR}/packaging/platforms/private_new.cc)
    target_sources(${name} PRIVATE ${private_new})
    set_source_files_properties(${private_new} PROPERTIES
      COMPILE_OPTIONS -fvisibility-global-new-delete=force-hidden)
    target_link_options(${name} PRIVATE -Wl,-dead_strip)
  endif()

  r1qkp_name_platform(platform)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/natives)
  set(depends ${name})
  add_custom_command(TARGET ${name} POST_BUILD VERBATIM COMMAND
    ${CMAKE_COMMAND} -E copy $<TARGET_FILE:${name}> ${folder}/${platform}/$<TARGET_FILE_NAME:${name}>)
  if(R1QKP_SHIPPED_DIR)
    set(folder ${R1QKP_SHIPPED_DIR}/${name})
    file(GLOB_RECURSE depends CONFIGURE_DEPENDS ${folder}/*)
  endif()
  file(GLOB licences CONFIGURE_DEPENDS ${R1QKP_LICENCES_DIR}/*)
  set(natives ${folder} PARENT_SCOPE)
  set(natives_depends ${depends} ${licences} PARENT_SCOPE)
endfunction()

# Registers a test that the binary `name` is what r1qkp_add_native_binary promises.
function(r1qkp_test_native_binary label name exported_regex)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_test(NAME ${label}.native_binary_is_self_contained
      COMMAND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/check-self-contained.sh $<TARGET_FILE:${name}>
              ${exported_regex})
    set_tests_properties(${label}.native_binary_is_self_contained PROPERTIES LABELS ${label})
  endif()
endfunction()
