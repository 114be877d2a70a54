# These leave the system alone. check-routes does not, so only `./dev install-check` runs it.
if(R1QKP_INSTALL)
  add_test(NAME install_can_be_moved
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-moved-install ${PROJECT_BINARY_DIR})
  set_tests_properties(install_can_be_moved PROPERTIES LABELS native)
endif()
if(BUILD_SHARED_LIBS)
  add_test(NAME library_exports_the_header_alone
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check-exports $<TARGET_FILE:r1qkp>
                   ${PROJECT_SOURCE_DIR}/include/r1qkp/r1qkp.h)
  set_tests_properties(library_exports_the_header_alone PROPERTIES LABELS native)
endif()
