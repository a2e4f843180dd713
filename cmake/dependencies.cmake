# All of these are used as headers only, so the binary needs none of them at run time.
find_package(Boost 1.74 CONFIG REQUIRED)
find_package(CLI11 2.1 REQUIRED)
find_package(nlohmann_json 3.10 REQUIRED)
find_package(spdlog 1.9 REQUIRED)
find_package(Threads REQUIRED)

# A packaged spdlog links the shared fmt even in its header-only form, so this takes its headers and leaves its libraries.
add_library(spdlog_headers INTERFACE)
foreach(property INTERFACE_INCLUDE_DIRECTORIES INTERFACE_COMPILE_DEFINITIONS)
  set_property(TARGET spdlog_headers PROPERTY ${property} $<TARGET_PROPERTY:spdlog::spdlog_header_only,${property}>)
endforeach()
set_property(TARGET spdlog_headers PROPERTY INTERFACE_SYSTEM_INCLUDE_DIRECTORIES
                                            $<TARGET_PROPERTY:spdlog::spdlog_header_only,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(spdlog_headers INTERFACE FMT_HEADER_ONLY)
