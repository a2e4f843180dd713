#include "server/session/builds.h"

#include <chrono>
#include <utility>

#include "engine/text/words.h"
#include "server/features/diagnostics.h"
#include "server/log.h"

namespace lexlens {

void Builds::restart(const std::shared_ptr<Document>& document) {
  abandon(*document);
  document->stage = Stage::Spec;
  document->failure.clear();
  document->snapshot.sizes.reset();
  // Freed only after the new build is under way.
  const std::shared_ptr<const Analysis> outdated = std::move(document->snapshot.analysis);
  document->build_wanted = true;
  if (!document->build_running) start(document);
  on_change_(*document);
}

void Builds::abandon(Document& document) {
  document.build_stop.request_stop();
  document.build_wanted = false;
}

void Builds::fail(Document& document, const std::string& reason) {
  abandon(document);
  logging::error(concat(document.snapshot.uri, ": ", reason));
  document.failure = reason;
  if (document.stage == Stage::Spec) {
    const Finding note{Code::AnalysisIncomplete, {}, concat("The file was not analysed: ", excerpt(reason, 200), '.')};
    publish(to_publication(document.snapshot, {&note, 1}));
  }
  on_change_(document);
}

void Builds::start(const std::shared_ptr<Document>& document) {
  document->build_stop = {};
  scheduler_.start_build([this, document, snapshot = AnalysisSnapshot(document->snapshot),
                          stop = document->build_stop.get_token()]() mutable {
    try {
      build(document, std::move(snapshot), stop);
    } catch (const std::exception& error) {
      // Its caches may be half updated.
      document->analyser = {};
      scheduler_.post([this, document, stop, reason = std::string(error.what())] {
        if (!stop.stop_requested()) fail(*document, reason);
      });
    }
    scheduler_.post([this, document] {
      document->build_running = false;
      if (document->build_wanted) start(document);
    });
  });
  document->build_running = true;
  document->build_wanted = false;
}

// Only the strand requests a stop, so a result that finds none requested there is for the current text.
void Builds::build(const std::shared_ptr<Document>& document, AnalysisSnapshot snapshot, const std::stop_token& stop) {
  const auto began = std::chrono::steady_clock::now();
  const auto log_time = [&](std::string_view step) {
    const auto taken = std::chrono::duration_cast<std::chrono::microseconds>(std::chrono::steady_clock::now() - began);
    logging::debug(
        concat(snapshot.uri, " version ", snapshot.version, ": ", step, " after ", grouped(taken.count()), " µs"));
  };

  std::shared_ptr<const Analysis> analysis = document->analyser.analyse(snapshot.spec, snapshot.settings, stop);
  if (!analysis) return;
  scheduler_.post([this, document, stop, analysis, publication = to_publication(snapshot, analysis->findings)] {
    if (stop.stop_requested()) return;
    publish(publication);
    document->snapshot.analysis = analysis;
    document->stage = Stage::Analysis;
    on_change_(*document);
  });
  log_time("analysed");

  std::optional<Sizes> sizes = document->analyser.measure(stop);
  if (stop.stop_requested()) return;
  scheduler_.post([this, document, stop, sizes = std::move(sizes)] {
    if (stop.stop_requested()) return;
    document->snapshot.sizes = sizes;
    document->stage = Stage::Sizes;
    on_change_(*document);
  });
  log_time("measured");
}

void Builds::publish(const JsonText& publication) {
  connection_.notify("textDocument/publishDiagnostics", publication);
}

}  // namespace lexlens
