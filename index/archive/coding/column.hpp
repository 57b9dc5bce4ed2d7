// The pBWT's column L has long runs, and symbol frequencies that change every few rows. It has a coder of its
// own that follows both, and that is kept simple because every scan of an archive decodes all of L.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace clonewheel::archive {

/// Values are below 2^32 - 1. Those from `ordered` on are ranks, or others of which close values behave
/// alike, so the tree keeps them in order.
[[nodiscard]] std::string encode_column(std::span<const std::uint32_t> values, std::uint32_t ordered);

/// Fills `values`. Throws CorruptData.
void decode_column(std::string_view bytes, std::span<std::uint32_t> values);

}  // namespace clonewheel::archive
