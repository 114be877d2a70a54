# Nothing here links r1qkp, so that a test can choose between the library and its objects.
add_library(r1qkp_families STATIC everyday.cc families.cc instance.cc)
target_include_directories(r1qkp_families PUBLIC .. ${PROJECT_SOURCE_DIR}/include)
target_compile_features(r1qkp_families PUBLIC cxx_std_20)
# A seed then gives the same problem on processors with and without fused multiply-add.
target_compile_options(r1qkp_families PUBLIC -ffp-contract=off)

target_sources(r1qkp_families PRIVATE model_families.cc model_instance.cc shape_families.cc
                                      sparse_instance.cc path_instance.cc)

add_library(r1qkp_allocations OBJECT allocations.cc)
target_link_libraries(r1qkp_allocations PUBLIC r1qkp_families)

if(R1QKP_BUILD_TESTS)
  find_path(R1QKP_GMP_INCLUDE_DIR gmpxx.h REQUIRED)
  find_library(R1QKP_GMP_LIBRARY gmp REQUIRED)
  add_library(r1qkp_oracle STATIC judge.cc model_judge.cc oracle.cc path_judge.cc)
  target_include_directories(r1qkp_oracle SYSTEM PRIVATE ${R1QKP_GMP_INCLUDE_DIR})
  target_link_libraries(r1qkp_oracle PUBLIC r1qkp_families PRIVATE ${R1QKP_GMP_LIBRARY})
endif()
