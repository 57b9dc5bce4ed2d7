// In the suffix index a table matches every table of its shape, so the index cannot single out those that
// were copied. Copied tables are found by the hashes of their contents instead.
#pragma once

#include <cmath>
#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// Copied data is a finding, but a lesser one than copied logic, and its length adds little.
[[nodiscard]] inline std::uint32_t substance_of_copied_table(std::uint32_t tokens) {
    return static_cast<std::uint32_t>(2 * std::sqrt(tokens));
}

/// Each set of equal tables, with the statements around them where those match too.
[[nodiscard]] std::vector<Candidate> copied_tables(const Search& search);

}  // namespace clonewheel::clones
