#include "index/pbwt/ranks.hpp"

#include <atomic>
#include <ranges>
#include <vector>

#include "index/pbwt/encoding.hpp"
#include "index/pbwt/loops.hpp"
#include "index/pbwt/move_to_front.hpp"

namespace clonewheel::pbwt {

namespace {

/// Last uses find their next use in a second copy of the text.
Array<Code> wrapped_codes(std::span<const Symbol> text, const std::stop_token& stop) {
    const Array<Symbol> once = smallest_p_string(text);
    Array<Symbol> twice = once;
    twice.insert(twice.end(), once.begin(), once.end());
    Array<Code> codes = codes_of_text(prev_encode(twice), Ranks::NoneForLastUse, stop);
    codes.resize(text.size());
    return codes;
}

/// Whether every rank in `codes` refers to a next use within `codes`, so that this piece can be decoded
/// alone. That is so if no rank exceeds the number of last uses after it.
bool holds_all_next_uses(std::span<const Code> codes) {
    Code largest = kParameter;
    std::uint32_t too_large = 0;
    for (const Code code : std::views::reverse(codes)) {
        largest += code == kNone ? 1 : 0;
        too_large += code + 1 > largest + 1 ? 1 : 0;  // kNone wraps round to 0
    }
    return too_large == 0;
}

void turn_into_text(std::span<Code> codes, Ranks ranks, const std::stop_token& stop) {
    // Invariant: right of `position`, `codes` is the prev-encoding of that suffix.
    MoveToFront list(codes.size());
    for (auto position = static_cast<TextPos>(codes.size()); position-- > 0;) {
        poll(stop, position);
        const Code code = codes[position];
        if (is_static(code)) continue;
        if (const std::uint32_t rank = code - kParameter; rank >= 1 && rank <= list.size()) {
            const TextPos next_use = list.at_rank(rank);
            codes[next_use] = kParameter + (next_use - position);
            list.erase(next_use);
        } else if (code != kNone && ranks == Ranks::NoneForLastUse) {
            throw CorruptData("not a pBWT: a rank is larger than the number of parameters after it");
        }
        codes[position] = kFirstUse;
        list.push_front(position);
    }
}

}  // namespace

Array<Code> codes_of_text(std::span<const Symbol> text, Ranks ranks, const std::stop_token& stop) {
    if (ranks == Ranks::Wrapped) return wrapped_codes(text, stop);
    Array<Code> codes = next_encode(text, stop);
    MoveToFront list(text.size());
    for (auto position = static_cast<TextPos>(text.size()); position-- > 0;) {
        poll(stop, position);
        Code& code = codes[position];
        if (is_static(code)) continue;
        if (code != kNone) {
            const TextPos next_use = position + (code - kParameter);
            code = kParameter + list.rank_of(next_use);
            list.erase(next_use);
        }
        list.push_front(position);
    }
    return codes;
}

Array<Symbol> text_of_codes(Array<Code> codes, Ranks ranks, const std::stop_token& stop) {
    // The files of a corpus share no parameter, so threads can share the files.
    const auto edges = piece_edges(codes.size(), [&](TextPos at) { return codes[at - 1] == kSeparator; });
    std::vector<std::span<Code>> pieces;
    for (std::size_t i = 1; i < edges.size(); ++i)
        pieces.emplace_back(&codes[edges[i - 1]], edges[i] - edges[i - 1]);
    std::atomic<bool> are_apart = true;
    parallel_for(pieces.size(), [&](std::size_t piece, std::size_t) {
        if (!holds_all_next_uses(pieces[piece])) are_apart = false;
    });
    if (!are_apart) pieces = {codes};
    parallel_for(pieces.size(),
                 [&](std::size_t piece, std::size_t) { turn_into_text(pieces[piece], ranks, stop); });
    return codes;
}

}  // namespace clonewheel::pbwt
