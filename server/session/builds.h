#pragma once

#include <functional>
#include <memory>
#include <stop_token>
#include <string>

#include "protocol/connection.h"
#include "server/session/document.h"
#include "server/session/scheduler.h"

namespace lexlens {

/// Takes documents from their spec to their sizes in the background, and publishes the diagnostics on the way. A
/// document has one build at a time, for its newest text only. Call on the strand.
class Builds {
 public:
  /// Called on the strand whenever a document has started over, reached a stage or failed.
  using OnChange = std::function<void(const Document&)>;

  Builds(Scheduler& scheduler, lsp::Connection& connection, OnChange on_change)
      : scheduler_(scheduler), connection_(connection), on_change_(std::move(on_change)) {}

  /// For a new spec or new settings in the document's snapshot.
  void restart(const std::shared_ptr<Document>& document);
  /// Nothing is heard of the running build again.
  static void abandon(Document& document);
  /// Gives up on the current text, and tells the user why in place of the findings.
  void fail(Document& document, const std::string& reason);

 private:
  void start(const std::shared_ptr<Document>& document);
  /// On a thread of the pool.
  void build(const std::shared_ptr<Document>& document, AnalysisSnapshot snapshot, const std::stop_token& stop);
  void publish(const JsonText& publication);

  Scheduler& scheduler_;
  lsp::Connection& connection_;
  OnChange on_change_;
};

}  // namespace lexlens
