#include "core/congruence/kernel_trace.h"

#include <memory>
#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "core/semigroup/generating_set.h"

namespace invcong {
namespace {

using Visit = absl::FunctionRef<absl::Status(const Element&)>;

template <typename... Parts>
absl::Status Refuse(const Parts&... parts) {
  return Refusal(Reason::kNotACongruencePair, absl::StrCat("not a congruence pair: ", parts...));
}

// Requires that they can be listed.
absl::Status ForEachIdempotent(const Semigroup& semigroup,
                               absl::FunctionRef<absl::Status(const IdempotentId&)> visit,
                               Progress& progress) {
  for (const DClassId d : semigroup.d_class_ids()) {
    RETURN_IF_ERROR(ForEachMember(semigroup, d, visit, progress));
    RETURN_IF_ERROR(progress.Advance(semigroup.d_class(d).num_idempotents().get_ui()));
  }
  return absl::OkStatus();
}

// A full, normal inverse subsemigroup.
class Kernel {
 public:
  virtual ~Kernel() = default;
  virtual bool Contains(const Element& s) const = 0;

  // Members that with their conjugates and the idempotents generate it by rank-keeping products.
  virtual absl::Status ForEachGenerator(Visit visit, Progress& progress) const = 0;

  // Its part of the group of `d`.
  virtual absl::StatusOr<GroupPtr> GroupAt(DClassId d, Progress& progress) const = 0;
};

class KernelOfCongruence final : public Kernel {
 public:
  explicit KernelOfCongruence(ClassesPtr classes) : classes_(std::move(classes)) {}

  bool Contains(const Element& s) const override {
    return classes_->congruence().KernelContains(s);
  }

  absl::Status ForEachGenerator(Visit visit, Progress& progress) const override {
    const Semigroup& semigroup = classes_->congruence().semigroup();
    MemoryLease lease = progress.NewLease();
    RETURN_IF_ERROR(lease.Grow(semigroup.table().NumberingBytes()));
    MemberWalk walk(semigroup);
    BigInt place;
    BigInt end;
    for (const DClassId d : semigroup.d_class_ids()) {
      const Sheet sheet = classes_->KernelSheet(d);
      for (const Perm& g : sheet.group()->generators()) {
        RETURN_IF_ERROR(visit(semigroup.GroupElement(d, g)));
      }
      if (sheet.is_diagonal()) continue;
      for (size_t square = 0; square < sheet.num_rectangles(); ++square) {
        const Side side = sheet.rectangle(square).rows;
        side.Measure(end);
        place = 0;
        const IdempotentId e = side.At(place, walk);
        while (++place < end) {
          RETURN_IF_ERROR(progress.Check());
          RETURN_IF_ERROR(visit(sheet.MemberOfCell(e, side.At(place, walk))));
        }
      }
    }
    return absl::OkStatus();
  }

  absl::StatusOr<GroupPtr> GroupAt(DClassId d, Progress& /*progress*/) const override {
    return classes_->KernelSheet(d).group();
  }

 private:
  ClassesPtr classes_;
};

// A semigroup T with a kind of its own, perhaps on other points, seen from inside S.
class Subsemigroup final : public Kernel {
 public:
  Subsemigroup(const Semigroup& outer, const Semigroup& inner) : outer_(outer), inner_(inner) {}

  // Nothing else may be called unless this passes.
  absl::Status Validate(Progress& progress) const {
    ASSIGN_OR_RETURN(const GeneratingSet own, FindGenerators(inner_, true, progress));
    ASSIGN_OR_RETURN(const GeneratingSet all, FindGenerators(outer_, true, progress));
    for (const Element& x : own.elements) {
      if (!outer_.Member(inner_.kind().Decode(x))) {
        return Refuse("the kernel is not a subsemigroup: its generator ", inner_.kind().Format(x),
                      " is not in the semigroup");
      }
    }
    const auto is_member = [&](const IdempotentId& e) {
      const Element idempotent = outer_.Idempotent(e);
      if (Contains(idempotent)) return absl::OkStatus();
      return Refuse("the kernel is not full: it lacks the idempotent ",
                    outer_.kind().Format(idempotent));
    };
    RETURN_IF_ERROR(ForEachIdempotent(outer_, is_member, progress));
    for (const DClassId d : inner_.d_class_ids()) {
      for (const Element& x : all.elements) RETURN_IF_ERROR(CheckNormal(d, x, progress));
    }
    return absl::OkStatus();
  }

  bool Contains(const Element& s) const override {
    return inner_.Member(outer_.kind().Decode(s)).has_value();
  }

  absl::Status ForEachGenerator(Visit visit, Progress& progress) const override {
    return ForEachIdempotent(
        inner_,
        [&](const IdempotentId& e) {
          if (!e.is_base()) return visit(Lift(inner_.Multiplier(e)));
          for (const Element& g : GroupGenerators(e)) RETURN_IF_ERROR(visit(g));
          return absl::OkStatus();
        },
        progress);
  }

  absl::StatusOr<GroupPtr> GroupAt(DClassId d, Progress& progress) const override {
    const Element base =
        inner_.kind().Encode(outer_.kind().Decode(outer_.Idempotent(BaseOf(d)))).value();
    std::vector<Perm> generators;
    for (const Element& g : GroupGenerators(inner_.table().LeftIdempotent(base).value())) {
      generators.push_back(outer_.Locate(g).value().g);
    }
    return GenerateSubgroup(*outer_.group(d), generators, progress);
  }

 private:
  Element Lift(const Element& t) const {
    return outer_.kind().Encode(inner_.kind().Decode(t)).value();
  }

  // Of the group of T at its idempotent `e`, as elements of S.
  std::vector<Element> GroupGenerators(const IdempotentId& e) const {
    std::vector<Element> generators;
    for (const Perm& g : inner_.group(e.d_class)->generators()) {
      generators.push_back(Lift(inner_.ElementAt({.left = e, .g = g, .right = e})));
    }
    return generators;
  }

  // As T is full, x^-1 t x is also the conjugate of a member between idempotents below x x^-1. On
  // those, conjugation respects products, so the generators of that groupoid are enough to try.
  absl::Status CheckNormal(DClassId d, const Element& x, Progress& progress) const {
    const Kind& kind = outer_.kind();
    const Element inverse = kind.Inverse(x);
    const Element domain = kind.Product(x, inverse);
    std::optional<Element> from_first;
    const auto check_at = [&](const IdempotentId& e) {
      const Element t = Lift(inner_.Multiplier(e));
      if (kind.Product(t, domain) != t) return absl::OkStatus();
      const std::vector<Element> arrows =
          from_first ? std::vector{kind.Product(*from_first, t)} : GroupGenerators(e);
      if (!from_first) from_first = kind.Inverse(t);
      for (const Element& a : arrows) {
        if (Contains(kind.Product(kind.Product(inverse, a), x))) continue;
        return Refuse("the kernel is not normal: it contains a = ", kind.Format(a),
                      " but not x^-1 a x for x = ", kind.Format(x));
      }
      return absl::OkStatus();
    };
    return ForEachMember(inner_, d, check_at, progress);
  }

  const Semigroup& outer_;
  const Semigroup& inner_;
};

// For each idempotent, a member of least rank of its block.
absl::StatusOr<absl::flat_hash_map<IdempotentId, IdempotentId>> LowestInBlock(
    const Semigroup& semigroup, const std::vector<std::vector<Element>>& blocks,
    Progress& progress) {
  const Kind& kind = semigroup.kind();
  absl::flat_hash_map<IdempotentId, size_t> block_of;
  std::vector<IdempotentId> lowest(blocks.size());
  for (size_t i = 0; i < blocks.size(); ++i) {
    for (const Element& s : blocks[i]) {
      if (kind.Product(s, s) != s) {
        return Refuse("the trace contains ", kind.Format(s), ", which is not an idempotent");
      }
      const IdempotentId e = semigroup.table().LeftIdempotent(s).value();
      if (block_of.try_emplace(e, i).first->second != i) {
        return Refuse("the trace is not a partition: ", kind.Format(s), " is in two blocks");
      }
      if (e.d_class >= lowest[i].d_class) lowest[i] = e;
    }
  }
  absl::flat_hash_map<IdempotentId, IdempotentId> result;
  const auto append = [&](const IdempotentId& e) {
    const auto block = block_of.find(e);
    if (block == block_of.end()) {
      return Refuse("the trace is not a partition of the idempotents: ",
                    kind.Format(semigroup.Idempotent(e)), " is in no block");
    }
    result.emplace(e, lowest[block->second]);
    return absl::OkStatus();
  };
  RETURN_IF_ERROR(ForEachIdempotent(semigroup, append, progress));
  return result;
}

// A partition is a normal congruence exactly when its quotient word graph is deterministic.
absl::StatusOr<Trace> TraceFromBlocks(const Semigroup& semigroup,
                                      const std::vector<std::vector<Element>>& blocks,
                                      Progress& progress) {
  ASSIGN_OR_RETURN(const auto lowest, LowestInBlock(semigroup, blocks, progress));
  const auto block = [&](const IdempotentId& e) { return lowest.at(e); };
  ASSIGN_OR_RETURN(const GeneratingSet letters, FindGenerators(semigroup, true, progress));
  const auto has_matching_edges = [&](const IdempotentId& e) {
    for (const Element& x : letters.elements) {
      const IdempotentTable& table = semigroup.table();
      if (block(table.Conjugate(e, x)) == block(table.Conjugate(block(e), x))) continue;
      const Kind& kind = semigroup.kind();
      return Refuse("the trace is not a normal congruence: it relates e = ",
                    kind.Format(semigroup.Idempotent(e)),
                    " and f = ", kind.Format(semigroup.Idempotent(block(e))),
                    " but not x^-1 e x and x^-1 f x for x = ", kind.Format(x));
    }
    return absl::OkStatus();
  };
  RETURN_IF_ERROR(ForEachIdempotent(semigroup, has_matching_edges, progress));
  return Trace::FromSteps(
      semigroup, [&](DClassId d) -> absl::StatusOr<IdempotentId> { return block(BaseOf(d)); },
      progress);
}

absl::StatusOr<Trace> MakeTrace(const Semigroup& semigroup, const TraceSource& source,
                                Progress& progress) {
  const auto* rho = std::get_if<CongruencePtr>(&source);
  if (rho == nullptr) return TraceFromBlocks(semigroup, std::get<0>(source), progress);
  return Trace::FromSteps(
      semigroup,
      [&](DClassId d) -> absl::StatusOr<IdempotentId> { return (*rho)->trace().LeastOfBase(d); },
      progress);
}

absl::StatusOr<std::unique_ptr<Kernel>> MakeKernel(const Semigroup& semigroup,
                                                   const KernelSource& source, Progress& progress) {
  if (const auto* classes = std::get_if<ClassesPtr>(&source)) {
    return std::make_unique<KernelOfCongruence>(*classes);
  }
  auto kernel = std::make_unique<Subsemigroup>(semigroup, *std::get<SemigroupPtr>(source));
  RETURN_IF_ERROR(kernel->Validate(progress));
  return kernel;
}

// The congruence that the kernel comes from, if it has the trace too. Otherwise null.
CongruencePtr WithBoth(const KernelSource& kernel, const TraceSource& trace) {
  const auto* classes = std::get_if<ClassesPtr>(&kernel);
  const auto* sigma = std::get_if<CongruencePtr>(&trace);
  if (classes == nullptr || sigma == nullptr) return nullptr;
  const CongruencePtr& rho = (*classes)->shared_congruence();
  return rho->least_d_classes() == (*sigma)->least_d_classes() ? rho : nullptr;
}

}  // namespace

absl::StatusOr<CongruencePtr> FromKernelAndTrace(const SemigroupPtr& semigroup,
                                                 const KernelSource& kernel,
                                                 const TraceSource& trace, Progress& progress) {
  const Kind& kind = semigroup->kind();
  const IdempotentTable& table = semigroup->table();
  progress.Begin(Phase::kTrace, 0);
  if (CongruencePtr rho = WithBoth(kernel, trace)) return rho;
  RETURN_IF_ERROR(
      CheckListable(*semigroup, semigroup->num_idempotents(), "checking a kernel and a trace"));
  ASSIGN_OR_RETURN(const std::unique_ptr<Kernel> wanted, MakeKernel(*semigroup, kernel, progress));
  ASSIGN_OR_RETURN(Trace tau, MakeTrace(*semigroup, trace, progress));

  const auto satisfies_cp2 = [&](const Element& a) {
    if (tau.Least(table.LeftIdempotent(a).value()) == tau.Least(table.RightIdempotent(a).value())) {
      return absl::OkStatus();
    }
    return Refuse("CP2 fails: the kernel contains a = ", kind.Format(a),
                  " but the trace does not relate a a^-1 and a^-1 a");
  };
  RETURN_IF_ERROR(wanted->ForEachGenerator(satisfies_cp2, progress));

  // What holds so far makes this a congruence whose kernel contains the one wanted. CP1 says that
  // it contains no more.
  ASSIGN_OR_RETURN(CongruencePtr rho,
                   Congruence::FromParts(
                       semigroup, std::move(tau),
                       [&](DClassId d) { return wanted->GroupAt(d, progress); }, progress));
  ASSIGN_OR_RETURN(const ClassesPtr classes, Classes::Of(rho, progress));
  const auto satisfies_cp1 = [&](const Element& a) {
    if (wanted->Contains(a)) return absl::OkStatus();
    return Refuse("CP1 fails: the kernel lacks a = ", kind.Format(a),
                  " although it contains a e and the trace relates e to a^-1 a, for e = ",
                  kind.Format(semigroup->Idempotent(rho->Descend(a).right)));
  };
  RETURN_IF_ERROR(KernelOfCongruence(classes).ForEachGenerator(satisfies_cp1, progress));
  return rho;
}

}  // namespace invcong
