# One library per layer, which links only the layers it may use.
function(engine_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(lexlens_${name} STATIC ${sources})
  list(TRANSFORM ARGN PREPEND lexlens_)
  target_link_libraries(lexlens_${name} PUBLIC ${ARGN})
endfunction()

engine_layer(text)

add_library(lexlens_engine INTERFACE)
target_link_libraries(lexlens_engine INTERFACE lexlens_text)
