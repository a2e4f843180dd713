#pragma once

#include <cstdint>

namespace lexlens {

/// Runs the language server on standard input and output, once per process, and returns the exit code.
/// `client_process_id` is 0 if it is not known.
int serve(std::int64_t client_process_id);

}  // namespace lexlens
