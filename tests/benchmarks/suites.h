#pragma once

#include <vector>

#include "tests/benchmarks/generated.h"

// Each prints one table. Times are in milliseconds, memory in MB.
namespace lexlens::benchmark {

void compare_with_flex(const std::vector<NamedSpec>& specs);
void measure_scaling();
void measure_long_session(const NamedSpec& named);
void measure_hover_beside_build(const NamedSpec& named);
void measure_explosions();

}  // namespace lexlens::benchmark
