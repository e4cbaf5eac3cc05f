// The letters of an alphabet that a search works with, which start as none and grow. See
// layered_table.h for what an Action is. Threads may share them between calls of Keep.

#ifndef CORE_SEMIGROUP_LISTING_ACTIVE_LETTERS_H_
#define CORE_SEMIGROUP_LISTING_ACTIVE_LETTERS_H_

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/container/flat_hash_set.h"
#include "absl/status/status.h"
#include "absl/types/span.h"
#include "common/status_macros.h"
#include "core/base/progress.h"
#include "core/semigroup/alphabet.h"
#include "core/semigroup/listing/domain_index.h"

namespace invcong {

// A letter that is not idempotent.
struct Move {
  uint32_t letter;      // As the action numbers it.
  bool before_inverse;  // Whether the letter comes no later than its inverse.
  const uint64_t* domain;
};

template <typename Action>
class ActiveLetters {
 public:
  ActiveLetters(const Kind& kind, const Alphabet& alphabet, Action& action, Progress& progress)
      : kind_(kind),
        alphabet_(alphabet),
        action_(action),
        progress_(progress),
        is_kept_(alphabet.size()),
        move_index_(action, progress),
        domain_index_(action, progress),
        lease_(progress.NewLease()) {}

  // Must be called first.
  absl::Status FindDomains() {
    const size_t words = action_.words();
    RETURN_IF_ERROR(lease_.Grow(alphabet_.size() * (words * sizeof(uint64_t) + kBytesPerLetter)));
    keys_.resize(alphabet_.size() * words);
    for (uint32_t letter = 0; letter < alphabet_.size(); ++letter) {
      RETURN_IF_ERROR(progress_.Check());
      action_.LetterDomain(alphabet_.letter(letter), keys_.data() + letter * words);
      is_idempotent_.push_back(alphabet_.inverse(letter) == letter && IsItsSquare(letter));
    }
    return absl::OkStatus();
  }

  // Of any letter x of the alphabet: the key of x x^-1, and whether that is x.
  const uint64_t* DomainOf(uint32_t letter) const {
    return keys_.data() + letter * action_.words();
  }
  bool IsIdempotent(uint32_t letter) const { return is_idempotent_[letter]; }

  // Makes these letters active, and then their inverses.
  absl::Status Keep(const std::vector<uint32_t>& letters) {
    if (letters.empty()) return absl::OkStatus();
    for (const uint32_t letter : letters) RETURN_IF_ERROR(KeepOne(letter));
    for (const uint32_t letter : letters) RETURN_IF_ERROR(KeepOne(alphabet_.inverse(letter)));
    std::vector<const uint64_t*> of_moves;
    of_moves.reserve(moves_.size());
    for (const Move& move : moves_) of_moves.push_back(move.domain);
    RETURN_IF_ERROR(move_index_.Build(of_moves, progress_));
    return domain_index_.Build(domains_, progress_);
  }

  const std::vector<bool>& is_kept() const { return is_kept_; }
  const std::vector<uint32_t>& kept() const { return kept_; }

  const std::vector<Move>& moves() const { return moves_; }
  const DomainIndex<Action>& move_index() const { return move_index_; }

  // The distinct ones.
  const std::vector<const uint64_t*>& domains() const { return domains_; }
  const DomainIndex<Action>& domain_index() const { return domain_index_; }

 private:
  // Covers the entries for one letter here and in the choice of letters.
  static constexpr size_t kBytesPerLetter = 128;

  bool IsItsSquare(uint32_t letter) const {
    const Letter& x = alphabet_.letter(letter);
    if (!x.is_sparse()) return kind_.Product(x.whole, x.whole) == x.whole;
    return std::ranges::all_of(x.arrows, [](const auto& a) { return a.first == a.second; });
  }

  absl::Status KeepOne(uint32_t letter) {
    if (is_kept_[letter]) return absl::OkStatus();
    is_kept_[letter] = true;
    kept_.push_back(letter);
    const uint64_t* domain = DomainOf(letter);
    if (seen_.emplace(domain, action_.words()).second) domains_.push_back(domain);
    if (is_idempotent_[letter]) return absl::OkStatus();
    moves_.push_back(
        {static_cast<uint32_t>(moves_.size()), letter <= alphabet_.inverse(letter), domain});
    RETURN_IF_ERROR(progress_.Check());
    return action_.AddLetter(alphabet_.letter(letter), lease_);
  }

  const Kind& kind_;
  const Alphabet& alphabet_;
  Action& action_;
  Progress& progress_;

  std::vector<uint64_t> keys_;
  std::vector<bool> is_idempotent_;
  std::vector<bool> is_kept_;
  std::vector<uint32_t> kept_;
  std::vector<Move> moves_;
  std::vector<const uint64_t*> domains_;
  absl::flat_hash_set<absl::Span<const uint64_t>> seen_;  // The same as domains_.
  DomainIndex<Action> move_index_;
  DomainIndex<Action> domain_index_;
  MemoryLease lease_;
};

}  // namespace invcong

#endif  // CORE_SEMIGROUP_LISTING_ACTIVE_LETTERS_H_
