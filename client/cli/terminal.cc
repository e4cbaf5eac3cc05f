#include "client/cli/terminal.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "common/process.h"
#include "common/text.h"

namespace invcong {
namespace {

constexpr size_t kBarWidth = 20;

std::atomic<bool> interrupted = false;

extern "C" void OnInterrupt(int /*signal*/) { interrupted = true; }

}  // namespace

void CatchSignals() {
  struct sigaction action = {};
  action.sa_handler = OnInterrupt;
  sigaction(SIGINT, &action, nullptr);
  std::signal(SIGPIPE, SIG_IGN);
}

absl::Status CheckInterrupt() {
  return interrupted ? absl::CancelledError("interrupted") : absl::OkStatus();
}

void ClearInterrupt() { interrupted = false; }

void Report(absl::string_view message) {
  std::string text(message);
  if (text.empty() || text.back() != '\n') text += '\n';
  if (CanShowProgress() && Environment("NO_COLOR").empty()) {
    text = "\x1B[1m" + text.insert(text.find('\n'), "\x1B[0m");
  }
  WriteAll(STDERR_FILENO, text).IgnoreError();
}

std::string DescribeProgress(const v1::Job& job) {
  if (job.state() == v1::Job::STATE_QUEUED) {
    return absl::StrFormat("%s: waiting for a worker, %.1f s", job.description(), job.seconds());
  }
  std::string bar(kBarWidth, '-');
  std::string amount = absl::StrCat(job.steps_done(), " found");
  if (job.steps_total() == 0) {
    // With no total, the bar only shows that the job is alive.
    bar.replace(static_cast<size_t>(job.seconds() * 5) % (kBarWidth - 2), 3, "###");
  } else {
    const uint64_t percent = std::min<uint64_t>(100, 100 * job.steps_done() / job.steps_total());
    std::fill_n(bar.begin(), percent * kBarWidth / 100, '#');
    amount = absl::StrCat(percent, "%");
  }
  return absl::StrFormat("%s [%s] %s, %s, %.1f s",
                         job.phase() == "other" ? job.description() : job.phase(), bar, amount,
                         FormatBytes(job.memory_bytes()), job.seconds());
}

bool CanShowProgress() { return isatty(STDERR_FILENO) == 1 && Environment("TERM") != "dumb"; }

void ShowProgress(absl::string_view text) {
  winsize size = {};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0)
    text = text.substr(0, size.ws_col - 1);
  WriteAll(STDERR_FILENO, absl::StrCat("\r", text, "\x1B[K")).IgnoreError();
}

}  // namespace invcong
