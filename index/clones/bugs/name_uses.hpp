// Whether a name that was kept is a mistake depends on what it does there: a variable that is declared anew
// may have any name. A corpus keeps no syntax tree, so this is read from the tokens beside the name.
#pragma once

#include <cstdint>

#include "index/clones/bugs/region_code.hpp"

namespace clonewheel::clones {

/// Whether the name stands where a variable is brought in: as x does in `x =>`, `(x, y) ->`, `|x|`, `let x`,
/// `for x in`, `x :=` or `T x =`.
[[nodiscard]] bool is_declared(const RegionCode& code, std::uint32_t at);

/// Whether the name is among the parameters in the head of a function.
[[nodiscard]] bool is_parameter(const RegionCode& code, std::uint32_t at);

[[nodiscard]] bool is_assigned(const RegionCode& code, std::uint32_t at);

/// Whether the name stands as in `T x`, `T[] x`, `F<T> x`, `const T*`, `struct T` or `throws T`.
[[nodiscard]] bool is_type(const RegionCode& code, std::uint32_t at);

/// The token at which a function has its name, or none of the region's.
[[nodiscard]] std::uint32_t name_of_function(const RegionCode& code, const Unit& function);

/// Whether the code `within` declares or assigns a variable, or has it among its parameters.
[[nodiscard]] bool binds(const RegionCode& code, const Name* name, TokenRange within);

}  // namespace clonewheel::clones
