// Positions tell how large each gap between tokens is, but restoring the text also needs to know which gaps
// hold tabs or comments. That has a stream of its own, so that a scan need not decode it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/token_stream.hpp"
#include "index/archive/streams/token_traits.hpp"

namespace clonewheel::archive {

/// How to restore the gap before a token. A gap is a head, up to and including its last line end, and then a
/// pad, which is the rest.
struct GapFormat {
    enum class Head : std::uint8_t {
        Blank,     ///< line ends alone, or nothing
        Stored,    ///< in the comments stream
        Dedented,  ///< the same, but each line that is not its first and not empty lacks the pad at its start
    };

    std::uint32_t token = 0;
    std::uint32_t tabs = 0;  ///< a pad that is not stored is this many tabs, and then spaces
    Head head = Head::Blank;
    bool pad_stored = false;
    bool token_stored = false;  ///< the token is not spelled as usual

    [[nodiscard]] bool plain() const {
        return tabs == 0 && head == Head::Blank && !pad_stored && !token_stored;
    }
    friend bool operator==(const GapFormat&, const GapFormat&) = default;
};

/// The formats of a file's gaps, in order. The plain ones are left out.
using GapFormats = std::vector<GapFormat>;

[[nodiscard]] std::string encode_spacing(std::span<const TokenStream* const> files,
                                         std::span<const GapFormats> spacings,
                                         const TraitsTable& traits_table);
/// Throws CorruptData.
[[nodiscard]] std::vector<GapFormats> decode_spacing(std::string_view bytes,
                                                     std::span<const TokenStream* const> files,
                                                     const TraitsTable& traits_table);

}  // namespace clonewheel::archive
