// Archives, baselines and class ids store hashes, so a hash must be the same on every machine and in
// every release, which std::hash does not promise. Changing one of these functions invalidates what
// users have stored.
#pragma once

#include <cstdint>
#include <string_view>

namespace clonewheel {

/// XXH3, 64 bits, seed 0.
[[nodiscard]] std::uint64_t hash_bytes(std::string_view bytes);

/// The hash of a sequence, from the hash of all but its last value.
[[nodiscard]] constexpr std::uint64_t hash_next(std::uint64_t before, std::uint64_t value) {
    const std::uint64_t mixed = (before + value + 1) * 0x9e3779b97f4a7c15U;
    return mixed ^ (mixed >> 29);
}

}  // namespace clonewheel
