r1qkp_add_test(two_phase_test SOURCES
  dual_function_test.cc limits_test.cc paper_test.cc phase_one_test.cc scope_test.cc solve_test.cc)
r1qkp_add_test(two_phase_internal_test INTERNAL SOURCES arithmetic_test.cc sweep_test.cc)

add_executable(two_phase_example manual_example.c)
target_link_libraries(two_phase_example PRIVATE r1qkp::r1qkp)
set_target_properties(two_phase_example PROPERTIES UNITY_BUILD OFF LINKER_LANGUAGE CXX)
add_test(NAME two_phase_example COMMAND two_phase_example)
set_tests_properties(two_phase_example PROPERTIES PASS_REGULAR_EXPRESSION
  "from 10 to 31\n.*phi 588, slope 48, type A\n.*lambda 16.1224, objective 858.367\n")
