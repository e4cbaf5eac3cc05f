// Square matrices as users write and read them. They act on row vectors.

#ifndef COMMON_MATRICES_H_
#define COMMON_MATRICES_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "common/finite_field.h"
#include "common/literal_kind.h"

namespace invcong {

inline constexpr size_t kMaxDimension = 256;

using MatrixRows = std::vector<std::vector<uint32_t>>;

struct FieldMatrix {
  static constexpr Needs kNeeds = Needs::kSemigroupToInvert;

  // Entries are numbered as FiniteField says.
  static absl::StatusOr<FieldMatrix> Make(uint64_t field_order, const MatrixRows& rows);

  // As in `Matrix(GF(3), [ [ Z(3)^0, 0*Z(3) ], [ 0*Z(3), Z(3) ] ])`.
  void AppendTo(std::string& out) const;
  std::string Describe() const;
  static std::optional<std::string> NameAsIdempotent() { return std::nullopt; }

  FieldMatrix Times(const FieldMatrix& other) const;
  FieldMatrix One() const;
  std::optional<FieldMatrix> Inverse() const;

  bool operator==(const FieldMatrix&) const = default;

  const FiniteField* field = nullptr;
  size_t dimension = 0;
  std::vector<uint8_t> entries;  // Row by row.
};

struct BooleanMatrix {
  static constexpr Needs kNeeds = Needs::kSemigroupToInvert;

  // Entries are 0 and 1.
  static absl::StatusOr<BooleanMatrix> Make(const MatrixRows& rows);

  // As in `Matrix(IsBooleanMat, [[0, 1], [1, 0]])`.
  void AppendTo(std::string& out) const;
  std::string Describe() const;
  static std::optional<std::string> NameAsIdempotent() { return std::nullopt; }

  BooleanMatrix Times(const BooleanMatrix& other) const;
  BooleanMatrix One() const;
  std::optional<BooleanMatrix> Inverse() const;

  bool operator==(const BooleanMatrix&) const = default;

  size_t dimension = 0;
  std::vector<uint8_t> entries;  // Row by row.
};

}  // namespace invcong

#endif  // COMMON_MATRICES_H_
