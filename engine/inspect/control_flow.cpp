#include "engine/inspect/control_flow.h"

#include <algorithm>
#include <initializer_list>

#include "engine/text/ascii.h"

namespace lexlens::inspect {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

struct Guard {
  bool branch = false;
  /// A `break` here leaves a loop or a switch, and not the action.
  bool loop = false;
};

class FlowTracer {
 public:
  explicit FlowTracer(std::span<const CodeToken> tokens) : tokens_(tokens), closers_(tokens.size(), tokens.size()) {
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (tokens[at].text == "{") open.push_back(at);
      if (tokens[at].text != "}" || open.empty()) continue;
      closers_[open.back()] = at;
      open.pop_back();
    }
  }

  std::vector<Runs> run() {
    std::vector<Runs> runs;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      const bool guarded = statement_.branch || tokens_[at].optional;
      runs.push_back(std::max(rest_, guarded ? Runs::Perhaps : Runs::Once));
      read(at, runs.back());
    }
    return runs;
  }

 private:
  std::string_view text(std::size_t at) const { return at < tokens_.size() ? tokens_[at].text : std::string_view(); }

  bool is_do_once(std::size_t at) const {
    if (text(at + 1) != "{") return false;
    const std::size_t close = closers_[at + 1];
    return text(close + 1) == "while" && is_one_of(text(close + 3), {"0", "false"}) && text(close + 4) == ")";
  }

  void read(std::size_t at, Runs runs) {
    const std::string_view word = text(at);
    if (word == "(") {
      ++parentheses_;
    } else if (word == ")") {
      parentheses_ -= parentheses_ > 0 ? 1 : 0;
    } else if (word == "{") {
      // After these it is the body of a lambda, or of a macro from some header.
      statement_.branch = statement_.branch || (at > 0 && is_one_of(text(at - 1), {")", "]"}));
      blocks_.push_back(statement_);
    } else if (word == "}" || (word == ";" && parentheses_ == 0)) {
      if (word == "}" && blocks_.size() > 1) blocks_.pop_back();
      end_statement();
    } else if (is_one_of(word, {"for", "while", "switch"}) || (word == "do" && !is_do_once(at))) {
      statement_ = {true, true};
    } else if (is_one_of(word, {"if", "else", "?"}) || (is_one_of(word, {"&", "|"}) && text(at + 1) == word)) {
      statement_.branch = true;
    } else if (is_one_of(word, {"return", "REJECT", "YY_BREAK", "throw"})) {
      after_statement_ = std::max(after_statement_, runs == Runs::Once ? Runs::Never : Runs::Perhaps);
    } else if (word == "goto" || (is_one_of(word, {"break", "continue"}) && !statement_.loop)) {
      after_statement_ = std::max(after_statement_, Runs::Perhaps);
    } else if (word == ":" && at > 0 && is_word(text(at - 1)[0]) && text(at + 1) != ":" && rest_ == Runs::Never) {
      // Another action may jump to a label.
      rest_ = Runs::Perhaps;
    }
  }

  void end_statement() {
    statement_ = blocks_.back();
    rest_ = std::max(rest_, after_statement_);
    after_statement_ = Runs::Once;
  }

  std::span<const CodeToken> tokens_;
  /// Per opening brace.
  std::vector<std::size_t> closers_;
  std::vector<Guard> blocks_{Guard()};
  Guard statement_;
  std::size_t parentheses_ = 0;
  /// What the jumps so far leave of the code from here on, and from the next statement on.
  Runs rest_ = Runs::Once;
  Runs after_statement_ = Runs::Once;
};

}  // namespace

std::vector<Runs> trace_control_flow(std::span<const CodeToken> tokens) { return FlowTracer(tokens).run(); }

}  // namespace lexlens::inspect
