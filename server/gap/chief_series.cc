#include "server/gap/chief_series.h"

#include <algorithm>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "server/gap/run_gap.h"

namespace invcong {
namespace {

// Prints the number of factors, and two subgroups for each as ClaimedFactor has them. A subgroup is
// its order, the number of its generators and their images. With the order of G given, no chance in
// GAP's chain for it can make it smaller. A factor is first followed into the actions on orbits and
// blocks in which it survives, as GAP can take minutes to represent the quotient G/L.
constexpr absl::string_view kChiefSeriesProgram = R"gap(
PrintChiefSeries := function(degree, order, images)
  local G, series, Put, CentraliserOfFactor, i, K, L;
  Put := function(H, L)
    local generators, g, point;
    generators := Filtered(GeneratorsOfGroup(H), g -> not g in L);
    Print(Size(H), " ", Length(generators), "\n");
    for g in generators do
      for point in [1 .. degree] do Print(point ^ g, " "); od;
    od;
  end;
  CentraliserOfFactor := function(H, K, L)
    local orbits, maps, map;
    orbits := Orbits(H, MovedPoints(H));
    if Length(orbits) > 1 then
      maps := List(orbits, orbit -> ActionHomomorphism(H, orbit, "surjective"));
    else
      maps := List(Filtered([Blocks(H, orbits[1])], blocks -> Length(blocks) > 1),
                   blocks -> ActionHomomorphism(H, blocks, OnSets, "surjective"));
    fi;
    map := First(maps, map -> not IsSubset(Image(map, L), Image(map, K)));
    if map <> fail then
      return PreImage(map, CentraliserOfFactor(Image(map), Image(map, K), Image(map, L)));
    fi;
    map := NaturalHomomorphismByNormalSubgroupNC(H, L);
    return PreImage(map, Centralizer(Image(map), Image(map, K)));
  end;
  SetPrintFormattingStatus("*stdout*", false);
  G := Group(List(images, PermList));
  SetSize(G, order);
  series := ChiefSeries(G);
  Print(Length(series) - 1, "\n");
  for i in [2 .. Length(series)] do
    K := series[i - 1];
    L := series[i];
    Put(K, L);
    if i = 2 or IsPrimePowerInt(Size(K) / Size(L)) then
      Put(L, L);
    else
      Put(CentraliserOfFactor(G, K, L), L);
    fi;
  od;
end;;
)gap";

// A group on the points that it moves, numbered as they stand. The groups of different D-classes
// often differ only in points that they fix.
class Support {
 public:
  explicit Support(GroupPtr group) : group_(std::move(group)), places_(group_->degree()) {
    const auto generators = group_->generators();
    for (Point point = 0; point < group_->degree(); ++point) {
      places_[point] = points_.size();
      const auto moves = [point](const Perm& g) { return g[point] != point; };
      if (std::any_of(generators.begin(), generators.end(), moves)) points_.push_back(point);
    }
  }

  const PermGroup& group() const { return *group_; }
  size_t size() const { return points_.size(); }

  Perm Restrict(const Perm& g) const {
    Perm restricted(size());
    for (Point i = 0; i < size(); ++i) restricted.Set(i, places_[g[points_[i]]]);
    return restricted;
  }

  Perm Extend(const Perm& restricted) const {
    Perm g(group_->degree());
    for (Point i = 0; i < size(); ++i) g.Set(points_[i], points_[restricted[i]]);
    return g;
  }

 private:
  GroupPtr group_;
  std::vector<Point> points_;
  std::vector<Point> places_;
};

std::string ProgramFor(const BigInt& order, const std::vector<Perm>& generators) {
  std::string program = absl::StrCat(kChiefSeriesProgram, "PrintChiefSeries(",
                                     generators[0].degree(), ", ", order.get_str(), ", [\n");
  for (const Perm& g : generators) {
    for (Point point = 0; point < g.degree(); ++point) {
      absl::StrAppend(&program, point == 0 ? "[" : ",", g[point] + 1);
    }
    program += "],\n";
  }
  return program + "]);\n";
}

class SeriesReader {
 public:
  SeriesReader(absl::string_view text, size_t degree, MemoryLease& lease)
      : rest_(text), degree_(degree), lease_(lease) {}

  absl::StatusOr<ClaimedSeries> Read() {
    ClaimedSeries series;
    ASSIGN_OR_RETURN(const size_t length, Number());
    while (series.size() < length) {
      ClaimedFactor& factor = series.emplace_back();
      ASSIGN_OR_RETURN(factor.upper, Subgroup());
      ASSIGN_OR_RETURN(factor.centraliser, Subgroup());
    }
    if (!Word().empty()) return Unexpected();
    return series;
  }

 private:
  absl::string_view Word() {
    rest_ = absl::StripLeadingAsciiWhitespace(rest_);
    word_ = rest_.substr(0, rest_.find_first_of(" \n"));
    rest_.remove_prefix(word_.size());
    return word_;
  }

  absl::Status Unexpected() const {
    return absl::InternalError(absl::StrCat("GAP's answer is not a chief series: it has ",
                                            word_.empty() ? "an early end" : Quoted(word_)));
  }

  absl::StatusOr<size_t> Number() {
    size_t number = 0;
    if (!absl::SimpleAtoi(Word(), &number)) return Unexpected();
    return number;
  }

  absl::StatusOr<ClaimedSubgroup> Subgroup() {
    ClaimedSubgroup subgroup;
    if (subgroup.order.set_str(std::string(Word()), 10) != 0) return Unexpected();
    RETURN_IF_ERROR(lease_.Grow(sizeof(ClaimedFactor) + word_.size()));
    ASSIGN_OR_RETURN(const size_t count, Number());
    while (subgroup.generators.size() < count) {
      Perm& g = subgroup.generators.emplace_back(degree_);
      RETURN_IF_ERROR(lease_.Grow(2 * sizeof(Perm) + g.num_bytes()));
      std::vector<bool> taken(degree_);
      for (Point point = 0; point < degree_; ++point) {
        ASSIGN_OR_RETURN(const size_t image, Number());
        if (image == 0 || image > degree_ || taken[image - 1]) return Unexpected();
        taken[image - 1] = true;
        g.Set(point, image - 1);
      }
    }
    return subgroup;
  }

  absl::string_view rest_;
  absl::string_view word_;
  size_t degree_;
  MemoryLease& lease_;
};

// On the support.
struct SeriesOfGroup {
  bool IsOf(const Support& support) const {
    const auto is_member = [&](const Perm& g) {
      return support.group().Contains(support.Extend(g));
    };
    return support.size() == generators[0].degree() && support.group().Order() == order &&
           std::all_of(generators.begin(), generators.end(), is_member);
  }

  BigInt order;
  std::vector<Perm> generators;
  ClaimedSeries series;
  MemoryLease lease;
};
using SeriesPtr = std::shared_ptr<const SeriesOfGroup>;

absl::StatusOr<Structure> AskGap(const Support& support, Progress& progress) {
  const auto generators = support.group().generators();
  auto result = std::make_shared<SeriesOfGroup>();
  result->lease = progress.NewLease();
  RETURN_IF_ERROR(
      result->lease.Grow(generators.size() * (sizeof(Perm) + generators[0].num_bytes())));
  result->order = support.group().Order();
  for (const Perm& g : generators) result->generators.push_back(support.Restrict(g));
  ASSIGN_OR_RETURN(const std::string answer,
                   RunGap(ProgramFor(result->order, result->generators), progress));
  MemoryLease text = progress.NewLease();
  RETURN_IF_ERROR(text.Grow(answer.size()));
  ASSIGN_OR_RETURN(result->series, SeriesReader(answer, support.size(), result->lease).Read());
  return result;
}

// No short key tells groups apart whatever their generators. So those of one degree and order take
// numbered places in the cache, and a group goes through them to its own or to the first free one.
absl::StatusOr<SeriesPtr> FindOrAskGap(const Support& support, JobContext& job) {
  const std::string key =
      absl::StrCat("chief series ", support.size(), " ", support.group().Order().get_str(), " ");
  for (size_t place = 0;; ++place) {
    const auto is_ours = std::make_shared<bool>(false);
    const absl::StatusOr<Structure> found = job.Need({.key = absl::StrCat(key, place),
                                                      .description = "chief series",
                                                      .build = [support, is_ours](JobContext& own) {
                                                        *is_ours = true;
                                                        return AskGap(support, own.progress());
                                                      }});
    if (found.ok()) {
      SeriesPtr series = std::static_pointer_cast<const SeriesOfGroup>(*found);
      if (series->IsOf(support)) return series;
    } else if (*is_ours || absl::IsCancelled(found.status())) {
      return found.status();
    }
  }
}

absl::StatusOr<std::shared_ptr<const ClaimedSeries>> Extended(const ClaimedSeries& series,
                                                              const Support& support,
                                                              Progress& progress) {
  const auto held =
      std::make_shared<std::pair<ClaimedSeries, MemoryLease>>(series, progress.NewLease());
  for (ClaimedFactor& factor : held->first) {
    for (ClaimedSubgroup* subgroup : {&factor.upper, &factor.centraliser}) {
      for (Perm& g : subgroup->generators) {
        g = support.Extend(g);
        RETURN_IF_ERROR(held->second.Grow(sizeof(Perm) + g.num_bytes()));
      }
    }
  }
  return std::shared_ptr<const ClaimedSeries>(held, &held->first);
}

}  // namespace

ChiefSeriesSource ChiefSeriesFromGap(JobContext& job) {
  // What the job has used is held, so that it is not evicted before the next D-class asks.
  return
      [&job, held = std::vector<SeriesPtr>()](
          const GroupPtr& group) mutable -> absl::StatusOr<std::shared_ptr<const ClaimedSeries>> {
        const Support support(group);
        auto known = std::find_if(held.begin(), held.end(),
                                  [&](const SeriesPtr& series) { return series->IsOf(support); });
        if (known == held.end()) {
          ASSIGN_OR_RETURN(SeriesPtr series, FindOrAskGap(support, job));
          known = held.insert(known, std::move(series));
        }
        return Extended((*known)->series, support, job.progress());
      };
}

}  // namespace invcong
