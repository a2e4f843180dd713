#include "server/platform.h"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <limits>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
// It needs <windows.h> first.
#include <shellapi.h>
#else
#include <poll.h>
#include <unistd.h>

#include <csignal>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#endif

namespace lexlens::platform {

#ifdef _WIN32

std::vector<std::string> start(int, char**) {
  _setmode(0, _O_BINARY);
  _setmode(1, _O_BINARY);
  SetConsoleOutputCP(CP_UTF8);
  int count = 0;
  wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> arguments;
  for (int i = 1; i < count; ++i) {
    const int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, nullptr, 0, nullptr, nullptr);
    std::string& argument = arguments.emplace_back(size, '\0');
    WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, argument.data(), size, nullptr, nullptr);
    argument.pop_back();
  }
  LocalFree(wide);
  return arguments;
}

void survive_broken_pipes() {}

std::optional<std::size_t> read_input(std::span<char> buffer) {
  const int count = _read(0, buffer.data(), static_cast<unsigned>(buffer.size()));
  return count < 0 ? std::nullopt : std::optional<std::size_t>(count);
}

bool write_output(std::string_view bytes) {
  while (!bytes.empty()) {
    const int count = _write(1, bytes.data(), static_cast<unsigned>(std::min<std::size_t>(bytes.size(), 1 << 20)));
    if (count <= 0) return false;
    bytes.remove_prefix(count);
  }
  return true;
}

bool input_is_terminal() { return _isatty(0) != 0; }

bool output_has_colour() {
  const HANDLE output = GetStdHandle(STD_OUTPUT_HANDLE);
  DWORD mode = 0;
  return GetConsoleMode(output, &mode) && SetConsoleMode(output, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

bool process_exists(std::int64_t id) {
  const HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, static_cast<DWORD>(id));
  if (process == nullptr) return GetLastError() == ERROR_ACCESS_DENIED;
  const bool running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
  CloseHandle(process);
  return running;
}

#else

namespace {

void tune_allocator() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  // Builds move between threads, and with a heap for each, every one would grow to the size of a whole build.
  mallopt(M_ARENA_MAX, 1);

  // Page faults would take a third of a cold analysis. So the heap keeps a reserve, which costs nothing until it is
  // touched, and asks for huge pages there. A block that is never used fills the gap up to the first of them.
  constexpr std::size_t kHugePage = 2 << 20;
  constexpr std::size_t kMoreThanIsFree = 256 << 10;
  mallopt(M_MMAP_THRESHOLD, 2 * kHugePage);
  mallopt(M_TOP_PAD, 16 * kHugePage);
  char* const old_end = static_cast<char*>(sbrk(0));
  const std::size_t gap = kMoreThanIsFree + (-reinterpret_cast<std::uintptr_t>(old_end + kMoreThanIsFree) % kHugePage);
  [[maybe_unused]] static void* volatile filler = std::malloc(gap);
  char* const new_end = static_cast<char*>(sbrk(0));
  if (new_end > old_end + gap) madvise(old_end + gap, new_end - old_end - gap, MADV_HUGEPAGE);
#endif
}

/// After a failed call: whether to try again. A client may hand over descriptors that do not block.
bool retry_when_ready(pollfd stream) {
  return errno == EINTR || (errno == EAGAIN && (poll(&stream, 1, -1) > 0 || errno == EINTR));
}

}  // namespace

std::vector<std::string> start(int argc, char** argv) {
  tune_allocator();
  return {argv + std::min(argc, 1), argv + argc};
}

void survive_broken_pipes() { std::signal(SIGPIPE, SIG_IGN); }

std::optional<std::size_t> read_input(std::span<char> buffer) {
  while (true) {
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count >= 0) return count;
    if (!retry_when_ready({STDIN_FILENO, POLLIN, 0})) return std::nullopt;
  }
}

bool write_output(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(STDOUT_FILENO, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(count);
    } else if (!retry_when_ready({STDOUT_FILENO, POLLOUT, 0})) {
      return false;
    }
  }
  return true;
}

bool input_is_terminal() { return isatty(STDIN_FILENO) != 0; }

bool output_has_colour() {
  const char* const terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && terminal != nullptr && std::string_view(terminal) != "dumb";
}

bool process_exists(std::int64_t id) {
  return id > 0 && id <= std::numeric_limits<pid_t>::max() && (kill(static_cast<pid_t>(id), 0) == 0 || errno == EPERM);
}

#endif

}  // namespace lexlens::platform
