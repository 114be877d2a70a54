find_package(Java 11 REQUIRED COMPONENTS Development)

# FindJNI would also ask for AWT, which a headless JDK lacks.
file(REAL_PATH ${Java_JAVAC_EXECUTABLE} real_javac)
cmake_path(SET jdk NORMALIZE ${real_javac}/../..)
find_path(R1QKP_JNI_INCLUDE_DIR jni.h HINTS ${jdk}/include ENV JAVA_HOME PATH_SUFFIXES include REQUIRED)
# This JDK's types serve every 64-bit platform. Only the way to export a function differs.
file(GLOB jni_types ${R1QKP_JNI_INCLUDE_DIR}/*/jni_md.h)
cmake_path(GET jni_types PARENT_PATH jni_types_dir)

set(here ${CMAKE_CURRENT_SOURCE_DIR})
set(out ${CMAKE_CURRENT_BINARY_DIR})

# ---- The native binary

set(glue_java Glue.java GlueJNI.java Question.java Request.java r1qkp_method.java r1qkp_status.java)
list(TRANSFORM glue_java PREPEND ${out}/generated/)
add_custom_command(OUTPUT ${out}/generated/glue.cc ${glue_java}
  COMMAND ${R1QKP_SWIG_COMMAND} -java -c++ -module Glue -package r1qkp
          -outdir generated -o generated/glue.cc ${R1QKP_SWIG_INTERFACE}
  DEPENDS ${R1QKP_SWIG_DEPENDS} ${R1QKP_CALLS_SWIG_DEPENDS} java.i native/entry.h VERBATIM)
configure_file(Build.java.in generated/Build.java @ONLY)

r1qkp_add_native_binary(r1qkp_java ${out}/generated/glue.cc EXPORTS JNI_OnLoad Java_r1qkp_*)
target_include_directories(r1qkp_java SYSTEM PRIVATE ${R1QKP_JNI_INCLUDE_DIR} ${jni_types_dir})
if(WIN32 AND NOT CMAKE_HOST_WIN32)
  target_compile_options(r1qkp_java PRIVATE "-DJNIEXPORT=__declspec(dllexport)")
endif()

# ---- The jar, with its pom, sources and javadoc

set(stem ${out}/r1qkp-${PROJECT_VERSION})
set(pom ${stem}.pom)
include(pom.cmake)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.java)
list(APPEND sources ${glue_java} ${out}/generated/Build.java)
set(strict $<$<BOOL:${CMAKE_COMPILE_WARNING_AS_ERROR}>:-Werror>)
set(javac ${Java_JAVAC_EXECUTABLE} --release 11 -encoding UTF-8 -g -Xlint:all ${strict})

add_custom_command(OUTPUT ${stem}.jar
  COMMAND ${CMAKE_COMMAND} -E rm -rf classes
  COMMAND ${javac} --module-version ${PROJECT_VERSION} -d classes ${sources}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${natives} classes/r1qkp/native
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${R1QKP_LICENCES_DIR} classes/META-INF
  COMMAND ${CMAKE_COMMAND} -E copy ${pom} classes/META-INF/maven/${R1QKP_POM_GROUP}/r1qkp/pom.xml
  COMMAND ${CMAKE_COMMAND} -E copy ${PROJECT_SOURCE_DIR}/LICENSE classes/META-INF/LICENSE
  COMMAND ${Java_JAR_EXECUTABLE} --create --file ${stem}.jar -C classes .
  DEPENDS ${natives_depends} ${sources} ${pom} COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(r1qkp_jar ALL DEPENDS ${stem}.jar)

add_custom_command(OUTPUT ${stem}-sources.jar ${stem}-javadoc.jar
  COMMAND ${CMAKE_COMMAND} -E rm -rf sources javadoc
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${here}/src sources
  COMMAND ${CMAKE_COMMAND} -E copy ${glue_java} generated/Build.java sources/r1qkp
  COMMAND ${Java_JAR_EXECUTABLE} --create --file ${stem}-sources.jar -C sources .
  COMMAND ${Java_JAVADOC_EXECUTABLE} -quiet -notimestamp -encoding UTF-8 -Xdoclint:all ${strict}
          --source-path sources --module r1qkp -d javadoc
  COMMAND ${Java_JAR_EXECUTABLE} --create --file ${stem}-javadoc.jar -C javadoc .
  DEPENDS ${sources} COMMAND_EXPAND_LISTS VERBATIM)
add_custom_target(r1qkp_javadoc DEPENDS ${stem}-javadoc.jar)
add_dependencies(r1qkp_javadoc r1qkp_jar)

set(package ${stem}.jar ${pom} ${stem}-sources.jar ${stem}-javadoc.jar)
add_custom_target(r1qkp_package_java
  COMMAND ${CMAKE_COMMAND} -E make_directory ${R1QKP_DIST_DIR}
  COMMAND ${CMAKE_COMMAND} -E copy ${package} ${R1QKP_DIST_DIR} VERBATIM)
add_dependencies(r1qkp_package_java r1qkp_javadoc)

# ---- Benchmark, lint and tests, which all see only the jar

add_custom_target(r1qkp_bench_java
  COMMAND ${Java_JAVA_EXECUTABLE} -cp ${stem}.jar ${here}/bench/Benchmark.java
          $<TARGET_FILE:r1qkp_time_from_c>
  USES_TERMINAL VERBATIM)
add_dependencies(r1qkp_bench_java r1qkp_jar)

add_custom_target(r1qkp_lint_java
  COMMAND checkstyle -c checkstyle.xml src test bench ${PROJECT_SOURCE_DIR}/examples/java
  WORKING_DIRECTORY ${here} VERBATIM)
add_dependencies(r1qkp_lint_java r1qkp_javadoc)

if(R1QKP_BUILD_TESTS)
  find_file(R1QKP_JUNIT_JAR junit-platform-console-standalone.jar PATHS /usr/share/java REQUIRED)
  find_file(R1QKP_GSON_JAR gson.jar PATHS /usr/share/java REQUIRED)
  set(test_path ${stem}.jar:${R1QKP_JUNIT_JAR}:${R1QKP_GSON_JAR})
  file(GLOB tests CONFIGURE_DEPENDS test/*.java)
  add_custom_command(OUTPUT tests.jar
    COMMAND ${CMAKE_COMMAND} -E rm -rf test-classes
    COMMAND ${javac} -Xlint:-path -cp ${test_path} -d test-classes ${tests}
    COMMAND ${Java_JAR_EXECUTABLE} --create --file tests.jar -C test-classes .
    DEPENDS ${tests} ${stem}.jar COMMAND_EXPAND_LISTS VERBATIM)
  add_custom_target(r1qkp_java_tests ALL DEPENDS tests.jar)
  add_dependencies(r1qkp_java_tests r1qkp_jar r1qkp_java)

  # -Xcheck:jni reports misuse of JNI, but hands out copies where arrays are otherwise pinned.
  set(junit -Dtest.version=${PROJECT_VERSION} -Dtest.library=$<TARGET_FILE:r1qkp_java>
    -Dtest.stored=${here}/test/stored
    -cp ${test_path}:${out}/tests.jar org.junit.platform.console.ConsoleLauncher
    --scan-classpath ${out}/tests.jar --fail-if-no-tests --disable-banner --disable-ansi-colors)
  add_test(NAME java.junit COMMAND ${Java_JAVA_EXECUTABLE} ${junit})
  add_test(NAME java.junit_with_jni_checks
    COMMAND ${Java_JAVA_EXECUTABLE} -Xcheck:jni ${junit} --exclude-tag process)
  set_tests_properties(java.junit java.junit_with_jni_checks PROPERTIES LABELS java
    FAIL_REGULAR_EXPRESSION "in native method;Calling other JNI functions;JNI local refs")

  add_test(NAME java.pom COMMAND python3 ${here}/test/check_pom.py ${CMAKE_COMMAND})
  set_tests_properties(java.pom PROPERTIES LABELS java)

  r1qkp_test_native_binary(java r1qkp_java "^(JNI_OnLoad$|Java_r1qkp_)")

  file(GLOB examples CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/examples/java/*.java)
  foreach(example IN LISTS examples)
    cmake_path(GET example STEM name)
    add_test(NAME java.example.${name} COMMAND ${Java_JAVA_EXECUTABLE} -cp ${stem}.jar ${example})
    set_tests_properties(java.example.${name} PROPERTIES LABELS java)
  endforeach()
  r1qkp_test_recipes(java ${Java_JAVA_EXECUTABLE} -cp ${stem}.jar
    ${PROJECT_SOURCE_DIR}/examples/java/recipes/Recipes.java)
endif()
