# The tests of bindings/native, as one unit like the library's own.
set(CMAKE_UNITY_BUILD ON)
find_package(GTest REQUIRED)
r1qkp_add_test(shared_binding_tests SOURCES batch_test.cc model_test.cc path_test.cc)
target_include_directories(shared_binding_tests PRIVATE ..)
