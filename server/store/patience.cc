#include "server/store/patience.h"

#include <utility>

#include "absl/strings/str_cat.h"

namespace invcong {
namespace {

// A database that is slower than this, at 4 MB/s, is taken to hang.
constexpr size_t kBytesPerMillisecond = 4096;

}  // namespace

Patience::Patience(Duration bound, Terms terms, const std::atomic<bool>* closing)
    : terms_(std::move(terms)),
      closing_(closing),
      allowance_(bound + Duration(terms_.bytes / kBytesPerMillisecond)),
      spent_at_(Clock::now() + (terms_.pace == Pace::kBrief ? kLockTry : allowance_)) {}

absl::Status Patience::Check() const {
  if (closing_ != nullptr && *closing_) return absl::UnavailableError("the server is stopping");
  return terms_.check ? terms_.check() : absl::OkStatus();
}

absl::Status Patience::GaveUp(absl::string_view waiting_for) {
  return absl::UnavailableError(
      absl::StrCat("the store: gave up waiting for ", waiting_for, " (see --store-seconds)"));
}

}  // namespace invcong
