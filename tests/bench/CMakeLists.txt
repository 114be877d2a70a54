find_package(benchmark REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CLP REQUIRED IMPORTED_TARGET clp)
find_path(R1QKP_ALGLIB_INCLUDE_DIR libalglib/optimization.h REQUIRED)
find_library(R1QKP_ALGLIB_LIBRARY alglib REQUIRED)

add_executable(r1qkp_bench condat.cc covariances.cc main.cc measure.cc model_rivals.cc models.cc
                           one_pass.cc one_product.cc projections.cc proofs.cc report.cc rivals.cc
                           rows.cc seeds.cc shapes.cc sparse_trial.cc study.cc table.cc
                           ../trust/hard_families.cc paths.cc quadprog.cc)
target_include_directories(r1qkp_bench SYSTEM PRIVATE ${R1QKP_ALGLIB_INCLUDE_DIR})
target_link_libraries(r1qkp_bench PRIVATE r1qkp_allocations r1qkp::r1qkp benchmark::benchmark
                                          PkgConfig::CLP ${R1QKP_ALGLIB_LIBRARY} Threads::Threads
                                          ${CMAKE_DL_LIBS})
set(R1QKP_QUADPROG /usr/lib/R/site-library/quadprog/libs/quadprog.so
    CACHE FILEPATH "The compiled part of R's quadprog package, which the benchmark loads if it can")
target_compile_definitions(r1qkp_bench PRIVATE R1QKP_QUADPROG="${R1QKP_QUADPROG}")
set_target_properties(r1qkp_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
# The yardsticks are optimised whatever the build type.
set_source_files_properties(condat.cc one_pass.cc one_product.cc
                            PROPERTIES COMPILE_OPTIONS -O3 SKIP_UNITY_BUILD_INCLUSION ON)
