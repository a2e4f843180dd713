# One library per layer, which links only the layers it may use.
function(engine_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_library(lexlens_${name} STATIC ${sources})
  list(TRANSFORM ARGN PREPEND lexlens_)
  target_link_libraries(lexlens_${name} PUBLIC ${ARGN})
endfunction()

engine_layer(text)
engine_layer(findings text)
engine_layer(syntax findings)
engine_layer(spec syntax)
engine_layer(automata spec)
engine_layer(scanner automata)
engine_layer(checks scanner)
engine_layer(analysis checks)

add_library(lexlens_engine INTERFACE)
target_link_libraries(lexlens_engine INTERFACE lexlens_analysis)
