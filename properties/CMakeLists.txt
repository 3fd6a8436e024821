add_library(thinair_properties STATIC)
thinair_folder(thinair_properties)
target_link_libraries(thinair_properties
  PUBLIC thinair_generators nlohmann_json::nlohmann_json Threads::Threads)
