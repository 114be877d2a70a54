find_program(R1QKP_DOTNET dotnet REQUIRED)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(out ${CMAKE_CURRENT_BINARY_DIR})

# ---- The native binary

# SWIG's exception and string helpers would keep managed callbacks in native globals.
set(no_helpers -DSWIG_CSHARP_NO_EXCEPTION_HELPER -DSWIG_CSHARP_NO_STRING_HELPER
  -DSWIG_CSHARP_NO_IMCLASS_STATIC_CONSTRUCTOR)
file(MAKE_DIRECTORY ${out}/generated)
add_custom_command(OUTPUT ${out}/generated/glue.cc ${out}/generated/Glue.cs
  COMMAND ${R1QKP_SWIG_COMMAND} -csharp -c++ ${no_helpers} -module Glue -namespace R1qkp
          -dllimport r1qkp_csharp -outdir generated -outfile Glue.cs -o generated/glue.cc
          ${R1QKP_SWIG_INTERFACE}
  DEPENDS ${R1QKP_SWIG_DEPENDS} ${R1QKP_CALLS_SWIG_DEPENDS} csharp.i native/entry.h VERBATIM)
r1qkp_add_native_binary(r1qkp_csharp ${out}/generated/glue.cc EXPORTS CSharp_R1qkp_*)

# ---- The package

configure_file(build.props.in build.props.configured @ONLY)
file(GENERATE OUTPUT build.props INPUT ${out}/build.props.configured)
set(dotnet ${CMAKE_COMMAND} -E env R1QKP_BUILD_PROPS=${out}/build.props ${R1QKP_DOTNET})
set(quietly --configuration Release --verbosity quiet --disable-build-servers)

set(package ${out}/feed/R1qkp.${PROJECT_VERSION}.nupkg)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*)
# NuGet never unpacks a version twice, so its copy of the last package has to go.
add_custom_command(OUTPUT ${package}
  COMMAND ${CMAKE_COMMAND} -E rm -rf feed packages/r1qkp
  COMMAND ${dotnet} pack ${here}/src ${quietly}
  DEPENDS ${natives_depends} ${out}/generated/Glue.cs ${sources} Directory.Build.props
          ${out}/build.props VERBATIM)
add_custom_target(r1qkp_nupkg ALL DEPENDS ${package})

add_custom_target(r1qkp_package_csharp
  COMMAND ${CMAKE_COMMAND} -E make_directory ${R1QKP_DIST_DIR}
  COMMAND ${CMAKE_COMMAND} -E copy ${package} ${R1QKP_DIST_DIR} VERBATIM)

# ---- Benchmark, lint and tests, which all see only the package

add_custom_target(r1qkp_bench_csharp
  COMMAND ${dotnet} run --project ${here}/bench ${quietly} -- $<TARGET_FILE:r1qkp_time_from_c>
  USES_TERMINAL VERBATIM)

set(examples ${PROJECT_SOURCE_DIR}/examples/csharp)
add_custom_target(r1qkp_lint_csharp
  COMMAND ${dotnet} format ${here}/R1qkp.slnx --verify-no-changes
  COMMAND ${dotnet} format whitespace ${examples} --folder --verify-no-changes VERBATIM)

foreach(target r1qkp_package_csharp r1qkp_bench_csharp r1qkp_lint_csharp)
  add_dependencies(${target} r1qkp_nupkg)
endforeach()

if(R1QKP_BUILD_TESTS)
  # NuGet picks the net10.0 assembly, so a copy of the tests is given the other one by hand.
  file(GLOB_RECURSE tests CONFIGURE_DEPENDS test/*)
  add_custom_command(OUTPUT tests/netstandard2.0/R1qkp.Tests.dll
    COMMAND ${dotnet} build ${here}/test ${quietly} --output tests/net10.0
    COMMAND ${CMAKE_COMMAND} -E copy_directory tests/net10.0 tests/netstandard2.0
    COMMAND ${CMAKE_COMMAND} -E copy packages/r1qkp/${PROJECT_VERSION}/lib/netstandard2.0/R1qkp.dll
            tests/netstandard2.0
    DEPENDS ${package} ${tests} VERBATIM)
  add_custom_target(r1qkp_csharp_tests ALL DEPENDS tests/netstandard2.0/R1qkp.Tests.dll)
  add_dependencies(r1qkp_csharp_tests r1qkp_nupkg r1qkp_csharp)

  foreach(framework net10.0 netstandard2.0)
    add_test(NAME csharp.xunit.${framework}
      COMMAND ${R1QKP_DOTNET} test tests/${framework}/R1qkp.Tests.dll
              -- RunConfiguration.TreatNoTestsAsError=true)
    set_tests_properties(csharp.xunit.${framework} PROPERTIES
      LABELS csharp ENVIRONMENT TESTED_FRAMEWORK=${framework})
  endforeach()

  add_test(NAME csharp.new_console_project
    COMMAND ${here}/test/new-console-project.sh ${R1QKP_DOTNET} ${out}/feed
            ${examples}/Nearest/Program.cs $<TARGET_FILE:r1qkp_csharp>)
  set(run_example ${here}/test/run-example.sh ${R1QKP_DOTNET} ${out}/feed)
  add_test(NAME csharp.example.Tour COMMAND ${run_example} ${examples}/Tour/Program.cs)
  set_tests_properties(csharp.example.Tour PROPERTIES PASS_REGULAR_EXPRESSION
    "objective = -595.125.*dual function's peak")
  set_tests_properties(csharp.new_console_project csharp.example.Tour PROPERTIES LABELS csharp)
  r1qkp_test_recipes(csharp ${run_example} ${examples}/Recipes/Program.cs)

  r1qkp_test_native_binary(csharp r1qkp_csharp ^CSharp_R1qkp_)
endif()
