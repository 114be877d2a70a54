cmake_minimum_required(VERSION 3.21)
project(app LANGUAGES C)

add_subdirectory(r1qkp)
add_executable(app main.c)
target_link_libraries(app PRIVATE r1qkp::r1qkp)
