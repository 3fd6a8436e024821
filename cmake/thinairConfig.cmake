# find_package(thinair) gives the target thinair::semantics.
include(CMakeFindDependencyMacro)
find_dependency(fmt)
include(${CMAKE_CURRENT_LIST_DIR}/thinairTargets.cmake)
