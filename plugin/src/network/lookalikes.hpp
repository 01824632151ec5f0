// Names are compared byte by byte, so users are told where two spellings were probably meant as
// one.
#pragma once

#include "network/name_table.hpp"

namespace linkplex::detail {

void note_lookalikes(NameTable &nodes, NameTable &layers);

} // namespace linkplex::detail
