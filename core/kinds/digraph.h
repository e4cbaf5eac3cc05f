// A directed graph as users give it.

#ifndef CORE_KINDS_DIGRAPH_H_
#define CORE_KINDS_DIGRAPH_H_

#include <cstdint>
#include <vector>

namespace invcong {

// For each vertex, where its edges lead. Vertices count from 0, and every entry must be one. Edges
// are numbered in the order in which they are listed.
using Digraph = std::vector<std::vector<uint32_t>>;

}  // namespace invcong

#endif  // CORE_KINDS_DIGRAPH_H_
