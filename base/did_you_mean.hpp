// An error about an unknown name is easier to act on if it suggests the name that was meant. The suggestion
// is made here, so that all such errors judge typing mistakes alike.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace clonewheel {

/// "; did you mean 'NAME'?" for the name that `typed` is most likely a slip for; empty if none is close.
[[nodiscard]] std::string did_you_mean(std::string_view typed, std::span<const std::string> names);

}  // namespace clonewheel
