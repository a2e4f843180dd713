#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "engine/analysis/analyser.h"
#include "engine/text/decode.h"
#include "protocol/capabilities.h"
#include "protocol/types.h"
#include "server/configuration.h"

// One version of an open document, as far as it has been worked out. A snapshot is a copy, and all that it points to is
// immutable, so any thread may read it.
namespace lexlens {

/// There as soon as an edit has arrived.
struct SpecSnapshot {
  std::string uri;
  std::int64_t version = 0;
  std::shared_ptr<const Spec> spec;
  /// The editor's, with `.lexlens.json` over them.
  Settings settings;
  Encoding saved_as = Encoding::Plain;
  EditorOptions editor;
  lsp::ClientCapabilities client;
  /// In a request: once this asks to stop, the client has had its answer, and whatever the handler returns is dropped.
  std::stop_token stop;

  // In the client's position encoding.
  Offset offset(lsp::Position position) const;
  Span span(lsp::Range range) const;
  lsp::Position position(Offset offset) const;
  lsp::Range range(Span span) const;
  std::vector<lsp::TextEdit> edits(std::span<const TextEdit> edits) const;

  /// The client runs `lexlens.openPlayground` and `lexlens.showAutomaton`.
  bool client_has_commands() const { return client.has("/experimental/lexlens/commands"); }
};

/// There once the diagnostics have been published.
struct AnalysisSnapshot : SpecSnapshot {
  std::shared_ptr<const Analysis> analysis;

  const Scanner& scanner() const { return *analysis->scanner; }
};

/// There once the combined DFA has been minimised.
struct SizesSnapshot : AnalysisSnapshot {
  /// Nothing if that was over budget.
  std::optional<Sizes> sizes;
};

enum class Stage : std::uint8_t { Spec, Analysis, Sizes };

}  // namespace lexlens
