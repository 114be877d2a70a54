cmake_minimum_required(VERSION 3.21)
project(app LANGUAGES C)

include(FetchContent)
FetchContent_Declare(r1qkp GIT_REPOSITORY ${R1QKP_URL} GIT_TAG main)
FetchContent_MakeAvailable(r1qkp)
add_executable(app main.c)
target_link_libraries(app PRIVATE r1qkp::r1qkp)
