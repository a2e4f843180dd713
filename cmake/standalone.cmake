include(CheckLinkerFlag)

option(LEXLENS_STATIC_RUNTIME "Link the C++ runtime into the lexlens binary" ON)

if(MSVC AND LEXLENS_STATIC_RUNTIME)
  set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>")
endif()

# Leaves a program with no shared library but the C library, where the platform allows: the binary travels inside the
# editor extension, and starts faster.
function(link_standalone target)
  if(MSVC OR APPLE OR NOT LEXLENS_STATIC_RUNTIME)
    return()
  endif()
  target_link_options(${target} PRIVATE LINKER:--as-needed LINKER:--gc-sections)
  if(MINGW)
    target_link_options(${target} PRIVATE -static)
    return()
  endif()
  check_linker_flag(CXX "-static-libstdc++;-static-libgcc" LEXLENS_HAS_STATIC_RUNTIME)
  if(LEXLENS_HAS_STATIC_RUNTIME)
    target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc LINKER:--exclude-libs,ALL)
  endif()
endfunction()
