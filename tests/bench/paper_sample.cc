// The four experiments in the appendix of the paper, on its kind of sample: 1 to n random
// generators of degree n, for n from 5 to 9, and 1 to 5 random pairs. Each time is in seconds from
// the generators, in the core alone. It prints one line for each problem, separated by tabs: the
// size, the four times, the number of classes, and the generators and pairs for GAP.

#include <algorithm>
#include <chrono>
#include <iostream>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/congruence/classes.h"
#include "core/congruence/special.h"
#include "core/kinds/kinds.h"

namespace invcong {
namespace {

constexpr int kProblemsForEachDegree = 40;

void AppendForGap(std::string* out, const Literal& x) {
  const auto& map = std::get<PartialPerm>(x);
  absl::StrAppend(out, "PartialPerm([", absl::StrJoin(map.domain, ","), "],[",
                  absl::StrJoin(map.images, ","), "])");
}

// The least of several runs.
template <typename Work>
double Seconds(Work work) {
  std::chrono::duration<double> best = std::chrono::hours(1);
  for (int run = 0; run < 9; ++run) {
    const auto start = std::chrono::steady_clock::now();
    [[maybe_unused]] const auto result = work();
    best = std::min<std::chrono::duration<double>>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

// As GAP's RandomPartialPerm: each point in turn gets a random image, unless that is taken.
Generators RandomGenerators(uint32_t degree, std::mt19937_64& random) {
  Generators generators;
  for (uint64_t count = 1 + random() % degree; count > 0; --count) {
    std::vector<uint32_t> images;
    while (images.size() < degree) {
      const uint32_t image = 1 + random() % degree;
      images.push_back(std::count(images.begin(), images.end(), image) == 0 ? image : 0);
    }
    generators.elements.emplace_back(PartialPerm::FromImages(images).value());
  }
  return generators;
}

void RunProblem(uint32_t degree, std::mt19937_64& random) {
  Progress progress;
  const Generators generators = RandomGenerators(degree, random);
  const auto build = [&] { return GenerateSemigroup(generators, progress).value(); };
  const SemigroupPtr semigroup = build();
  const ElementSet all = AllElements(semigroup, progress).value();
  const auto pick = [&] { return *ElementSet::Cursor(all, random() % all.size().get_ui()).Next(); };
  std::vector<Pair> pairs(1 + random() % 5);
  std::vector<std::string> written;
  for (Pair& pair : pairs) {
    pair = {pick(), pick()};
    const std::vector<Literal> both = {semigroup->kind().Decode(pair.a),
                                       semigroup->kind().Decode(pair.b)};
    written.push_back(absl::StrCat("[", absl::StrJoin(both, ",", AppendForGap), "]"));
  }
  const auto generate = [&] { return Congruence::Generate(build(), pairs, progress).value(); };
  const double trace = Seconds([&] {
    const SemigroupPtr s = build();
    return Trace::Generate(*s, PairLoops(*s, pairs), progress).value().num_classes();
  });
  const double kernel =
      Seconds([&] { return Classes::Of(generate(), progress).value()->Kernel(progress); });
  const double classes = Seconds(generate);
  const double separating =
      Seconds([&] { return MaximumIdempotentSeparatingCongruence(build(), progress); });
  std::cout << absl::StrJoin(std::tuple(all.size().get_str(), trace, kernel, classes, separating,
                                        generate()->num_classes().get_str(),
                                        absl::StrJoin(generators.elements, ",", AppendForGap),
                                        absl::StrJoin(written, ",")),
                             "\t")
            << '\n';
}

}  // namespace
}  // namespace invcong

int main() {
  std::mt19937_64 random(1);
  for (uint32_t degree = 5; degree <= 9; ++degree) {
    for (int i = 0; i < invcong::kProblemsForEachDegree; ++i) invcong::RunProblem(degree, random);
  }
}
