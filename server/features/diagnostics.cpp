#include "server/features/diagnostics.h"

#include <string>
#include <utility>

#include "engine/text/words.h"

namespace lexlens {
namespace {

constexpr int kUnnecessaryTag = 1;

class DiagnosticWriter {
 public:
  explicit DiagnosticWriter(const SpecSnapshot& document)
      : document_(document),
        uri_(json_string(document.uri)),
        with_related_(document.client.has("/textDocument/publishDiagnostics/relatedInformation")),
        with_tags_(document.client.lists("/textDocument/publishDiagnostics/tagSupport/valueSet", kUnnecessaryTag)) {}

  JsonText take() { return std::move(text_); }

  void publication(std::span<const Finding> findings) {
    write(R"({"uri":)", uri_, R"(,"version":)", document_.version, R"(,"diagnostics":[)");
    for (const Finding& finding : findings) {
      if (&finding != findings.data()) write(',');
      diagnostic(finding);
    }
    write("]}");
  }

  void diagnostic(const Finding& finding) {
    write(R"({"source":"lexlens","code":")", info(finding.code).name, R"(","severity":)",
          static_cast<int>(finding.severity), ',');
    range(finding.span);
    message(finding.message);
    if (with_tags_ && finding.unnecessary) write(R"(,"tags":[)", kUnnecessaryTag, ']');
    if (with_related_ && !finding.related.empty()) {
      write(R"(,"relatedInformation":[)");
      for (const Related& related : finding.related) {
        write(&related == finding.related.data() ? "" : ",", R"({"location":{"uri":)", uri_, ',');
        range(related.span);
        write('}');
        message(related.message);
        write('}');
      }
      write(']');
    }
    write('}');
  }

 private:
  void write(const auto&... parts) { (detail::append(text_, parts), ...); }

  void range(Span span) {
    const lsp::Range ends = document_.range(span);
    write(R"("range":{"start":{"line":)", ends.start.line, R"(,"character":)", ends.start.character,
          R"(},"end":{"line":)", ends.end.line, R"(,"character":)", ends.end.character, "}}");
  }

  void message(std::string_view text) {
    write(R"(,"message":)");
    append_json_string(text_, text);
  }

  const SpecSnapshot& document_;
  JsonText uri_;
  bool with_related_;
  bool with_tags_;
  JsonText text_;
};

}  // namespace

JsonText to_diagnostic(const SpecSnapshot& document, const Finding& finding) {
  DiagnosticWriter writer(document);
  writer.diagnostic(finding);
  return writer.take();
}

JsonText to_publication(const SpecSnapshot& document, std::span<const Finding> findings) {
  DiagnosticWriter writer(document);
  writer.publication(findings);
  return writer.take();
}

}  // namespace lexlens
