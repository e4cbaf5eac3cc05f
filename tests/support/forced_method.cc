// A program that is linked with this finds all idempotents by the method that TEST_METHOD names:
// "listing" or "covers".

#include <cstdlib>

#include "absl/strings/string_view.h"
#include "core/semigroup/choice/method_choice.h"

namespace invcong::testing {
namespace {

[[maybe_unused]] const bool kIsMethodForced = [] {
  const char* name = std::getenv("TEST_METHOD");  // NOLINT(concurrency-mt-unsafe): before main.
  if (name == nullptr) return false;
  const bool covers = absl::string_view(name) == "covers";
  if (!covers && absl::string_view(name) != "listing") std::abort();
  ForceMethod(covers ? Method::kCovers : Method::kListing);
  return true;
}();

}  // namespace
}  // namespace invcong::testing
