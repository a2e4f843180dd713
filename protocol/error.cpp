#include "protocol/error.h"

#include "protocol/json.h"

namespace lexlens::lsp {

Error current_error() {
  try {
    throw;
  } catch (const Error& error) {
    return error;
  } catch (const Json::exception& error) {
    return {ErrorCode::InvalidParams, "Invalid parameters: " + reason_of(error)};
  } catch (const std::exception& error) {
    return {ErrorCode::InternalError, error.what()};
  } catch (...) {
    return {ErrorCode::InternalError, "Unknown failure"};
  }
}

}  // namespace lexlens::lsp
