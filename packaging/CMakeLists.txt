# What `cmake --install` installs.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS r1qkp EXPORT r1qkp INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
if(TARGET r1qkp_static)
  install(TARGETS r1qkp_static)
endif()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/ TYPE INCLUDE)

# The library depends on no other package, so its exported target is the whole config file.
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/r1qkp)
install(EXPORT r1qkp NAMESPACE r1qkp:: FILE r1qkpConfig.cmake DESTINATION ${config_dir})
write_basic_package_version_file(r1qkpConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/r1qkpConfigVersion.cmake DESTINATION ${config_dir})

# r1qkp.pc finds the prefix from its own place, so that the tree can move. /usr is spelt out,
# because pkg-config drops the flags for system folders only if it recognises them.
if(CMAKE_INSTALL_PREFIX STREQUAL /usr)
  set(pc_prefix /usr)
else()
  cmake_path(RELATIVE_PATH CMAKE_INSTALL_PREFIX
             BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig OUTPUT_VARIABLE way_up)
  set(pc_prefix "\${pcfiledir}/${way_up}")
endif()
cmake_path(APPEND pc_libdir "\${prefix}" ${CMAKE_INSTALL_LIBDIR})
cmake_path(APPEND pc_includedir "\${prefix}" ${CMAKE_INSTALL_INCLUDEDIR})
# Unlike get_target_property, this gives an empty list for an unset property, as zig leaves it.
get_property(runtime_flags TARGET r1qkp PROPERTY LINK_LIBRARIES)
list(TRANSFORM runtime_flags PREPEND " -l")
if(BUILD_SHARED_LIBS)
  list(JOIN runtime_flags "" pc_private_libs)
else()
  list(JOIN runtime_flags "" pc_public_libs)
endif()
configure_file(r1qkp.pc.in r1qkp.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/r1qkp.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

add_subdirectory(man)
