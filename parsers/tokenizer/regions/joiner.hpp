// Each segment of a host file is tokenized as if it were a file. Reports and archives want one file, with the
// lines and columns that its reader sees, so the results are joined here.
#pragma once

#include <cstdint>
#include <string_view>

#include "corpus/token_stream.hpp"
#include "parsers/tokenizer/regions/segment.hpp"

namespace clonewheel::parsers {

class RegionJoiner {
public:
    explicit RegionJoiner(std::string_view text) : text_(text) {}

    /// `code` is of the segment's text alone. Segments must come in order.
    void add(TokenStream code, const Segment& segment);

    /// A file without code gets an empty region in its own `language`.
    [[nodiscard]] TokenStream finish(const Language& language);

private:
    /// Moves `origin_` on to an offset.
    void advance_to(std::uint32_t offset);
    void append(const TokenStream& code);

    std::string_view text_;
    std::uint32_t offset_ = 0;
    Position origin_;  ///< of `offset_`
    Position last_end_;
    TokenStream joined_;
};

}  // namespace clonewheel::parsers
