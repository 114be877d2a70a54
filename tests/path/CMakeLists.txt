r1qkp_add_test(path_test INTERNAL SOURCES call_test.cc corner_test.cc factors_test.cc hard_test.cc
                                          judge_test.cc kernel_test.cc work_test.cc)
target_link_libraries(path_test PRIVATE r1qkp_allocations)
