#include "server/session/serve.h"

#include <thread>
#include <vector>

#include "engine/text/words.h"
#include "protocol/framing.h"
#include "protocol/message.h"
#include "server/log.h"
#include "server/platform.h"
#include "server/session/session.h"

namespace lexlens {
namespace {

/// Asio cannot wait on a regular file or a Windows pipe, so a thread of its own blocks on standard input. It touches
/// the session only through tasks, which no longer run once the session is over.
void read_messages(Scheduler& scheduler, Session& session) {
  try {
    std::vector<char> buffer(std::size_t{1} << 16);
    lsp::Framer framer;
    while (const std::size_t count = platform::read_input(buffer).value_or(0)) {
      std::string_view bytes(buffer.data(), count);
      while (const std::optional<lsp::Frame> frame = framer.next(bytes)) {
        scheduler.post([&session, message = lsp::parse_message(*frame)] { session.receive(message); });
      }
    }
  } catch (const std::exception& error) {
    scheduler.post([line = concat("Cannot read from the client: ", error.what())] { logging::error(line); });
  }
  scheduler.post([&session] { session.wind_down(); });
}

}  // namespace

int serve(std::int64_t client_process_id) {
  platform::survive_broken_pipes();
  // Never destroyed: no portable call interrupts the reading thread, which may post until the process is gone.
  static Scheduler& scheduler = *new Scheduler;
  static Session& session = *new Session(scheduler, [](std::string_view bytes) {
    if (!platform::write_output(bytes)) scheduler.post([] { session.end(); });
  });
  session.watch_client(client_process_id);
  std::thread([] { read_messages(scheduler, session); }).detach();
  scheduler.run();
  return session.exit_code();
}

}  // namespace lexlens
