#include "proto/convert.h"

#include <optional>
#include <vector>

#include "common/overloaded.h"
#include "common/status_macros.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {
namespace {

using Rows = google::protobuf::RepeatedPtrField<v1::Row>;

MatrixRows ReadRows(const Rows& rows) {
  MatrixRows result;
  for (const v1::Row& row : rows) result.emplace_back(row.entries().begin(), row.entries().end());
  return result;
}

void WriteRows(const std::vector<uint8_t>& entries, size_t dimension, Rows& rows) {
  rows.Clear();
  for (size_t i = 0; i < entries.size(); i += dimension) {
    rows.Add()->mutable_entries()->Add(&entries[i], &entries[i] + dimension);
  }
}

template <typename Message>
void WriteMap(const PartialPerm& x, Message& message) {
  message.mutable_domain()->Assign(x.domain.begin(), x.domain.end());
  message.mutable_images()->Assign(x.images.begin(), x.images.end());
}

absl::StatusOr<Literal> ReadPermutation(const v1::Permutation& message) {
  ASSIGN_OR_RETURN(const PartialPerm map, PartialPerm::Make(message.domain(), message.images()));
  const std::optional<Permutation> permutation = Permutation::Extending(map);
  if (permutation) return *permutation;
  return absl::InvalidArgumentError("a permutation must take its domain to itself");
}

absl::StatusOr<Literal> ReadBipartition(const v1::Bipartition& message) {
  std::vector<Bipartition::Block> blocks;
  for (const v1::Bipartition::Block& block : message.blocks()) {
    blocks.emplace_back(block.points().begin(), block.points().end());
  }
  return Bipartition::Make(blocks);
}

}  // namespace

absl::StatusOr<Literal> FromMessage(const v1::Element& message) {
  switch (message.kind_case()) {
    case v1::Element::kPartialPerm:
      return PartialPerm::Make(message.partial_perm().domain(), message.partial_perm().images());
    case v1::Element::kPermutation:
      return ReadPermutation(message.permutation());
    case v1::Element::kTransformation:
      return Transformation::Make(
          {message.transformation().images().begin(), message.transformation().images().end()});
    case v1::Element::kBipartition:
      return ReadBipartition(message.bipartition());
    case v1::Element::kMatrix:
      return FieldMatrix::Make(message.matrix().field_order(), ReadRows(message.matrix().rows()));
    case v1::Element::kBooleanMatrix:
      return BooleanMatrix::Make(ReadRows(message.boolean_matrix().rows()));
    case v1::Element::kTableElement:
      if (message.table_element() != 0) return TableElement{message.table_element()};
      return absl::InvalidArgumentError("the elements of a table count from 1");
    case v1::Element::KIND_NOT_SET:
      break;
  }
  return absl::InvalidArgumentError("no element is given: set one kind, such as partial_perm");
}

void ToMessage(const Literal& x, v1::Element& message) {
  std::visit(
      Overloaded{
          [&](const PartialPerm& map) { WriteMap(map, *message.mutable_partial_perm()); },
          [&](const Permutation& map) { WriteMap(map.moved, *message.mutable_permutation()); },
          [&](const Transformation& map) {
            message.mutable_transformation()->mutable_images()->Assign(map.images.begin(),
                                                                       map.images.end());
          },
          [&](const Bipartition& partition) {
            auto& blocks = *message.mutable_bipartition()->mutable_blocks();
            blocks.Clear();
            for (const Bipartition::Block& block : partition.Blocks()) {
              blocks.Add()->mutable_points()->Add(block.begin(), block.end());
            }
          },
          [&](const FieldMatrix& m) {
            message.mutable_matrix()->set_field_order(m.field->order());
            WriteRows(m.entries, m.dimension, *message.mutable_matrix()->mutable_rows());
          },
          [&](const BooleanMatrix& m) {
            WriteRows(m.entries, m.dimension, *message.mutable_boolean_matrix()->mutable_rows());
          },
          [&](const TableElement& element) { message.set_table_element(element.number); }},
      x);
}

absl::StatusOr<size_t> ForEachElement(const v1::ListElementsResponse& batch,
                                      absl::FunctionRef<absl::Status(const Literal&)> visit) {
  for (const v1::Element& message : batch.elements()) {
    ASSIGN_OR_RETURN(const Literal x, FromMessage(message));
    RETURN_IF_ERROR(visit(x));
  }
  const absl::Span<const uint32_t> points = batch.packed().points();
  const std::string& images = batch.packed().images();
  const size_t count = points.empty() ? 0 : images.size() / points.size();
  Literal x;
  auto& map = std::get<PartialPerm>(x);
  for (size_t i = 0; i < count; ++i) {
    map.domain.clear();
    map.images.clear();
    for (size_t j = 0; j < points.size(); ++j) {
      const auto image = static_cast<unsigned char>(images[i * points.size() + j]);
      if (image >= points.size()) continue;
      map.domain.push_back(points[j]);
      map.images.push_back(points[image]);
    }
    RETURN_IF_ERROR(visit(x));
  }
  return count + batch.elements_size();
}

}  // namespace invcong
