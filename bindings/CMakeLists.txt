find_package(SWIG 4.0 REQUIRED)

# What each language's folder builds on.
set(R1QKP_SWIG_INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/r1qkp.i)
set(R1QKP_SWIG_COMMAND
  ${SWIG_EXECUTABLE} -Werror -I${PROJECT_SOURCE_DIR}/include -I${CMAKE_CURRENT_SOURCE_DIR})
set(R1QKP_SWIG_DEPENDS ${R1QKP_SWIG_INTERFACE} ${PROJECT_SOURCE_DIR}/include/r1qkp/r1qkp.h)
set(R1QKP_DIST_DIR ${PROJECT_SOURCE_DIR}/dist)

if(R1QKP_BUILD_JAVA)
  add_subdirectory(java)
endif()
if(R1QKP_BUILD_CSHARP)
  add_subdirectory(csharp)
endif()
if(R1QKP_BUILD_R)
  add_subdirectory(r)
endif()
