r1qkp_add_test(api_test SOURCES bad_input_test.cc examine_test.cc handle_test.cc oracle_test.cc
                                solve_test.cc)
target_link_libraries(api_test PRIVATE r1qkp_allocations)

add_executable(c99_test c99_test.c)
target_link_libraries(c99_test PRIVATE r1qkp::r1qkp)
target_compile_options(c99_test PRIVATE -pedantic-errors)
# The sanitizers need the C++ linker. The install checks link with the C one.
set_target_properties(c99_test PROPERTIES UNITY_BUILD OFF LINKER_LANGUAGE CXX
  C_STANDARD 99 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
add_test(NAME Header.WorksFromStrictC99 COMMAND c99_test)

if(BUILD_SHARED_LIBS)
  add_test(NAME Library.ExportsJustTheHeadersFunctions
           COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DLIBRARY=$<TARGET_FILE:r1qkp>
                   -DHEADER=${PROJECT_SOURCE_DIR}/include/r1qkp/r1qkp.h
                   -P ${CMAKE_CURRENT_SOURCE_DIR}/exports_test.cmake)
  set_tests_properties(Library.ExportsJustTheHeadersFunctions PROPERTIES LABELS native)
endif()
