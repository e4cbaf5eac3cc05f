#include "proto/convert.h"

#include <optional>
#include <utility>
#include <variant>
#include <vector>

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

// Each kind has a Read and a Write. This one is chosen, and refused, for a kind that has no Write.
template <typename T>
void Write(const T& x, v1::Element& message) = delete;

absl::StatusOr<Literal> Read(const v1::PartialPerm& message) {
  return PartialPerm::Make(message.domain(), message.images());
}

void Write(const PartialPerm& x, v1::Element& message) {
  WriteMap(x, *message.mutable_partial_perm());
}

absl::StatusOr<Permutation> Read(const v1::Permutation& message) {
  ASSIGN_OR_RETURN(const PartialPerm map, PartialPerm::Make(message.domain(), message.images()));
  const std::optional<Permutation> permutation = Permutation::Extending(map);
  if (permutation) return *permutation;
  return absl::InvalidArgumentError("a permutation must take its domain to itself");
}

void Write(const Permutation& x, v1::Element& message) {
  WriteMap(x.moved, *message.mutable_permutation());
}

absl::StatusOr<Literal> Read(const v1::Transformation& message) {
  return Transformation::Make({message.images().begin(), message.images().end()});
}

void Write(const Transformation& x, v1::Element& message) {
  message.mutable_transformation()->mutable_images()->Assign(x.images.begin(), x.images.end());
}

absl::StatusOr<Literal> Read(const v1::Bipartition& message) {
  std::vector<Bipartition::Block> blocks;
  for (const v1::Bipartition::Block& block : message.blocks()) {
    blocks.emplace_back(block.points().begin(), block.points().end());
  }
  return Bipartition::Make(blocks);
}

void Write(const Bipartition& x, v1::Element& message) {
  auto& blocks = *message.mutable_bipartition()->mutable_blocks();
  blocks.Clear();
  for (const Bipartition::Block& block : x.Blocks()) {
    blocks.Add()->mutable_points()->Add(block.begin(), block.end());
  }
}

absl::StatusOr<Literal> Read(const v1::Matrix& message) {
  return FieldMatrix::Make(message.field_order(), ReadRows(message.rows()));
}

void Write(const FieldMatrix& x, v1::Element& message) {
  message.mutable_matrix()->set_field_order(x.field->order());
  WriteRows(x.entries, x.dimension, *message.mutable_matrix()->mutable_rows());
}

absl::StatusOr<Literal> Read(const v1::BooleanMatrix& message) {
  return BooleanMatrix::Make(ReadRows(message.rows()));
}

void Write(const BooleanMatrix& x, v1::Element& message) {
  WriteRows(x.entries, x.dimension, *message.mutable_boolean_matrix()->mutable_rows());
}

absl::StatusOr<Literal> ReadTableElement(uint32_t number) {
  if (number != 0) return TableElement{number};
  return absl::InvalidArgumentError("the elements of a table count from 1");
}

void Write(const TableElement& x, v1::Element& message) { message.set_table_element(x.number); }

absl::StatusOr<Literal> Read(const v1::GraphElement& message) {
  return GraphElement::Make({message.edges().begin(), message.edges().end()}, message.vertex());
}

void Write(const GraphElement& x, v1::Element& message) {
  message.mutable_graph_element()->mutable_edges()->Assign(x.edges.begin(), x.edges.end());
  message.mutable_graph_element()->set_vertex(x.vertex);
}

absl::StatusOr<Literal> Read(const v1::TripleElement& message) {
  if (message.vertex() == 0) return absl::InvalidArgumentError("vertices count from 1");
  ASSIGN_OR_RETURN(Permutation permutation, Read(message.permutation()));
  return TripleElement{message.vertex(), std::move(permutation)};
}

void Write(const TripleElement& x, v1::Element& message) {
  message.mutable_triple_element()->set_vertex(x.vertex);
  WriteMap(x.permutation.moved, *message.mutable_triple_element()->mutable_permutation());
}

}  // namespace

// A field of Element without a case here is an error in every build.
#pragma GCC diagnostic push
#pragma GCC diagnostic error "-Wswitch"
absl::StatusOr<Literal> FromMessage(const v1::Element& message) {
  switch (message.kind_case()) {
    case v1::Element::kPartialPerm:
      return Read(message.partial_perm());
    case v1::Element::kPermutation:
      return Read(message.permutation());
    case v1::Element::kTransformation:
      return Read(message.transformation());
    case v1::Element::kBipartition:
      return Read(message.bipartition());
    case v1::Element::kMatrix:
      return Read(message.matrix());
    case v1::Element::kBooleanMatrix:
      return Read(message.boolean_matrix());
    case v1::Element::kTableElement:
      return ReadTableElement(message.table_element());
    case v1::Element::kGraphElement:
      return Read(message.graph_element());
    case v1::Element::kTripleElement:
      return Read(message.triple_element());
    case v1::Element::kText:
      return absl::InvalidArgumentError("an element as text must be read with ReadElementText");
    case v1::Element::KIND_NOT_SET:
      break;
  }
  return absl::InvalidArgumentError("no element is given: set one kind, such as partial_perm");
}
#pragma GCC diagnostic pop

void ToMessage(const Literal& x, v1::Element& message) {
  std::visit([&](const auto& alternative) { Write(alternative, message); }, x);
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
