r1qkp_add_test(sparse_test SOURCES bad_input_test.cc check_test.cc handle_test.cc judge_test.cc
                                   proof_test.cc row_tolerance_test.cc solve_test.cc)
target_link_libraries(sparse_test PRIVATE r1qkp_allocations)

r1qkp_add_test(sparse_large_test LABEL native SOURCES large_test.cc)
target_link_libraries(sparse_large_test PRIVATE r1qkp_allocations)

r1qkp_add_test(sparse_thread_tests LABEL threads SOURCES thread_test.cc)
