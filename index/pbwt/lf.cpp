#include "index/pbwt/lf.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "index/pbwt/rounds.hpp"
#include "index/pbwt/symbol_counts.hpp"

namespace clonewheel::pbwt {

namespace {

// In round k a row is fixed if its code is static or a rank up to k, and else open. A slot is a row seen
// as a value of LF.
//
// Invariant: each fixed row has its LF, and the open rows of an interval own one range of slots, one each.
// The range starts at the `scratch` of the interval's first row and, if there is more than one row, ends
// at that of its last. The counts agree whatever the codes are, so no index can leave its array.
class LfRecovery {
public:
    LfRecovery(std::span<const Code> bwt, const std::stop_token& stop)
        : stop_(stop),
          counts_(bwt, stop),
          rounds_(static_cast<Row>(bwt.size()), counts_.buckets()),
          workers_(bwt.size() > RowSet::kShardRows ? worker_count() : 1) {
        Array<Row> next_slot = counts_.buckets();
        rows_.reserve(bwt.size());
        for (const Code code : bwt) {
            poll(stop, rows_.size());
            // Parameters count on in the last bucket, to no effect: it saves a branch.
            rows_.push_back({code, next_slot[std::min(code, counts_.statics())]++, 0});
        }
        rows_.back().scratch = static_cast<Row>(bwt.size());
        rows_.front().scratch = counts_.buckets().back();
    }

    Array<LfRow> run() && {
        if (!rounds_.run(*this, counts_.largest_rank(), stop_)) {
            throw CorruptData("not a pBWT: two of its rows are the same");
        }
        // Each interval is now one row, and an open one owns one slot.
        const Code first_open = kParameter + std::max(rounds_.number(), 1U);
        for (LfRow& row : rows_) row.lf = row.code >= first_open ? Row(row.scratch) : row.lf;
        return std::move(rows_);
    }

    /// The rows whose rank is this round's take the first slots of their intervals.
    void start_round() {
        const std::span<const std::uint32_t> ranked = counts_.with_rank(rounds_.number());
        for (std::size_t i = 0; i < ranked.size();) {
            std::uint32_t& slot = rows_[rounds_.intervals().first_of(ranked[i])].scratch;
            const Row end = rounds_.intervals().end_of(ranked[i]);
            for (; i < ranked.size() && ranked[i] < end; ++i) {
                poll(stop_, i);
                if (i + kLookahead < ranked.size()) prefetch(rows_[ranked[i + kLookahead]]);
                rows_[ranked[i]].lf = slot++;
            }
            rounds_.cut_in_this_round(slot);
        }
    }

    /// A cut reads and writes only its own interval, so threads can cut different intervals at once. The
    /// queues are shared, so what the threads find is queued afterwards.
    void cut(std::span<const Row> boundaries) {
        if (workers_.size() > 1 && boundaries.size() >= kLeastParallelCuts) {
            const std::vector<std::span<const Row>> parts = rounds_.intervals().split(boundaries, rest_);
            parallel_for(parts.size(), [&](std::size_t part, std::size_t worker) {
                WorkerState& state = workers_[worker];
                rounds_.cut(parts[part], stop_, [&](std::span<const Cut> cuts) {
                    const std::size_t first_image = state.image_count;
                    divide_slots(cuts, state);
                    keep_new_images(state, first_image);
                });
            });
            for (WorkerState& state : workers_) queue(state);
            boundaries = rest_;
        }
        rounds_.cut(boundaries, stop_, [this](std::span<const Cut> cuts) {
            divide_slots(cuts, workers_.front());
            queue(workers_.front());
        });
    }

private:
    static constexpr std::size_t kLeastParallelCuts = 1024;

    /// What one thread works with, and the boundaries that it has found and not yet queued.
    struct alignas(64) WorkerState {
        Array<Row> seen_in_cut;  ///< by kind of code: the last cut that met it
        Array<Row> divides;      ///< where ranges of slots were divided; cut in the next round
        std::size_t divide_count = 0;
        Array<Row> images;  ///< the images of cuts under LF; cut in this round
        std::size_t image_count = 0;
    };

    void queue(WorkerState& state) {
        rounds_.cut_in_next_round(std::span(state.divides).first(std::exchange(state.divide_count, 0)));
        rounds_.cut_in_this_round(std::span(state.images).first(std::exchange(state.image_count, 0)));
    }

    /// Drops the images that were found before, as most were. That leaves less for queue(), which runs
    /// on one thread.
    void keep_new_images(WorkerState& state, std::size_t from) const {
        std::size_t kept = from;
        for (std::size_t i = from; i < state.image_count; ++i) {
            rounds_.blocks().fetch(state.images[std::min(i + kLookahead, state.image_count - 1)]);
            state.images[kept] = state.images[i];
            kept += rounds_.blocks().is_cut(state.images[i]) ? 0 : 1;
        }
        state.image_count = kept;
    }

    void divide_slots(std::span<const Cut> cuts, WorkerState& state) {
        state.seen_in_cut.resize(counts_.kinds(rounds_.number()));
        state.divides.resize(std::max(state.divides.size(), state.divide_count + cuts.size()));
        for (std::size_t i = 0; i < cuts.size() + kLookahead; ++i) {
            if (i < cuts.size()) {
                prefetch(rows_[cuts[i].side_first()]);
                prefetch(rows_[cuts[i].at].scratch);
            }
            if (i >= kLookahead) divide_slots(cuts[i - kLookahead], state);
        }
    }

    void divide_slots(const Cut& cut, WorkerState& state) {
        const bool left = cut.left_is_smaller();
        const Row edge = rows_[pick(left, cut.first, cut.end - 1)].scratch;
        const Row open = read_side(cut, state);
        const Row divide = pick(left, edge + open, edge - open);
        rows_[pick(cut.at - cut.first > 1, cut.at - 1, cut.at)].scratch = divide;
        rows_[cut.at].scratch = divide;
        state.divides[state.divide_count] = divide;
        state.divide_count += open > 0 ? 1 : 0;
    }

    /// Reads the smaller side, starting at the cut. The nearest row of each fixed code gives a boundary
    /// beside its slot, which is an image of the cut under LF. Returns the number of open rows.
    Row read_side(const Cut& cut, WorkerState& state) const {
        const Row left = cut.left_is_smaller() ? 1 : 0;
        const Row size = cut.side_size();
        const std::size_t room = state.image_count + std::min<std::size_t>(size, state.seen_in_cut.size());
        if (state.images.size() < room) state.images.resize(2 * room);

        const std::uint32_t round = rounds_.number();
        const Row at = cut.at;
        std::size_t count = state.image_count;
        Row open = 0;
        state.seen_in_cut[SymbolCounts::kOpen] = at;
        for (Row step = 0, row = at - left; step < size; ++step, row += 1 - 2 * left) {
            const std::uint32_t kind = counts_.kind(rows_[row].code, round);
            open += kind == SymbolCounts::kOpen ? 1 : 0;
            state.images[count] = rows_[row].lf + left;
            count += std::exchange(state.seen_in_cut[kind], at) != at ? 1 : 0;
        }
        state.image_count = count;
        return open;
    }

    const std::stop_token& stop_;
    SymbolCounts counts_;
    Rounds rounds_;
    Array<LfRow> rows_;
    std::vector<WorkerState> workers_;
    Array<Row> rest_;
};

}  // namespace

Array<LfRow> recover_lf(std::span<const Code> bwt, const std::stop_token& stop) {
    if (bwt.size() > kMaxLength) throw CorruptData("not a pBWT: it is longer than any text");
    return LfRecovery(bwt, stop).run();
}

}  // namespace clonewheel::pbwt
