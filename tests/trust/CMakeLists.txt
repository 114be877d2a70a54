add_library(r1qkp_hard_families STATIC hard_families.cc)
target_link_libraries(r1qkp_hard_families PUBLIC r1qkp_families)

add_executable(r1qkp_differential differential.cc model_trials.cc path_trials.cc)
target_link_libraries(r1qkp_differential PRIVATE r1qkp_hard_families r1qkp_oracle r1qkp::r1qkp)
set_target_properties(r1qkp_differential PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME Differential.FindsNoWrongAnswer COMMAND r1qkp_differential 6000)

if(R1QKP_BUILD_FUZZER)
  add_executable(r1qkp_fuzz fuzz.cc fuzz_models.cc)
  target_link_libraries(r1qkp_fuzz PRIVATE r1qkp_oracle r1qkp::r1qkp)
  target_link_options(r1qkp_fuzz PRIVATE -fsanitize=fuzzer)
  set_target_properties(r1qkp_fuzz PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endif()

r1qkp_add_test(trust_test SOURCES allocation_test.cc host_state_test.cc)
target_link_libraries(trust_test PRIVATE r1qkp_allocations r1qkp_hard_families)

# A locale that writes 0,5, since the machine may have none installed.
set(locale ${CMAKE_CURRENT_BINARY_DIR}/de_DE)
add_custom_command(OUTPUT ${locale}/LC_NUMERIC COMMAND localedef -i de_DE -f ISO-8859-1 ${locale})
target_sources(trust_test PRIVATE ${locale}/LC_NUMERIC)
target_compile_definitions(trust_test PRIVATE R1QKP_LOCALES="${CMAKE_CURRENT_BINARY_DIR}")

r1qkp_add_test(everyday_test INTERNAL SOURCES everyday_test.cc regression_test.cc)
target_link_libraries(everyday_test PRIVATE r1qkp_hard_families)

r1qkp_add_test(thread_tests LABEL threads SOURCES thread_test.cc)

r1qkp_add_test(process_test LABEL native SOURCES process_test.cc)
target_link_libraries(process_test PRIVATE ${CMAKE_DL_LIBS})
