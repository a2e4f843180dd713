#include "server/log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/basic_file_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include <memory>

namespace lexlens::logging {
namespace {

std::unique_ptr<spdlog::logger> logger;

void write(spdlog::level::level_enum level, std::string_view line) {
  if (logger) logger->log(level, spdlog::string_view_t(line.data(), line.size()));
}

}  // namespace

void start(const std::string& level, const std::string& file) {
  spdlog::sink_ptr sink = std::make_shared<spdlog::sinks::stderr_sink_mt>();
  if (!file.empty()) sink = std::make_shared<spdlog::sinks::basic_file_sink_mt>(file);
  logger = std::make_unique<spdlog::logger>("lexlens", sink);
  logger->set_pattern("%H:%M:%S.%e %l: %v");
  logger->set_level(spdlog::level::from_str(level));
  logger->flush_on(spdlog::level::debug);
}

void debug(std::string_view line) { write(spdlog::level::debug, line); }
void info(std::string_view line) { write(spdlog::level::info, line); }
void warning(std::string_view line) { write(spdlog::level::warn, line); }
void error(std::string_view line) { write(spdlog::level::err, line); }

}  // namespace lexlens::logging
