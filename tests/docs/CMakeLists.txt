add_test(NAME manual COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/check_manual.py
                             ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
add_test(NAME manual_check_finds_faults
         COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/check_manual_test.py)
set_tests_properties(manual manual_check_finds_faults PROPERTIES LABELS "docs;native")
