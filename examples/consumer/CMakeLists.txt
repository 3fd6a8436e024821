# A project of your own that uses the library. docs/install.md says how to build it.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

set(THINAIR_URL "" CACHE STRING "A git repository to fetch thinair from, if it is not installed")
set(THINAIR_TAG main CACHE STRING "Its branch, tag or commit")

if(THINAIR_URL)
  include(FetchContent)
  FetchContent_Declare(thinair GIT_REPOSITORY ${THINAIR_URL} GIT_TAG ${THINAIR_TAG})
  FetchContent_MakeAvailable(thinair)
else()
  find_package(thinair 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE thinair::semantics)
