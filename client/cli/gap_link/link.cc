#include "client/cli/gap_link/link.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_split.h"
#include "absl/strings/strip.h"
#include "client/cli/gap_link/gap_text.h"
#include "client/cli/gap_link/relay.h"
#include "client/cli/terminal.h"
#include "common/errors.h"
#include "common/process.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

constexpr int kLinkVersion = 1;

constexpr std::chrono::milliseconds kTick(250);

// Counted in ticks, not in time, so that a call outlasts Ctrl-Z, which stops both programs.
constexpr int kMaxUnreadTicks = 8;

// What a private server keeps, so that a loop over many small semigroups does not fill its memory.
constexpr const char* kCacheEntries = "8192";

struct LinkRequest {
  uint64_t number = 0;
  std::string method;
  std::string text;
};

std::optional<LinkRequest> ParseLinkRequest(absl::string_view line) {
  if (!absl::ConsumePrefix(&line, "#") || !absl::ConsumeSuffix(&line, " ;")) return std::nullopt;
  const std::vector<absl::string_view> parts = absl::StrSplit(line, absl::MaxSplits(' ', 2));
  uint64_t number = 0;
  if (parts.size() != 3 || !absl::SimpleAtoi(parts[0], &number)) return std::nullopt;
  return LinkRequest{number, std::string(parts[1]), std::string(parts[2])};
}

class Link final : public Connection::Watcher {
 public:
  Link(absl::FunctionRef<absl::StatusOr<Connection*>()> connect, std::string session)
      : connect_(connect), session_(std::move(session)) {}

  void Run() {
    while (const std::optional<std::string> line = ReadLine()) {
      const std::optional<LinkRequest> request = ParseLinkRequest(*line);
      if (request && !Serve(*request).ok()) break;
    }
    leaving_ = true;
    ClearInterrupt();
    if (relay_) relay_->Leave();
  }

  absl::Status Check() override {
    if (leaving_) return absl::OkStatus();
    pollfd input = {STDIN_FILENO, POLLIN, 0};
    const bool superseded = !input_.empty() || poll(&input, 1, 0) > 0;
    given_up_ = given_up_ || !CheckInterrupt().ok() || superseded || !Tick();
    return given_up_ ? absl::CancelledError("given up") : absl::OkStatus();
  }

  bool ShowsProgress() const override { return !leaving_; }
  void Show(absl::string_view text) override { progress_ = std::string(text); }

 private:
  using Clock = std::chrono::steady_clock;

  std::optional<std::string> ReadLine() {
    size_t searched = 0;
    while (input_.find('\n', searched) == std::string::npos) {
      searched = input_.size();
      const ssize_t count = read(STDIN_FILENO, block_.data(), block_.size());
      if (count == 0 || (count < 0 && errno != EINTR)) return std::nullopt;
      if (count > 0) input_.append(block_.data(), count);
    }
    std::string line = input_.substr(0, input_.find('\n', searched));
    input_.erase(0, line.size() + 1);
    return line;
  }

  // Fails only if GAP has gone.
  absl::Status Serve(const LinkRequest& request) {
    ClearInterrupt();
    number_ = request.number;
    next_tick_ = Clock::now() + kTick;
    unread_ticks_ = 0;
    given_up_ = false;
    progress_.clear();
    const absl::StatusOr<std::string> answer =
        request.method == "Start" || !relay_ ? Start() : relay_->Call(request.method, request.text);
    if (answer.ok()) return Reply("OK", *answer);
    if (given_up_ || !CheckInterrupt().ok()) return ReplyText("AGAIN", "");
    return ReplyError(answer.status());
  }

  absl::StatusOr<std::string> Start() {
    if (!relay_) {
      ASSIGN_OR_RETURN(Connection* const connection, connect_());
      connection->set_watcher(*this);
      relay_.emplace(*connection);
    }
    std::string answer = absl::StrCat("[rec(pid:=", getpid(), ",session:=");
    AppendGapString(session_, answer);
    return answer + ")]";
  }

  // Whether GAP is still reading.
  bool Tick() {
    if (Clock::now() < next_tick_) return true;
    next_tick_ = Clock::now() + kTick;
    int unread = 0;
    if (ioctl(STDOUT_FILENO, FIONREAD, &unread) == 0 && unread > 0) {
      return ++unread_ticks_ < kMaxUnreadTicks;
    }
    unread_ticks_ = 0;
    return ReplyText("WAIT", progress_).ok();
  }

  absl::Status Reply(absl::string_view word, absl::string_view value) const {
    return WriteAll(STDOUT_FILENO, absl::StrCat("[", number_, ",\"", word, "\",", value, "]\n"));
  }

  absl::Status ReplyText(absl::string_view word, absl::string_view text) const {
    std::string value;
    AppendGapString(text, value);
    return Reply(word, value);
  }

  absl::Status ReplyError(const absl::Status& error) const {
    std::string values;
    AppendGapString(error.message(), values);
    for (const std::string& detail : {ReasonOf(error), FieldAtFault(error)}) {
      values += ',';
      AppendGapString(detail, values);
    }
    return Reply(absl::StatusCodeToString(error.code()), values);
  }

  absl::FunctionRef<absl::StatusOr<Connection*>()> connect_;
  std::string session_;
  std::optional<Relay> relay_;
  std::string input_;
  std::array<char, size_t{1} << 16> block_ = {};
  bool leaving_ = false;

  // Of the request that is being served.
  uint64_t number_ = 0;
  Clock::time_point next_tick_;
  int unread_ticks_ = 0;
  bool given_up_ = false;
  std::string progress_;
};

}  // namespace

absl::Status RunGapLink(const std::vector<int>& arguments,
                        absl::FunctionRef<absl::StatusOr<Connection*>()> connect,
                        const std::string& session) {
  if (arguments.at(0) != kLinkVersion) {
    return absl::FailedPreconditionError("the GAP package is of another version than this program");
  }
  if (dup2(arguments.at(1), STDIN_FILENO) < 0 || dup2(arguments.at(2), STDOUT_FILENO) < 0) {
    return SystemError("--gap-link");
  }
  // Whatever else GAP had open, the other ends of the pipes above all.
  closefrom(STDERR_FILENO + 1);
  // NOLINTBEGIN(concurrency-mt-unsafe): there are no threads yet.
  setenv("INVCONGD_CACHE_ENTRIES", kCacheEntries, 0);
  // In a virtual machine, page faults are a quarter of what a small definition costs the server.
  setenv("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1", 0);
  // NOLINTEND(concurrency-mt-unsafe)
  Link(connect, session).Run();
  return absl::OkStatus();
}

}  // namespace invcong
