#include "index/pbwt/invert.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "index/pbwt/lf.hpp"
#include "index/pbwt/loops.hpp"
#include "index/pbwt/ranks.hpp"

namespace clonewheel::pbwt {

namespace {

// A single walk along LF would wait for a cache miss at every step. So the cycle is divided into segments,
// each from one multiple of kStride to the next that the walk meets. kCursors segments are walked in turn, so
// that their misses overlap, and afterwards the segments are put end to end.
constexpr Row kStride = 512;
constexpr std::size_t kCursors = 32;
constexpr std::size_t kLeastSegmentsInPiece = 16 * kCursors;

struct Segment {
    std::uint32_t length = 0;
    std::uint32_t next = 0;  ///< the segment that follows this one along LF
    TextPos start = 0;       ///< the pSA at its first row
};

/// Walks the segments from `started` to `end`. In each row on the way, `scratch` becomes the number of its
/// segment, and `lf` the number of steps from that segment's start.
void walk_segments(std::span<LfRow> rows, std::span<Segment> segments, std::uint32_t started,
                   std::uint32_t end, const std::stop_token& stop) {
    struct Cursor {
        Row row;
        std::uint32_t segment;
        std::uint32_t steps;
    };
    std::vector<Cursor> cursors;
    for (std::size_t turn = 0; started < end || !cursors.empty(); ++turn) {
        poll(stop, turn);
        for (; cursors.size() < kCursors && started < end; ++started) {
            cursors.push_back({started * kStride, started, 0});
        }
        for (std::size_t i = cursors.size(); i-- > 0;) {
            Cursor& cursor = cursors[i];
            rows[cursor.row].scratch = cursor.segment;
            cursor.row = std::exchange(rows[cursor.row].lf, cursor.steps++);
            prefetch(rows[cursor.row].lf);
            prefetch(rows[cursor.row].scratch);
            if (cursor.row % kStride != 0) continue;
            segments[cursor.segment] = {cursor.steps, cursor.row / kStride};
            cursor = cursors.back();
            cursors.pop_back();
        }
    }
}

/// Gives each segment its text position. Row 0 is the terminator's suffix, and each step along LF goes
/// one symbol back.
void place_segments(Array<Segment>& segments, std::size_t length) {
    std::uint32_t segment = 0;
    do {
        segments[segment].start = static_cast<TextPos>(length - 1);
        length -= segments[segment].length;
        segment = segments[segment].next;
    } while (segment != 0);
    if (length != 0) throw CorruptData("not a pBWT: its rows form more than one cycle");
}

}  // namespace

SortedText invert(Array<Code> bwt, const std::stop_token& stop) {
    Array<LfRow> rows = recover_lf(bwt, stop);
    const std::size_t length = rows.size();
    Array<Segment> segments((length + kStride - 1) / kStride);
    in_pieces(
        segments.size(),
        [&](std::uint32_t first, std::uint32_t end) { walk_segments(rows, segments, first, end, stop); },
        kLeastSegmentsInPiece);
    place_segments(segments, length);

    Array<TextPos> psa(length);
    Array<Code> codes = std::move(bwt);  // the same codes, about to be put in text order
    in_pieces(length, [&](Row first, Row end) {
        for (Row row = first; row < end; ++row) {
            poll(stop, row);
            psa[row] = segments[rows[row].scratch].start - rows[row].lf;
        }
        for (Row row = first; row < end; ++row) {
            poll(stop, row);
            prefetch(codes[psa[std::min<std::size_t>(row + 2 * kLookahead, end - 1)]]);
            codes[(psa[row] == 0 ? length : psa[row]) - 1] = rows[row].code;
        }
    });
    release(rows);
    return {text_of_codes(std::move(codes), Ranks::NoneForLastUse, stop), std::move(psa)};
}

}  // namespace clonewheel::pbwt
