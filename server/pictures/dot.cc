#include "server/pictures/dot.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "core/congruence/fibre.h"
#include "core/congruence/folding.h"
#include "core/kinds/kinds.h"
#include "core/semigroup/order.h"

namespace invcong {
namespace {

constexpr size_t kMaxLabelBytes = 60;

// The first three are those of the paper's figures.
constexpr std::array kEdgeColours = {"#c2189b", "#1f62d0", "#e07b00", "#14854f",
                                     "#7a4fd6", "#8a5a2b", "#008c99", "#666666"};

// Unicode's noncharacters. XML forbids U+FFFE and U+FFFF, and any of them spoils a PDF.
bool IsNoncharacter(char32_t c) { return (c & 0xFFFE) == 0xFFFE || (c >= 0xFDD0 && c <= 0xFDEF); }

// A DOT string that shows `text` in every format. Within quotes, Graphviz reads backslash escapes
// and HTML entities, and copies all else into the picture, whether the format allows it or not.
std::string Text(absl::string_view text) {
  constexpr char32_t kReplacement = 0xFFFD;
  std::string out = "\"";
  while (!text.empty()) {
    const char32_t c = TakeUtf8(text).value_or(kReplacement);
    if (c == '"' || c == '\\') out += '\\';
    if (c == '\n') {
      out += "\\n";
    } else if (c == '&') {
      out += "&amp;";
    } else if (c < 0x20 || (c >= 0x7F && c < 0xA0)) {
      out += ' ';
    } else {
      AppendUtf8(IsNoncharacter(c) ? kReplacement : c, out);
    }
  }
  return out + '"';
}

// About a minute's work.
constexpr uint64_t kMostIdempotentsForPicture = uint64_t{1} << 27;

absl::Status CheckSize(const BigInt& nodes, const char* what, const BigInt& edges,
                       const char* hint) {
  if (nodes <= kMaxPictureNodes && edges <= kMaxPictureEdges) return absl::OkStatus();
  return absl::OutOfRangeError(absl::StrCat(
      "the picture would be too large to read, with ", nodes.get_str(), " ", what,
      nodes > kMaxPictureNodes ? "" : absl::StrCat(" and ", edges.get_str(), " edges"),
      " (the limits are ", kMaxPictureNodes, " nodes and ", kMaxPictureEdges, " edges): ", hint));
}

std::string Header(const std::string& title, const char* direction) {
  return absl::StrCat(
      "digraph {\n  graph [label=", Text(title),
      ", labelloc=t, fontname=Helvetica, rankdir=", direction,
      ", nodesep=0.3, ranksep=0.6];\n"
      "  node [shape=box, style=\"rounded,filled\", fillcolor=white, fontname=Helvetica, "
      "fontsize=12, height=0.3, width=0.3];\n"
      "  edge [arrowsize=0.7];\n");
}

std::string Shorten(const std::string& text) {
  return text.size() <= kMaxLabelBytes ? text : text.substr(0, kMaxLabelBytes) + "...";
}

// `number` counts all idempotents from 0.
std::string NameOf(const Semigroup& semigroup, const IdempotentId& e, const BigInt& number) {
  const Literal x = semigroup.kind().Decode(semigroup.Idempotent(e));
  if (const std::optional<std::string> name = NameAsIdempotent(x)) return Shorten(*name);
  const std::string text = ToString(x);
  return text.size() <= kMaxLabelBytes ? text : "e" + BigInt(number + 1).get_str();
}

struct GraphNode {
  IdempotentId idempotent;
  std::string label;
  size_t shade = 0;  // Counts from 1.
};

std::string DotOfGraph(const Semigroup& semigroup, const WordGraph& graph,
                       const std::vector<GraphNode>& nodes, absl::Span<const Element> generators,
                       const std::string& title) {
  std::string dot = Header(title, "TB");
  std::map<uint32_t, std::vector<size_t>> by_rank;
  for (size_t i = 0; i < nodes.size(); ++i) {
    absl::StrAppend(&dot, "  n", i, " [label=", Text(nodes[i].label));
    if (nodes[i].shade != 0) {
      // Steps of the golden ratio keep any number of hues apart.
      absl::StrAppendFormat(&dot, ", fillcolor=\"%.3f 0.22 0.97\"",
                            nodes[i].shade * 618 % 1000 / 1000.0);
    }
    dot += "];\n";
    by_rank[semigroup.d_class(nodes[i].idempotent.d_class).rank].push_back(i);
  }
  for (const auto& [rank, members] : by_rank) {
    absl::StrAppend(&dot, "  { rank=same; n", absl::StrJoin(members, "; n"), "; }\n");
  }
  std::string legend;
  for (size_t letter = 0; letter < generators.size(); ++letter) {
    const char* colour = kEdgeColours[letter % kEdgeColours.size()];
    const std::string name = absl::StrCat("x", letter + 1);
    for (WordGraph::Node node = 0; node < nodes.size(); ++node) {
      absl::StrAppend(&dot, "  n", node, " -> n", graph.Target(node, letter), " [color=\"", colour,
                      generators.size() > kEdgeColours.size() ? "\", label=\"" : "\", tooltip=\"",
                      name, "\"];\n");
    }
    absl::StrAppend(
        &dot, "  ", name, " [shape=plaintext, style=\"\", fontcolor=\"", colour,
        "\", label=", Text(name + " = " + Shorten(semigroup.kind().Format(generators[letter]))),
        "];\n");
    absl::StrAppend(&legend, " ", name, ";");
  }
  return absl::StrCat(dot, "  { rank=sink;", legend, " }\n}\n");
}

// Only names that the order and the number of points moved prove.
std::string NameOf(const PermGroup& group) {
  if (group.IsTrivial()) return "trivial group";
  size_t moved = 0;
  for (Point point = 0; point < group.degree(); ++point) {
    moved += std::any_of(group.generators().begin(), group.generators().end(),
                         [&](const Perm& g) { return g[point] != point; })
                 ? 1
                 : 0;
  }
  const BigInt order = group.Order();
  if (group.generators().size() == 1) return "group C" + order.get_str();
  if (moved <= group.levels().size() + 2) {
    const BigInt index = BigInt::factorial(moved) / order;
    if (index <= 2) return absl::StrCat(index == 1 ? "group S" : "group A", moved);
  }
  return "group of order " + order.get_str();
}

std::string Counted(const std::string& count, const char* one, const char* many) {
  return absl::StrCat(count, " ", count == "1" ? one : many);
}

}  // namespace

absl::StatusOr<std::string> DotOfWordGraph(const Semigroup& semigroup,
                                           absl::Span<const Element> generators,
                                           const Congruence* rho, const std::string& title) {
  RETURN_IF_ERROR(CheckSize(semigroup.num_idempotents(), "idempotents",
                            semigroup.num_idempotents() * generators.size(),
                            "draw the order of the D-classes, or the word graph of a quotient"));
  std::vector<GraphNode> nodes;
  absl::flat_hash_map<IdempotentId, size_t> shades;
  // The least member of a class comes after the others.
  const IdempotentList list(semigroup);
  for (const IdempotentId& e : list.all()) {
    const IdempotentId least = rho == nullptr ? e : rho->trace().Least(e);
    if (least != e) shades.try_emplace(least, shades.size() + 1);
    nodes.push_back(
        {e, NameOf(semigroup, e, nodes.size()), shades.contains(least) ? shades[least] : 0});
  }
  return DotOfGraph(semigroup, WordGraphOf(semigroup, list, generators), nodes, generators, title);
}

absl::StatusOr<std::string> DotOfQuotientGraph(const Congruence& rho,
                                               absl::Span<const Element> generators,
                                               const std::string& title, Progress& progress) {
  const Semigroup& semigroup = rho.semigroup();
  const Trace& trace = rho.trace();
  RETURN_IF_ERROR(CheckSize(trace.num_classes(), "trace classes",
                            trace.num_classes() * generators.size(),
                            "list the D-classes of the quotient, or take a larger congruence"));
  const auto must_list = [&](DClassId d) {
    return !trace.IsLeast(d) && Fibre::HasSeveralFloors(rho, d);
  };
  BigInt to_list = 0;
  for (const DClassId d : semigroup.d_class_ids()) {
    if (must_list(d)) to_list += semigroup.d_class(d).num_idempotents();
  }
  if (!semigroup.is_listed() && to_list > kMostIdempotentsForPicture) {
    return absl::OutOfRangeError(absl::StrCat(
        "the sizes of the trace classes in the picture would need a list of ", to_list.get_str(),
        " idempotents, and the limit is ", kMostIdempotentsForPicture));
  }
  progress.Begin(Phase::kTrace, to_list.get_ui());
  const IdempotentList list(semigroup, rho.least_d_classes());
  std::vector<GraphNode> nodes;
  std::vector<BigInt> others(list.all().size());
  size_t num_shades = 0;
  const auto add = [&](const IdempotentId& least, const BigInt& count) {
    const WordGraph::Node node = list.NodeOf(least);
    if (others[node] == 0) nodes[node].shade = ++num_shades;
    others[node] += count;
    return progress.Advance(1);
  };
  nodes.resize(others.size());
  const BigInt one = 1;
  BigInt number = 0;  // Among all idempotents, of the first of the D-class.
  for (const DClassId d : semigroup.d_class_ids()) {
    const BigInt& size = semigroup.d_class(d).num_idempotents();
    if (must_list(d)) {
      RETURN_IF_ERROR(ForEachMember(
          semigroup, d, [&](const IdempotentId& e) { return add(trace.Least(e), one); }, progress));
    } else if (!trace.IsLeast(d)) {
      RETURN_IF_ERROR(add(trace.LeastOfBase(d), size));
    }
    for (uint32_t i = 0; trace.IsLeast(d) && i < size; ++i) {
      const WordGraph::Node node = list.NodeOf(BaseOf(d)) + i;
      nodes[node].idempotent = list.all()[node];
      nodes[node].label = NameOf(semigroup, list.all()[node], number + i);
    }
    number += size;
  }
  WordGraph graph(nodes.size(), generators.size());
  for (WordGraph::Node node = 0; node < nodes.size(); ++node) {
    if (others[node] != 0) {
      absl::StrAppend(&nodes[node].label, "\nand ", others[node].get_str(), " more");
    }
    for (size_t letter = 0; letter < generators.size(); ++letter) {
      const IdempotentId target =
          semigroup.table().Conjugate(nodes[node].idempotent, generators[letter]);
      graph.SetTarget(node, letter, list.NodeOf(trace.Least(target)));
    }
  }
  return DotOfGraph(semigroup, graph, nodes, generators, title);
}

absl::StatusOr<std::string> DotOfDClasses(const Semigroup& semigroup, const std::string& title,
                                          Progress& progress) {
  constexpr const char* kHint = "list them as a table instead";
  RETURN_IF_ERROR(CheckSize(semigroup.num_d_classes(), "D-classes", 0, kHint));
  ASSIGN_OR_RETURN(const auto covers, DClassCovers(semigroup, progress));
  std::string dot = Header(title, "TB");
  size_t edges = 0;
  for (const DClassId d : semigroup.d_class_ids()) {
    const DClass& d_class = semigroup.d_class(d);
    const std::string label =
        absl::StrCat("rank ", RankOf(semigroup, d), ", ",
                     Counted(d_class.num_idempotents().get_str(), "idempotent", "idempotents"),
                     "\n", NameOf(*d_class.group));
    absl::StrAppend(&dot, "  n", Index(d), " [label=", Text(label), "];\n");
    for (const DClassId lower : covers[Index(d)]) {
      absl::StrAppend(&dot, "  n", Index(d), " -> n", Index(lower), " [dir=none];\n");
      ++edges;
    }
  }
  RETURN_IF_ERROR(CheckSize(semigroup.num_d_classes(), "D-classes", edges, kHint));
  return dot + "}\n";
}

absl::StatusOr<std::string> DotOfLattice(const Lattice& lattice, const std::string& title) {
  size_t edges = 0;
  for (const Lattice::Member& member : lattice.members()) edges += member.covered_by.size();
  RETURN_IF_ERROR(CheckSize(lattice.members().size(), "congruences", edges,
                            "list the lattice with its covering relation instead"));
  std::string dot = Header(title, "BT");
  for (size_t i = 0; i < lattice.members().size(); ++i) {
    const Lattice::Member& member = lattice.members()[i];
    const std::string label =
        absl::StrCat("#", i + 1, "\n", Counted(member.num_classes.get_str(), "class", "classes"));
    absl::StrAppend(&dot, "  n", i, " [label=", Text(label), "];\n");
    for (const uint32_t cover : member.covered_by) {
      absl::StrAppend(&dot, "  n", i, " -> n", cover, " [dir=none];\n");
    }
  }
  return dot + "}\n";
}

}  // namespace invcong
