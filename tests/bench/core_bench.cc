// Google Benchmark cases for the kernels and for each phase, on one thread.

#include <benchmark/benchmark.h>

#include <cstdint>
#include <vector>

#include "core/congruence/classes.h"
#include "core/congruence/operations.h"
#include "core/congruence/special.h"
#include "core/element/shuffle.h"
#include "core/kinds/families.h"
#include "core/lattice/lattice.h"
#include "core/semigroup/choice/method_choice.h"

namespace invcong {
namespace {

SemigroupPtr Build(Family family, int64_t degree, Method method = Method::kListing) {
  ForceMethod(method);
  Progress progress;
  return GenerateSemigroup(GeneratorsOfFamily(family, degree).value(), progress).value();
}

// On the symmetric inverse monoid: collapses the ranks below `rank`, and the alternating groups at
// it.
std::vector<Pair> PairsAt(const Semigroup& semigroup, size_t rank) {
  const auto d = static_cast<DClassId>(Index(semigroup.bottom()) - rank);
  Perm three_cycle = semigroup.IdentityPerm(d);
  for (Point point = 0; point < 3; ++point) three_cycle.Set(point, (point + 1) % 3);
  return {{semigroup.Idempotent(BaseOf(d)), semigroup.GroupElement(d, three_cycle)}};
}

struct Example {
  Progress progress;
  SemigroupPtr semigroup = Build(Family::kSymmetric, 18);
  std::vector<Pair> pairs = PairsAt(*semigroup, 9);
  CongruencePtr rho = Congruence::Generate(semigroup, pairs, progress).value();
};

template <typename Work>
void Time(benchmark::State& state, Work work) {
  while (state.KeepRunning()) benchmark::DoNotOptimize(work());
}

void Shuffle(benchmark::State& state) {
  const auto set = static_cast<InstructionSet>(state.range(1));
  if (set > BestInstructionSet())
    return state.SkipWithError("the processor lacks these instructions");
  const ShuffleKernel kernel = ShuffleFor(state.range(0), set);
  Perm a(state.range(0));
  const Perm b(state.range(0));
  Time(state, [&] {
    kernel(a.bytes(), b.bytes(), a.bytes(), a.degree());
    return a.bytes();
  });
}
BENCHMARK(Shuffle)
    ->ArgsProduct({{16, 32, 64, 128, 256, 1024}, {0, 1, 2, 3}})
    ->ArgNames({"degree", "set"});

void Sift(benchmark::State& state) {
  const Example example;
  const PermGroup& group = *example.semigroup->group(DClassId{0});
  TransversalWalk walk(group, nullptr);
  walk.Seek(group.Order() / 3 * 2 - 12345);
  Time(state, [&] { return group.Contains(walk.current()); });
}
BENCHMARK(Sift);

void Structure(benchmark::State& state) {
  Time(state, [&] { return Build(static_cast<Family>(state.range(0)), state.range(1)); });
}
BENCHMARK(Structure)->Args({0, 8})->Args({0, 18})->Args({1, 16})->Args({5, 10})->ArgNames(
    {"family", "degree"});

void StructureByCovers(benchmark::State& state) {
  Time(state,
       [&] { return Build(static_cast<Family>(state.range(0)), state.range(1), Method::kCovers); });
}
BENCHMARK(StructureByCovers)
    ->Args({0, 18})
    ->Args({0, 100})
    ->Args({1, 64})
    ->Args({5, 20})
    ->ArgNames({"family", "degree"});

void TracePhase(benchmark::State& state) {
  Example example;
  const PairLoops loops(*example.semigroup, example.pairs);
  Time(state, [&] { return Trace::Generate(*example.semigroup, loops, example.progress); });
}
BENCHMARK(TracePhase);

void TraceAndGroups(benchmark::State& state) {
  Example example;
  Time(state,
       [&] { return Congruence::Generate(example.semigroup, example.pairs, example.progress); });
}
BENCHMARK(TraceAndGroups);

void KernelPhase(benchmark::State& state) {
  Example example;
  Time(state, [&] { return Classes::Of(example.rho, example.progress); });
}
BENCHMARK(KernelPhase);

void MeetWithSeparating(benchmark::State& state) {
  Example example;
  Time(state, [&] {
    return Meet(*example.rho,
                *MaximumIdempotentSeparatingCongruence(example.semigroup, example.progress).value(),
                example.progress);
  });
}
BENCHMARK(MeetWithSeparating);

void NextElement(benchmark::State& state) {
  Example example;
  const ElementSet all = AllElements(example.semigroup, example.progress).value();
  ElementSet::Cursor cursor(all, all.size() / 2);
  Time(state, [&] { return cursor.Next(); });
}
BENCHMARK(NextElement);

void WholeLattice(benchmark::State& state) {
  const SemigroupPtr semigroup = Build(Family::kSymmetric, 14);
  Progress progress;
  Time(state, [&] { return Lattice::All(semigroup, kMaxCongruences, progress); });
}
BENCHMARK(WholeLattice);

}  // namespace
}  // namespace invcong
