r1qkp_add_test(api_test SOURCES oracle_test.cc)
