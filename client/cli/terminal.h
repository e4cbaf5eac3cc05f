// Messages and progress on standard error, and Ctrl-C.

#ifndef CLIENT_CLI_TERMINAL_H_
#define CLIENT_CLI_TERMINAL_H_

#include <string>

#include "absl/status/status.h"
#include "absl/strings/string_view.h"
#include "invcong/v1/sessions.pb.h"

namespace invcong {

// From now on Ctrl-C sets a flag and interrupts system calls, and a closed pipe is an error.
void CatchSignals();

// CANCELLED while the flag is set.
absl::Status CheckInterrupt();
void ClearInterrupt();

// On standard error; the first line is in bold where that is a terminal and NO_COLOR is not set.
void Report(absl::string_view message);

// One line for a job, such as "congruence: trace [#####-----] 50%, 12 MiB, 3.1 s".
std::string DescribeProgress(const v1::Job& job);

// Draws over the last such line on standard error. Empty text clears it.
bool CanShowProgress();
void ShowProgress(absl::string_view text);

}  // namespace invcong

#endif  // CLIENT_CLI_TERMINAL_H_
