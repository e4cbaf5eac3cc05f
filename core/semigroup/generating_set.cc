#include "core/semigroup/generating_set.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "core/semigroup/member_walk.h"

namespace invcong {
namespace {

absl::Status TooManyGenerators() {
  return absl::ResourceExhaustedError(absl::StrCat(
      "the semigroup needs more than ", kMaxFoundGenerators, " generators, which is the limit"));
}

// In each D-class, the generators so far give a graph on the idempotents and a subgroup. It adds
// what connects the one and completes the other.
class GeneratorSearch {
 public:
  GeneratorSearch(const Semigroup& semigroup, Progress& progress)
      : semigroup_(semigroup),
        table_(semigroup.table()),
        progress_(progress),
        walk_(semigroup),
        is_reached_(semigroup.num_d_classes()),
        found_({.elements = {}, .lease = progress.NewLease()}) {}

  absl::StatusOr<GeneratingSet> Run() && {
    if (semigroup_.d_class(DClassId{0}).num_idempotents() > kMaxFoundGenerators) {
      return TooManyGenerators();
    }
    RETURN_IF_ERROR(CheckListable(semigroup_, semigroup_.num_idempotents(), "finding generators"));
    MemoryLease lease = progress_.NewLease();
    RETURN_IF_ERROR(lease.Grow(table_.NumberingBytes()));
    for (const DClassId d : semigroup_.d_class_ids()) {
      const size_t before = letters_.size();
      RETURN_IF_ERROR(Complete(d));
      if (letters_.size() == before && !is_reached_[Index(d)]) {
        RETURN_IF_ERROR(Add(semigroup_.Idempotent(BaseOf(d))));
      }
      const auto mark_below = [&](const IdempotentId& e) {
        for (const Edge& x : letters_) {
          RETURN_IF_ERROR(progress_.Check());
          if (!table_.Below(e, x.domain))
            is_reached_[Index(table_.Conjugate(e, x.s).d_class)] = true;
        }
        return absl::OkStatus();
      };
      while (unreached_ < is_reached_.size() &&
             (unreached_ <= Index(d) || is_reached_[unreached_])) {
        ++unreached_;
      }
      if (unreached_ < is_reached_.size()) {
        RETURN_IF_ERROR(ForEachMember(semigroup_, d, mark_below, progress_));
      }
    }
    return std::move(found_);
  }

 private:
  struct Edge {
    Element s;
    IdempotentId domain;
  };

  absl::Status Add(const Element& s) {
    if (found_.elements.size() == kMaxFoundGenerators) return TooManyGenerators();
    RETURN_IF_ERROR(
        found_.lease.Grow(6 * (sizeof(Edge) + semigroup_.BytesPerId()) + 3 * s.num_bytes()));
    found_.elements.push_back(s);
    letters_.push_back({s, table_.LeftIdempotent(s).value()});
    Element inverse = semigroup_.kind().Inverse(s);
    if (inverse != s) letters_.push_back({std::move(inverse), table_.RightIdempotent(s).value()});
    return absl::OkStatus();
  }

  absl::Status Complete(DClassId d) {
    const PermGroup& group = *semigroup_.group(d);
    const size_t size = semigroup_.d_class(d).num_idempotents().get_ui();
    const size_t num_higher = letters_.size();
    Perm loop = semigroup_.IdentityPerm(d);
    MemoryLease lease = progress_.NewLease();
    RETURN_IF_ERROR(lease.Grow(size * (sizeof(Perm) + loop.num_bytes() + sizeof(uint32_t))));
    std::vector<Perm> ways(size, loop);  // ways[e] t_e is generated, once e is seen.
    std::vector<bool> seen(size);
    PermGroup generated = PermGroup::SubgroupOf(group);
    for (uint32_t root = 0; root < size; ++root) {
      if (seen[root]) continue;
      seen[root] = true;
      if (root != 0) RETURN_IF_ERROR(Add(semigroup_.Multiplier(walk_.At(d, root))));
      for (std::vector<uint32_t> pending = {root}; !pending.empty();) {
        const uint32_t from = pending.back();
        pending.pop_back();
        const IdempotentId e = walk_.At(d, from);
        for (const Edge& x : absl::MakeConstSpan(letters_).first(num_higher)) {
          RETURN_IF_ERROR(progress_.Check());
          if (!table_.Below(e, x.domain)) continue;
          const IdempotentId f = table_.Conjugate(e, x.s);
          const uint32_t to = walk_.NumberOf(f);
          if (seen[to] && group.IsExhaustedBy(generated)) continue;
          table_.GroupPart(e, x.s, f, loop);
          if (seen[to]) {
            RETURN_IF_ERROR(generated.Add(ways[from] * loop * ways[to].Inverse(), progress_));
          } else {
            seen[to] = true;
            ways[to] = ways[from] * loop;
            pending.push_back(to);
          }
        }
      }
    }
    for (const Perm& g : group.generators()) {
      if (generated.Contains(g)) continue;
      RETURN_IF_ERROR(generated.Add(g, progress_));
      RETURN_IF_ERROR(Add(semigroup_.GroupElement(d, g)));
    }
    return absl::OkStatus();
  }

  const Semigroup& semigroup_;
  const IdempotentTable& table_;
  Progress& progress_;
  MemberWalk walk_;
  std::vector<Edge> letters_;     // The generators and their inverses.
  std::vector<bool> is_reached_;  // Whether higher D-classes generate an idempotent of each.
  size_t unreached_ = 0;          // The first of those still to come that is not.
  GeneratingSet found_;
};

}  // namespace

absl::StatusOr<GeneratingSet> FindGenerators(const Semigroup& semigroup, bool with_inverses,
                                             Progress& progress) {
  const Alphabet& letters = semigroup.letters();
  if (letters.size() == 0) {
    ASSIGN_OR_RETURN(GeneratingSet found, GeneratorSearch(semigroup, progress).Run());
    for (size_t i = 0, count = found.elements.size(); with_inverses && i < count; ++i) {
      Element inverse = semigroup.kind().Inverse(found.elements[i]);
      if (inverse != found.elements[i]) found.elements.push_back(std::move(inverse));
    }
    return found;
  }
  GeneratingSet given = {.elements = {}, .lease = progress.NewLease()};
  RETURN_IF_ERROR(
      given.lease.Grow(letters.size() * (2 * sizeof(Element) + letters[0].num_bytes())));
  for (size_t i = 0; i < letters.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    if (with_inverses || i <= letters.inverse(i)) given.elements.push_back(letters[i]);
  }
  return given;
}

}  // namespace invcong
