#include "common/matrices.h"

#include <utility>

#include "absl/strings/str_cat.h"
#include "common/linear_algebra.h"
#include "common/status_macros.h"

namespace invcong {
namespace {

absl::StatusOr<std::vector<uint8_t>> Flatten(const MatrixRows& rows, uint32_t num_values) {
  if (rows.empty() || rows.size() > kMaxDimension) {
    return absl::InvalidArgumentError(absl::StrCat("a matrix must have from 1 to ", kMaxDimension,
                                                   " rows, but has ", rows.size()));
  }
  std::vector<uint8_t> entries;
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].size() != rows.size()) {
      return absl::InvalidArgumentError(absl::StrCat("the matrix is not square: it has ",
                                                     rows.size(), " rows, but row ", i + 1,
                                                     " has length ", rows[i].size()));
    }
    for (const uint32_t entry : rows[i]) {
      if (entry >= num_values) {
        return absl::InvalidArgumentError(absl::StrCat("row ", i + 1, " has the entry ", entry,
                                                       ", but entries run from 0 to ",
                                                       num_values - 1));
      }
      entries.push_back(static_cast<uint8_t>(entry));
    }
  }
  return entries;
}

}  // namespace

absl::StatusOr<FieldMatrix> FieldMatrix::Make(uint64_t field_order, const MatrixRows& rows) {
  FieldMatrix matrix;
  ASSIGN_OR_RETURN(matrix.field, FiniteField::OfOrder(field_order));
  ASSIGN_OR_RETURN(matrix.entries, Flatten(rows, matrix.field->order()));
  matrix.dimension = rows.size();
  return matrix;
}

void FieldMatrix::AppendTo(std::string& out) const {
  absl::StrAppend(&out, "Matrix(GF(", field->order(), "), [ [ ");
  for (size_t i = 0; i < entries.size(); ++i) {
    if (i > 0) out += i % dimension == 0 ? " ], [ " : ", ";
    out += field->Format(entries[i]);
  }
  out += " ] ])";
}

std::string FieldMatrix::Describe() const {
  return absl::StrCat("a matrix of dimension ", dimension, " over GF(", field->order(), ")");
}

FieldMatrix FieldMatrix::Times(const FieldMatrix& other) const {
  return {field, dimension, MatrixMonoid(*field, dimension).Product(entries, other.entries)};
}

FieldMatrix FieldMatrix::One() const {
  return {field, dimension, MatrixMonoid(*field, dimension).Identity()};
}

std::optional<FieldMatrix> FieldMatrix::Inverse() const {
  const MatrixMonoid monoid(*field, dimension);
  if (monoid.Rank(entries) != dimension) return std::nullopt;
  return monoid.Decode(monoid.Inverse(entries));
}

absl::StatusOr<BooleanMatrix> BooleanMatrix::Make(const MatrixRows& rows) {
  BooleanMatrix matrix;
  ASSIGN_OR_RETURN(matrix.entries, Flatten(rows, 2));
  matrix.dimension = rows.size();
  return matrix;
}

void BooleanMatrix::AppendTo(std::string& out) const {
  out += "Matrix(IsBooleanMat, [[";
  for (size_t i = 0; i < entries.size(); ++i) {
    if (i > 0) out += i % dimension == 0 ? "], [" : ", ";
    out += entries[i] == 0 ? '0' : '1';
  }
  out += "]])";
}

std::string BooleanMatrix::Describe() const {
  return absl::StrCat("a boolean matrix of dimension ", dimension);
}

BooleanMatrix BooleanMatrix::Times(const BooleanMatrix& other) const {
  return {dimension, BooleanProduct(dimension, entries, other.entries)};
}

BooleanMatrix BooleanMatrix::One() const {
  BooleanMatrix one = {dimension, Entries(entries.size())};
  for (size_t i = 0; i < dimension; ++i) one.entries[i * dimension + i] = 1;
  return one;
}

// Only permutation matrices are invertible, and their inverses are their transposes.
std::optional<BooleanMatrix> BooleanMatrix::Inverse() const {
  BooleanMatrix transpose = *this;
  for (size_t i = 0; i < dimension; ++i) {
    for (size_t j = 0; j < i; ++j) {
      std::swap(transpose.entries[i * dimension + j], transpose.entries[j * dimension + i]);
    }
  }
  if (Times(transpose) != One()) return std::nullopt;
  return transpose;
}

}  // namespace invcong
