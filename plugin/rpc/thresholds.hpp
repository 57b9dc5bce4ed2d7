// The limits on one message, which keep a faulty client from using up the server's memory or stack.
#pragma once

#include <cstddef>

namespace clonewheel::rpc {

/// An editor sends a whole file as one message. This leaves room for any file that is worth a scan.
inline constexpr std::size_t kMostMessageBytes = std::size_t{32} << 20;

/// Copying or writing JSON recurses. The deepest real message, a client's capabilities, has about 10 levels.
inline constexpr std::size_t kMostNesting = 100;

/// A parsed value takes up to 40 times the room of its text. A list of 100,000 changed files fits.
inline constexpr std::size_t kMostValues = 1'000'000;

}  // namespace clonewheel::rpc
