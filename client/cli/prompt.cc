#include "client/cli/prompt.h"

#include <histedit.h>

#include <algorithm>
#include <clocale>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>

#include "absl/strings/ascii.h"
#include "absl/strings/str_join.h"
#include "client/cli/private_server.h"
#include "client/cli/script/functions/table.h"
#include "client/cli/terminal.h"

namespace invcong {
namespace {

using script::Interpreter;

constexpr int kHistoryLines = 2000;

// Whether the text ends within a statement. An empty line runs what is there, with or without its
// semicolon, unless a `for` or an `if` is open.
bool IsUnfinished(const Source& source, bool after_empty_line) {
  Parser parser(source.code());
  for (bool terminated = true;;) {
    const absl::StatusOr<std::optional<Statement>> next = parser.Next();
    if (!next.ok()) return parser.ran_out() && (!after_empty_line || parser.in_block());
    if (!next->has_value()) return !terminated && !after_empty_line;
    terminated = (*next)->terminated;
  }
}

class Editor {
 public:
  explicit Editor(Interpreter& interpreter)
      : interpreter_(interpreter),
        history_(history_init(), history_end),
        line_(el_init("invcong", stdin, stdout, stderr), el_end),
        folder_(UserFolder("XDG_STATE_HOME", ".local/state")) {
    history(history_.get(), &event_, H_SETSIZE, kHistoryLines);
    history(history_.get(), &event_, H_SETUNIQUE, 1);
    if (!folder_.empty()) history(history_.get(), &event_, H_LOAD, HistoryFile().c_str());
    el_set(line_.get(), EL_CLIENTDATA, this);
    el_set(line_.get(), EL_EDITOR, "emacs");
    el_set(line_.get(), EL_SIGNAL, 1);
    el_set(line_.get(), EL_HIST, history, history_.get());
    el_set(
        line_.get(), EL_PROMPT, +[](EditLine* line) { return Of(line).prompt_; });
    el_set(
        line_.get(), EL_ADDFN, "complete", "Complete a name",
        +[](EditLine* line, int) { return Of(line).Complete(); });
    el_set(line_.get(), EL_BIND, "^I", "complete", nullptr);
    el_set(line_.get(), EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(line_.get(), EL_BIND, "\x1B[3~", "ed-delete-next-char", nullptr);
    el_source(line_.get(), nullptr);
  }

  // Nothing at the end of the input, or on Ctrl-C.
  std::optional<std::string> ReadLine(const char* prompt) {
    prompt_ = prompt;
    int count = 0;
    const char* text = el_gets(line_.get(), &count);
    return text == nullptr ? std::nullopt : std::optional<std::string>(text);
  }

  void Remember(const std::string& text) {
    const std::string entry(absl::StripAsciiWhitespace(text));
    if (entry.empty()) return;
    history(history_.get(), &event_, H_ENTER, entry.c_str());
    if (folder_.empty()) return;
    std::error_code ignored;
    std::filesystem::create_directories(folder_, ignored);
    history(history_.get(), &event_, H_SAVE, HistoryFile().c_str());
  }

 private:
  static Editor& Of(EditLine* line) {
    void* editor = nullptr;
    el_get(line, EL_CLIENTDATA, &editor);
    return *static_cast<Editor*>(editor);
  }

  std::string HistoryFile() const { return folder_ + "/history"; }

  // Adds what all names that fit have in common, or if that is nothing, shows them.
  unsigned char Complete() {
    const LineInfo* info = el_line(line_.get());
    const char* start = info->cursor;
    while (start > info->buffer && (absl::ascii_isalnum(start[-1]) || start[-1] == '_')) --start;
    const std::string typed(start, info->cursor);
    if (typed.empty()) return el_insertstr(line_.get(), " ") == 0 ? CC_REFRESH : CC_ERROR;
    std::set<std::string> fitting;
    for (const std::vector<std::string>& names :
         {script::FunctionNames(), interpreter_.VariableNames()}) {
      std::copy_if(names.begin(), names.end(), std::inserter(fitting, fitting.end()),
                   [&](const std::string& name) { return name.starts_with(typed); });
    }
    if (fitting.empty()) return CC_ERROR;
    const std::string& first = *fitting.begin();
    const std::string& last = *fitting.rbegin();
    const std::string common(
        first.begin(), std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first);
    if (common != typed)
      return el_insertstr(line_.get(), common.c_str() + typed.size()) == 0 ? CC_REFRESH : CC_ERROR;
    if (fitting.size() > 1) std::printf("\n%s\n", absl::StrJoin(fitting, "  ").c_str());
    return fitting.size() > 1 ? CC_REDISPLAY : CC_NORM;
  }

  Interpreter& interpreter_;
  std::unique_ptr<History, decltype(&history_end)> history_;
  std::unique_ptr<EditLine, decltype(&el_end)> line_;
  std::string folder_;
  HistEvent event_{};
  const char* prompt_ = "";
};

}  // namespace

void RunPrompt(Interpreter& interpreter) {
  std::setlocale(LC_CTYPE, "");  // NOLINT(concurrency-mt-unsafe): no other thread uses the locale.
  std::puts("invcong " INVCONG_VERSION ". Type ? for help, and quit to leave.");
  Editor editor(interpreter);
  std::string text;
  while (!interpreter.has_quit()) {
    ClearInterrupt();
    const std::optional<std::string> line = editor.ReadLine(text.empty() ? "invcong> " : "> ");
    if (!line) {
      std::puts("");
      if (CheckInterrupt().ok()) {
        if (!text.empty()) Report("the unfinished statement was not run");
        return;
      }
      text.clear();
      continue;
    }
    text += *line;
    const absl::StatusOr<Source> source = Source::Decode("<prompt>", text);
    if (source.ok() && IsUnfinished(*source, absl::StripAsciiWhitespace(*line).empty())) continue;
    editor.Remember(std::exchange(text, ""));
    std::fflush(stdout);
    const absl::Status status = source.ok() ? interpreter.Run(*source) : source.status();
    if (!status.ok()) Report(CheckInterrupt().ok() ? status.message() : "\ninterrupted");
  }
}

}  // namespace invcong
