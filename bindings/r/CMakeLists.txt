find_program(R1QKP_R R REQUIRED)
find_program(R1QKP_RSCRIPT Rscript REQUIRED)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(examples ${PROJECT_SOURCE_DIR}/examples/r)
set(package ${CMAKE_CURRENT_BINARY_DIR}/r1qkp_${PROJECT_VERSION}.tar.gz)

file(GLOB_RECURSE contents CONFIGURE_DEPENDS
  R/* inst/* man/* src/* tests/* vignettes/* ../native/* ${examples}/recipes/*
  ${PROJECT_SOURCE_DIR}/src/*.h ${PROJECT_SOURCE_DIR}/src/*.cc)
set(recipe .Rbuildignore DESCRIPTION LICENSE NAMESPACE cleanup configure configure.win r.i
  tools/assemble.R tools/package.cmake tools/rrun.swg)
list(TRANSFORM recipe PREPEND ${here}/)
add_custom_command(OUTPUT ${package}
  COMMAND ${CMAKE_COMMAND} -E env
    SWIG=${SWIG_EXECUTABLE} R1QKP_HIGHWAY_INCLUDE_DIR=${R1QKP_HIGHWAY_INCLUDE_DIR}
    ${CMAKE_COMMAND} -DSOURCE=${here} -DR=${R1QKP_R} -DRSCRIPT=${R1QKP_RSCRIPT}
    -P ${here}/tools/package.cmake
  DEPENDS ${contents} ${recipe} ${R1QKP_SWIG_DEPENDS} VERBATIM)
add_custom_target(r1qkp_r ALL DEPENDS ${package})

add_custom_target(r1qkp_package_r
  COMMAND ${CMAKE_COMMAND} -E make_directory ${R1QKP_DIST_DIR}
  COMMAND ${CMAKE_COMMAND} -E copy ${package} ${R1QKP_DIST_DIR}
  VERBATIM)
add_dependencies(r1qkp_package_r r1qkp_r)

add_custom_target(r1qkp_lint_r
  COMMAND ${R1QKP_RSCRIPT} checks/lint.R ${here} ${examples} ../recipes
  COMMAND shellcheck cleanup configure configure.win checks/check.sh checks/git_install.sh
          checks/imports.sh checks/pedantic.sh
  WORKING_DIRECTORY ${here} VERBATIM)

# R compiles the package itself. This copy of the glue meets the project's warnings and clang-tidy.
execute_process(COMMAND ${R1QKP_RSCRIPT} --vanilla -e "cat(R.home('include'))"
  OUTPUT_VARIABLE r_include_dir COMMAND_ERROR_IS_FATAL ANY)
add_library(r1qkp_r_glue STATIC src/batch.cc src/conversions.cc src/init.cc src/matrices.cc
  src/path.cc src/solve.cc src/solver.cc src/statement.cc src/watch.cc)
target_include_directories(r1qkp_r_glue PUBLIC src .. ${PROJECT_SOURCE_DIR}/include)
target_include_directories(r1qkp_r_glue SYSTEM PUBLIC ${r_include_dir})
target_compile_definitions(r1qkp_r_glue PUBLIC R_NO_REMAP)
target_compile_features(r1qkp_r_glue PUBLIC cxx_std_20)
set_target_properties(r1qkp_r_glue PROPERTIES POSITION_INDEPENDENT_CODE ON)

add_library(r1qkp_r_bench_native MODULE EXCLUDE_FROM_ALL bench/native.cc)
target_link_libraries(r1qkp_r_bench_native PRIVATE r1qkp::r1qkp r1qkp_r_glue)

add_custom_command(OUTPUT library/r1qkp/DESCRIPTION
  COMMAND ${CMAKE_COMMAND} -E make_directory library
  COMMAND ${R1QKP_R} CMD INSTALL --library=library ${package}
  DEPENDS ${package} VERBATIM)
add_custom_target(r1qkp_bench_r
  COMMAND ${CMAKE_COMMAND} -E env R_LIBS=library
    ${R1QKP_RSCRIPT} ${here}/bench/bench.R $<TARGET_FILE:r1qkp_r_bench_native>
  COMMAND ${CMAKE_COMMAND} -E env R_LIBS=library ${R1QKP_RSCRIPT} ${here}/bench/peers.R
  DEPENDS library/r1qkp/DESCRIPTION USES_TERMINAL VERBATIM)
add_dependencies(r1qkp_bench_r r1qkp_r)

if(R1QKP_BUILD_TESTS)
  add_test(NAME r.check COMMAND ${here}/checks/check.sh ${package})
  add_test(NAME r.git_install
    COMMAND ${here}/checks/git_install.sh ${PROJECT_SOURCE_DIR} ${PROJECT_VERSION}
      ${examples}/install_from_git.R)
  add_test(NAME r.pedantic COMMAND ${here}/checks/pedantic.sh ${package})
  set_tests_properties(r.check r.git_install r.pedantic PROPERTIES
    LABELS r COST 100 ENVIRONMENT R_PROFILE_USER=${here}/checks/offline.Rprofile)

  # The examples use the package that R CMD check installed, which saves compiling it again.
  add_test(NAME r.example.paper COMMAND ${R1QKP_RSCRIPT} ${examples}/paper.R)
  add_test(NAME r.example.nearest COMMAND ${R1QKP_RSCRIPT} ${examples}/nearest.R)
  add_test(NAME r.example.portfolio
    COMMAND ${R1QKP_RSCRIPT} ${here}/checks/portfolio.R ${examples}/portfolio.R)
  add_test(NAME r.example.recipes
    COMMAND ${R1QKP_RSCRIPT} ${here}/checks/recipes.R ${examples}/recipes)
  set_tests_properties(r.check PROPERTIES FIXTURES_SETUP r_package)
  set_tests_properties(r.example.paper r.example.nearest r.example.portfolio r.example.recipes
    PROPERTIES LABELS r FIXTURES_REQUIRED r_package
    ENVIRONMENT R_LIBS=${CMAKE_CURRENT_BINARY_DIR}/r1qkp.Rcheck)

  r1qkp_test_recipes(r ${R1QKP_RSCRIPT} ${here}/../recipes/by_quadprog.R)
endif()
