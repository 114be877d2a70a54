r1qkp_add_test(model_test SOURCES bad_input_test.cc batch_test.cc check_test.cc handle_test.cc
                                  noise_test.cc proof_test.cc solve_test.cc)
target_link_libraries(model_test PRIVATE r1qkp_allocations)

r1qkp_add_test(model_thread_tests LABEL threads SOURCES monitor_test.cc thread_test.cc)
r1qkp_add_test(model_internal_test INTERNAL SOURCES active_set_test.cc kernel_test.cc parts_test.cc
                                                    work_test.cc)

r1qkp_add_test(model_memory_test INTERNAL LABEL native SOURCES memory_test.cc)
target_link_libraries(model_memory_test PRIVATE r1qkp_allocations)
