cmake_minimum_required(VERSION 3.21)
project(app LANGUAGES C)

find_package(r1qkp 1 REQUIRED)
add_executable(app main.c)
target_link_libraries(app PRIVATE r1qkp::r1qkp)
