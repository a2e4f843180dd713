#include "server/session/scheduler.h"

// Older versions of Asio use <utility> without including it.
#include <utility>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/strand.hpp>
#include <boost/asio/thread_pool.hpp>

#include "engine/text/words.h"
#include "server/log.h"

namespace lexlens {
namespace {

namespace asio = boost::asio;

// Whatever the number of cores: a short task should share a core with long ones, rather than queue behind them.
constexpr std::size_t kBuildThreads = 4;
constexpr std::size_t kRequestThreads = 4;

}  // namespace

struct Scheduler::State {
  asio::io_context context{1};
  asio::strand<asio::io_context::executor_type> strand = asio::make_strand(context);
  asio::thread_pool builds{kBuildThreads};
  asio::thread_pool requests{kRequestThreads};
};

Scheduler::Scheduler() : state_(std::make_unique<State>()) {}
Scheduler::~Scheduler() = default;

void Scheduler::post(Task task) { asio::post(state_->strand, std::move(task)); }

void Scheduler::post_after(std::chrono::milliseconds delay, Task task) {
  const auto timer = std::make_shared<asio::steady_timer>(state_->context, delay);
  timer->async_wait(
      [this, timer, task = std::move(task)](const boost::system::error_code&) mutable { post(std::move(task)); });
}

void Scheduler::start_build(Task task) { asio::post(state_->builds, std::move(task)); }

void Scheduler::start_request(Task task) { asio::post(state_->requests, std::move(task)); }

void Scheduler::run() {
  const auto keep_running = asio::make_work_guard(state_->context);
  while (!state_->context.stopped()) {
    try {
      state_->context.run();
    } catch (const std::exception& error) {
      logging::error(concat("A task failed: ", error.what()));
    }
  }
  for (asio::thread_pool* pool : {&state_->builds, &state_->requests}) {
    pool->stop();
    pool->join();
  }
}

void Scheduler::stop() { state_->context.stop(); }

}  // namespace lexlens
