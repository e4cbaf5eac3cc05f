#include "core/group/normal_complements.h"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "common/status_macros.h"
#include "core/group/homomorphism.h"
#include "core/group/normal_closure.h"

namespace invcong {
namespace {

// Over the integers modulo a prime, which may be as large as the degree.
using Residues = std::vector<uint64_t>;
using ResidueRows = std::vector<Residues>;

void AddMultiple(Residues& sum, uint64_t factor, const Residues& row, uint32_t p) {
  if (factor == 0) return;
  for (size_t i = 0; i < sum.size(); ++i) sum[i] = (sum[i] + factor * row[i]) % p;
}

// Linear equations in reduced echelon form. A row has the coefficients and then the constant.
class Equations {
 public:
  Equations(size_t unknowns, uint32_t p) : unknowns_(unknowns), p_(p) {}

  // False if it contradicts the others.
  bool Add(Residues row) {
    for (const auto& [pivot, known] : rows_) AddMultiple(row, Negative(row[pivot]), known, p_);
    size_t pivot = 0;
    while (pivot < unknowns_ && row[pivot] == 0) ++pivot;
    if (pivot == unknowns_) return row.back() == 0;
    uint64_t inverse = 1;
    while (inverse * row[pivot] % p_ != 1) ++inverse;
    for (uint64_t& entry : row) entry = entry * inverse % p_;
    for (auto& [unused, known] : rows_) AddMultiple(known, Negative(known[pivot]), row, p_);
    rows_[pivot] = std::move(row);
    return true;
  }

  Residues Solution() const {
    Residues solution(unknowns_);
    for (const auto& [pivot, row] : rows_) solution[pivot] = row.back();
    return solution;
  }

  // A basis of the differences of solutions.
  ResidueRows Directions() const {
    ResidueRows directions;
    for (size_t free = 0; free < unknowns_; ++free) {
      if (rows_.contains(free)) continue;
      Residues& direction = directions.emplace_back(unknowns_);
      direction[free] = 1;
      for (const auto& [pivot, row] : rows_) direction[pivot] = Negative(row[free]);
    }
    return directions;
  }

 private:
  uint64_t Negative(uint64_t a) const { return (p_ - a) % p_; }

  size_t unknowns_;
  uint32_t p_;
  std::map<size_t, Residues> rows_;
};

// The product of the powers of the first members of `basis`.
Perm Combination(absl::Span<const Perm> basis, const Residues& exponents) {
  Perm product(basis[0].degree());
  for (size_t i = 0; i < exponents.size(); ++i) product = product * PowerOf(basis[i], exponents[i]);
  return product;
}

// Coordinates in an elementary abelian section, as preimages in a product of disjoint p-cycles.
class SectionCoordinates {
 public:
  static absl::StatusOr<SectionCoordinates> In(absl::Span<const Perm> basis,
                                               const PermGroup& modulo, uint32_t p,
                                               Progress& progress) {
    auto cycles = std::make_shared<PermGroup>(basis.size() * p);
    for (size_t i = 0; i < basis.size(); ++i) {
      Perm cycle(cycles->degree());
      for (Point step = 0; step < p; ++step) cycle.Set(i * p + step, i * p + (step + 1) % p);
      RETURN_IF_ERROR(cycles->Add(cycle, progress));
    }
    std::vector<Perm> images;
    for (const Perm& g : cycles->generators()) images.push_back(Combination(basis, Turns(g, p)));
    ASSIGN_OR_RETURN(Homomorphism map, Homomorphism::Make(cycles, images, modulo, progress));
    return SectionCoordinates(std::move(map), cycles->degree(), p);
  }

  Residues Of(const Perm& g) {
    map_.Preimage(g, preimage_, scratch_);
    return Turns(preimage_, p_);
  }

 private:
  SectionCoordinates(Homomorphism map, size_t degree, uint32_t p)
      : map_(std::move(map)), preimage_(degree), p_(p) {}

  static Residues Turns(const Perm& g, uint32_t p) {
    Residues turns(g.degree() / p);
    for (size_t i = 0; i < turns.size(); ++i) turns[i] = g[i * p] - i * p;
    return turns;
  }

  Homomorphism map_;
  Perm preimage_;
  Perm scratch_;
  uint32_t p_;
};

// S/T is abelian of exponent p, so T contains R = L[S, S]S^p. The T are then the kernels of the
// maps of G-modules from S/R to K/L that are the identity on K/L. Such a map is given by the image
// u of x, and each relation between conjugates of x is a linear condition on u.
class AbelianComplements {
 public:
  AbelianComplements(const PermGroup& group, const ChiefFactor& factor, const Perm& x,
                     Progress& progress)
      : group_(group),
        factor_(factor),
        p_(factor.prime),
        x_(x),
        progress_(progress),
        lease_(progress.NewLease()) {}

  absl::StatusOr<NormalComplements> Find() {
    for (const Perm& k : factor_.upper->generators()) {
      if (!factor_.lower->Contains(Commutator(x_, k))) return NormalComplements();
    }
    ASSIGN_OR_RETURN(const GroupPtr residual, Residual());
    if (residual->ContainsAll(factor_.upper->generators())) return NormalComplements();
    RETURN_IF_ERROR(Spin(*residual));
    ASSIGN_OR_RETURN(SectionCoordinates coordinates,
                     SectionCoordinates::In(basis_, *residual, p_, progress_));
    Equations equations(dimension_, p_);
    ASSIGN_OR_RETURN(const bool solvable, AddRelations(coordinates, equations));
    if (!solvable) return NormalComplements();
    NormalComplements complements = {
        .first = x_ * Combination(basis_, equations.Solution()).Inverse(), .steps = {}};
    for (const Residues& direction : equations.Directions()) {
      complements.steps.push_back(Combination(basis_, direction));
    }
    return complements;
  }

 private:
  // x itself comes first. Each of the others is a conjugate of a member of the basis.
  struct Conjugate {
    Perm element;
    size_t source = 0;  // Counted from the first member outside K.
    size_t generator = 0;
    bool is_in_basis = false;
  };

  absl::StatusOr<GroupPtr> Residual() {
    ASSIGN_OR_RETURN(const auto whole,
                     NormalClosureOver(group_, factor_.upper->generators(), {x_}, progress_));
    std::vector<Perm> relators = {PowerOf(x_, p_)};
    for (const Perm& s : whole->generators()) relators.push_back(Commutator(x_, s));
    return NormalClosureOver(group_, factor_.lower->generators(), relators, progress_);
  }

  // Finds a basis of S/R: one of K/L, and then conjugates of x.
  absl::Status Spin(const PermGroup& residual) {
    PermGroup span = PermGroup::SubgroupOf(group_);
    RETURN_IF_ERROR(span.AddAll(residual.generators(), progress_));
    for (const Perm& k : factor_.upper->generators()) {
      if (!span.Contains(k)) basis_.push_back(k);
      RETURN_IF_ERROR(span.Add(k, progress_));
    }
    dimension_ = basis_.size();
    conjugates_.push_back({.element = x_});
    for (size_t next = 0; next < conjugates_.size(); ++next) {
      RETURN_IF_ERROR(progress_.Check());
      RETURN_IF_ERROR(lease_.Grow(2 * (sizeof(Conjugate) + x_.num_bytes())));
      const Perm y = conjugates_[next].element;
      if (span.Contains(y)) continue;
      RETURN_IF_ERROR(span.Add(y, progress_));
      conjugates_[next].is_in_basis = true;
      for (size_t i = 0; i < group_.generators().size(); ++i) {
        const Perm& g = group_.generators()[i];
        conjugates_.push_back(
            {.element = g.Inverse() * y * g, .source = basis_.size() - dimension_, .generator = i});
      }
      basis_.push_back(y);
    }
    return absl::OkStatus();
  }

  // False if there is no solution.
  absl::StatusOr<bool> AddRelations(SectionCoordinates& coordinates, Equations& equations) {
    const size_t d = dimension_;
    RETURN_IF_ERROR(lease_.Grow((group_.generators().size() + basis_.size() + 3) * d *
                                (sizeof(Residues) + d * sizeof(uint64_t))));
    std::vector<ResidueRows> actions;  // Of the generators on K/L.
    for (const Perm& g : group_.generators()) {
      RETURN_IF_ERROR(progress_.Check());
      ResidueRows& action = actions.emplace_back();
      for (size_t i = 0; i < d; ++i) {
        action.push_back(coordinates.Of(g.Inverse() * basis_[i] * g));
        action.back().resize(d);
      }
    }
    // The image of a conjugate is u times a matrix. These are for the members of the basis.
    std::vector<ResidueRows> matrices;
    for (const Conjugate& y : conjugates_) {
      RETURN_IF_ERROR(progress_.Check());
      ResidueRows matrix(d, Residues(d));
      for (size_t i = 0; i < d; ++i) {
        if (matrices.empty()) matrix[i][i] = 1;
        for (size_t j = 0; j < d && !matrices.empty(); ++j) {
          AddMultiple(matrix[i], matrices[y.source][i][j], actions[y.generator][j], p_);
        }
      }
      if (y.is_in_basis) {
        matrices.push_back(std::move(matrix));
        continue;
      }
      const Residues c = coordinates.Of(y.element);
      for (size_t k = 0; k < matrices.size(); ++k) {
        for (size_t i = 0; i < d; ++i) {
          AddMultiple(matrix[i], (p_ - c[d + k]) % p_, matrices[k][i], p_);
        }
      }
      for (size_t j = 0; j < d; ++j) {
        Residues row(d + 1, c[j]);
        for (size_t i = 0; i < d; ++i) row[i] = matrix[i][j];
        if (!equations.Add(std::move(row))) return false;
      }
    }
    return true;
  }

  const PermGroup& group_;
  const ChiefFactor& factor_;
  const uint32_t p_;
  const Perm& x_;
  Progress& progress_;
  MemoryLease lease_;
  size_t dimension_ = 0;  // Of K/L.
  std::vector<Perm> basis_;
  std::vector<Conjugate> conjugates_;
};

}  // namespace

absl::StatusOr<NormalComplements> FindNormalComplements(const PermGroup& group,
                                                        const ChiefFactor& factor, const Perm& x,
                                                        Progress& progress) {
  if (factor.prime != 0) return AbelianComplements(group, factor, x, progress).Find();
  // K/L has no centre, so T can only be the part of S that centralises it.
  ASSIGN_OR_RETURN(const GroupPtr inner,
                   ProductOfSubgroups(factor.upper, factor.centraliser, progress));
  if (!inner->Contains(x)) return NormalComplements();
  ASSIGN_OR_RETURN(
      const Homomorphism action,
      Homomorphism::Make(factor.upper, factor.upper->generators(), *factor.centraliser, progress));
  Perm k(group.degree());
  Perm scratch;
  action.Preimage(x, k, scratch);
  return NormalComplements{.first = x * k.Inverse(), .steps = {}};
}

}  // namespace invcong
