r1qkp_add_test(two_phase_test SOURCES
  dual_function_test.cc limits_test.cc paper_test.cc phase_one_test.cc scope_test.cc solve_test.cc)
r1qkp_add_test(two_phase_internal_test INTERNAL SOURCES arithmetic_test.cc sweep_test.cc)
