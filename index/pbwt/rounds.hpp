// Construction and inversion find the boundaries between rows in the same order, so they share this schedule.
// Each cut reads only the smaller side of its interval, so no row is read more than log n times;
// docs/algorithms.md has the proof.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>
#include <stop_token>
#include <utility>
#include <vector>

#include "index/pbwt/loops.hpp"
#include "index/pbwt/row_set.hpp"

namespace clonewheel::pbwt {

/// The interval of rows [first, end) falls into [first, at) and [at, end).
struct Cut {
    Row first;
    Row at;
    Row end;

    [[nodiscard]] bool left_is_smaller() const { return at - first <= end - at; }
    /// The rows of the smaller side.
    [[nodiscard]] Row side_first() const { return pick(left_is_smaller(), first, at); }
    [[nodiscard]] std::uint32_t side_size() const { return std::min(at - first, end - at); }
};

/// The intervals into which the boundaries cut so far divide some rows.
class Intervals {
public:
    explicit Intervals(Row rows) : rows_(rows), cuts_(rows) {
        cuts_.insert(0);
        cuts_.insert(rows);
    }

    [[nodiscard]] Row first_of(Row row) const { return cuts_.at_or_before(row); }
    [[nodiscard]] Row end_of(Row row) const { return cuts_.at_or_after(row + 1); }
    [[nodiscard]] bool is_cut(Row boundary) const { return cuts_.contains(boundary); }
    void fetch(Row row) const { prefetch(cuts_.word_of(row)); }

    /// `boundary` must not be cut yet.
    Cut cut(Row boundary) {
        const Cut cut{cuts_.at_or_before(boundary), boundary, cuts_.at_or_after(boundary)};
        cuts_.insert(boundary);
        return cut;
    }
    void mark_cut(Row boundary) { cuts_.insert(boundary); }

    /// Splits ascending boundaries into parts that threads may cut at the same time. A part has those whose
    /// intervals lie wholly within one shard of the RowSet; all others go to `rest`.
    [[nodiscard]] std::vector<std::span<const Row>> split(std::span<const Row> boundaries,
                                                          Array<Row>& rest) const {
        std::vector<std::span<const Row>> parts;
        rest.clear();
        for (auto from = boundaries.begin(); from != boundaries.end();) {
            const Row first = *from - *from % RowSet::kShardRows;
            const Row last = std::min<Row>(first + RowSet::kShardRows - 1, rows_);
            const auto to = std::upper_bound(from, boundaries.end(), last);
            const auto inner = std::lower_bound(from, to, cuts_.at_or_after(first));
            const auto inner_end = std::lower_bound(inner, to, cuts_.at_or_before(last));
            rest.insert(rest.end(), from, inner);
            if (inner != inner_end) parts.emplace_back(inner, inner_end);
            rest.insert(rest.end(), inner_end, to);
            from = to;
        }
        return parts;
    }

private:
    Row rows_;
    RowSet cuts_;
};

/// Boundary b lies between rows b - 1 and b, and its z is the number of first uses in their common prefix.
/// Round k cuts the boundaries whose z is k. A boundary is found, and queued for a round, before it is cut.
class Rounds {
public:
    /// `buckets` are the boundaries between rows whose first symbols differ.
    Rounds(Row rows, std::span<const Row> buckets)
        : intervals_(rows), found_(rows), this_round_(rows), next_round_(rows), uncut_(rows - 1) {
        cut_in_this_round(buckets);
    }

    [[nodiscard]] std::uint32_t number() const { return number_; }
    /// The rows as divided by the boundaries cut so far (intervals), and by all those found so far (blocks).
    [[nodiscard]] const Intervals& intervals() const { return intervals_; }
    [[nodiscard]] const Intervals& blocks() const { return found_; }

    /// These ignore a boundary that was found before.
    void cut_in_this_round(Row boundary) { enqueue(this_round_, boundary); }
    void cut_in_next_round(Row boundary) { enqueue(next_round_, boundary); }

    void cut_in_this_round(std::span<const Row> boundaries) { enqueue(this_round_, boundaries); }
    void cut_in_next_round(std::span<const Row> boundaries) { enqueue(next_round_, boundaries); }

    /// Runs the rounds, and returns whether every boundary was cut. The refiner finds new boundaries in its
    /// `start_round()` and `cut(boundaries)`. The latter gets them in ascending order, and must pass them
    /// all to Rounds::cut().
    template <class Refiner>
    bool run(Refiner& refiner, std::uint32_t largest_rank, const std::stop_token& stop) {
        Array<Row> boundaries;
        for (; uncut_ > 0 && (number_ <= largest_rank || !this_round_.empty()); ++number_) {
            poll(stop, number_);
            refiner.start_round();
            // Any order within a round is right. From left to right, memory is read in order, and
            // several cuts of one interval read each of its rows at most about once.
            while (!this_round_.empty()) {
                this_round_.drain(boundaries);
                uncut_ -= static_cast<std::uint32_t>(boundaries.size());
                refiner.cut(boundaries);
            }
            std::swap(this_round_, next_round_);
        }
        return uncut_ == 0;
    }

    /// Cuts the boundaries, and calls `visit(cuts)` with many at a time, so that it can fetch ahead.
    template <class Visit>
    void cut(std::span<const Row> boundaries, const std::stop_token& stop, const Visit& visit) {
        std::array<Cut, kBatchCuts> batch;
        while (!boundaries.empty()) {
            check(stop);
            std::size_t count = 0;
            for (std::size_t rows = 0; count < std::min(boundaries.size(), kBatchCuts) && rows < kBatchRows;
                 ++count) {
                intervals_.fetch(boundaries[std::min(count + kLookahead, boundaries.size() - 1)]);
                batch[count] = intervals_.cut(boundaries[count]);
                rows += batch[count].side_size();
            }
            visit(std::span<const Cut>(batch.data(), count));
            boundaries = boundaries.subspan(count);
        }
    }

private:
    static constexpr std::size_t kBatchCuts = 512;
    static constexpr std::size_t kBatchRows = 8192;  ///< a batch ends once its smaller sides have this many

    void enqueue(RowSet& round, Row boundary) {
        round.insert_if(!found_.is_cut(boundary), boundary);
        found_.mark_cut(boundary);
    }

    void enqueue(RowSet& round, std::span<const Row> boundaries) {
        for (std::size_t i = 0; i < boundaries.size(); ++i) {
            const Row soon = boundaries[std::min(i + kLookahead, boundaries.size() - 1)];
            found_.fetch(soon);
            prefetch(round.word_of(soon));
            enqueue(round, boundaries[i]);
        }
    }

    Intervals intervals_;
    Intervals found_;
    RowSet this_round_;
    RowSet next_round_;
    std::uint32_t uncut_;
    std::uint32_t number_ = 0;
};

}  // namespace clonewheel::pbwt
