# The tests build this. It also builds on its own, against an installed thinair.
cmake_minimum_required(VERSION 3.25)
project(own_definition LANGUAGES CXX)

if(NOT TARGET thinair::semantics)
  find_package(thinair 0.1 REQUIRED)
endif()

add_executable(own_definition main.cpp)
target_link_libraries(own_definition PRIVATE thinair::semantics)
