add_library(thinair_semantics STATIC)
add_library(thinair::semantics ALIAS thinair_semantics)
thinair_folder(thinair_semantics)
target_include_directories(thinair_semantics PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# No installed header mentions Boost, so the installed package does not ask for it.
target_link_libraries(thinair_semantics PUBLIC fmt::fmt PRIVATE $<BUILD_INTERFACE:Boost::headers>)

include(${PROJECT_SOURCE_DIR}/cmake/EmbedDefinitions.cmake)
thinair_embed_definitions(thinair_semantics)
