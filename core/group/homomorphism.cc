#include "core/group/homomorphism.h"

#include <utility>
#include <vector>

#include "common/status_macros.h"

namespace invcong {
namespace {

// Acts as `first` on the first points, and as `second` on those after them.
Perm SideBySide(const Perm& first, const Perm& second) {
  const auto shift = static_cast<Point>(first.degree());
  Perm both(first.degree() + second.degree());
  for (Point point = 0; point < shift; ++point) both.Set(point, first[point]);
  for (Point point = 0; point < second.degree(); ++point) {
    both.Set(shift + point, shift + second[point]);
  }
  return both;
}

void TakeSecond(const Perm& both, Perm& second) {
  const auto shift = static_cast<Point>(both.degree() - second.degree());
  for (Point point = 0; point < second.degree(); ++point) {
    second.Set(point, both[shift + point] - shift);
  }
}

}  // namespace

absl::StatusOr<Homomorphism> Homomorphism::Make(const GroupPtr& source,
                                                absl::Span<const Perm> images,
                                                const PermGroup& modulo, Progress& progress) {
  Homomorphism map;
  if (modulo.ContainsAll(images)) {
    map.kernel_ = source;
    return map;
  }
  std::vector<Point> base = modulo.Base();
  map.num_target_levels_ = base.size();
  auto graph = std::make_shared<PermGroup>(modulo.degree() + source->degree(), std::move(base));
  Perm element(source->degree());
  std::vector<Perm> pairs;
  for (const Perm& n : modulo.generators()) pairs.push_back(SideBySide(n, element));
  for (size_t i = 0; i < images.size(); ++i) {
    pairs.push_back(SideBySide(images[i], source->generators()[i]));
  }
  RETURN_IF_ERROR(graph->AddAll(pairs, progress, modulo.Order() * source->Order()));
  std::vector<Perm> kernel_generators;
  for (const Perm& both : graph->generators(map.num_target_levels_)) {
    TakeSecond(both, element);
    kernel_generators.push_back(element);
  }
  BigInt kernel_order = 1;
  for (const BasicOrbit& level : graph->levels().subspan(map.num_target_levels_)) {
    kernel_order *= level.size();
  }
  auto kernel = std::make_shared<PermGroup>(PermGroup::SubgroupOf(*source));
  RETURN_IF_ERROR(kernel->AddAll(kernel_generators, progress, kernel_order));
  map.kernel_ = std::move(kernel);
  map.graph_ = std::move(graph);
  return map;
}

absl::StatusOr<Homomorphism> Homomorphism::OfAction(const GroupPtr& source,
                                                    absl::Span<const Perm> images, size_t degree,
                                                    Progress& progress) {
  PermGroup image(degree);
  RETURN_IF_ERROR(image.AddAll(images, progress, source->Order()));
  return Make(source, images, PermGroup::SubgroupOf(image), progress);
}

void Homomorphism::Preimage(const Perm& g, Perm& out, Perm& scratch) const {
  if (IsTrivial()) {
    out.SetIdentity();
    return;
  }
  if (scratch.degree() != graph_->degree()) scratch = Perm(graph_->degree());
  // (g^-1, 1) is stripped to (1, h) by the member (g, h).
  scratch.SetIdentity();
  for (Point point = 0; point < g.degree(); ++point) scratch.Set(g[point], point);
  graph_->Strip(scratch, 0, num_target_levels_);
  TakeSecond(scratch, out);
}

absl::StatusOr<GroupPtr> KernelOfAction(const GroupPtr& source, absl::Span<const Perm> images,
                                        size_t degree, Progress& progress) {
  const BigInt order = source->Order();
  PermGroup image(degree);
  RETURN_IF_ERROR(image.AddAll(images, progress, order));
  if (image.Order() == order) return std::make_shared<PermGroup>(PermGroup::SubgroupOf(*source));
  ASSIGN_OR_RETURN(const Homomorphism action,
                   Homomorphism::Make(source, images, PermGroup::SubgroupOf(image), progress));
  return action.kernel();
}

absl::StatusOr<GroupPtr> IntersectNormalSubgroups(const GroupPtr& a, const GroupPtr& b,
                                                  Progress& progress) {
  if (a->ContainsAll(b->generators())) return b;
  ASSIGN_OR_RETURN(const Homomorphism inclusion,
                   Homomorphism::Make(a, a->generators(), *b, progress));
  return inclusion.kernel();
}

}  // namespace invcong
