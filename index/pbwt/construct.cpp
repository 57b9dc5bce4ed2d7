#include "index/pbwt/construct.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "index/pbwt/ranks.hpp"
#include "index/pbwt/rounds.hpp"
#include "index/pbwt/symbol_counts.hpp"

namespace clonewheel::pbwt {

namespace {

struct Suffix {
    TextPos before;  ///< the position before its start; for the whole text, the terminator's
    Code code;       ///< the code at that position
};

// Sorts by the rounds of the inversion. The boundaries found so far divide the rows into blocks.
//
// Invariant: each block holds the suffixes that belong there, in any order. The suffixes of one interval
// with one kind of code (a fixed one, or any open one) are, when made a symbol longer, one block.
class Sorter {
public:
    Sorter(Array<Code> codes, const std::stop_token& stop)
        : stop_(stop),
          length_(static_cast<std::uint32_t>(codes.size())),
          counts_(codes, stop),
          rounds_(length_, counts_.buckets()),
          rows_(length_),
          row_of_(std::move(codes)),
          ranked_(length_),
          workers_(worker_count()) {
        Array<Row> next_row = counts_.buckets();
        Suffix suffix{length_ - 1, kTerminator};
        for (TextPos start = 0; start < length_; ++start) {
            poll(stop, start);
            const Code code = row_of_[start];
            row_of_[start] = next_row[std::min(code, counts_.statics())]++;
            rows_[row_of_[start]] = std::exchange(suffix, {start, code});
        }
    }

    Array<Suffix> run() && {
        rounds_.run(*this, counts_.largest_rank(), stop_);
        return std::move(rows_);
    }

    /// The suffixes that start with this round's rank go to the front of their blocks.
    void start_round() {
        const std::span<const std::uint32_t> starts = counts_.with_rank(rounds_.number());
        for (std::size_t i = 0; i < starts.size(); ++i) {
            poll(stop_, i);
            if (i + kLookahead < starts.size()) prefetch(row_of_[starts[i + kLookahead]]);
            const Row row = row_of_[starts[i]];
            if (!is_alone(row)) ranked_.insert(row);
        }
        ranked_.drain(ranked_rows_);
        for (std::size_t i = 0; i < ranked_rows_.size();) {
            Row front = rounds_.blocks().first_of(ranked_rows_[i]);
            const Row end = rounds_.blocks().end_of(ranked_rows_[i]);
            for (; i < ranked_rows_.size() && ranked_rows_[i] < end; ++i) {
                poll(stop_, i);
                if (i + kLookahead < ranked_rows_.size()) prefetch(rows_[ranked_rows_[i + kLookahead]]);
                swap_rows(ranked_rows_[i], front++);
            }
            rounds_.cut_in_this_round(front);
        }
    }

    void cut(std::span<const Row> boundaries) {
        rounds_.cut(boundaries, stop_, [this](std::span<const Cut> cuts) {
            for (const Cut& cut : cuts) add_to_batch(cut);
            if (batch_rows_ >= kRowsPerBatch) move_batch();
        });
        move_batch();
    }

private:
    static constexpr std::size_t kRowsPerPart = 2048;
    static constexpr std::size_t kRowsPerBatch = 65536;

    /// Cuts that one thread works on, and the boundaries that they lead to.
    struct alignas(64) Part {
        std::vector<Cut> cuts;
        std::size_t rows = 0;  ///< on their smaller sides
        Array<Suffix> sides;
        std::vector<Row> for_this_round;
        std::vector<Row> for_next_round;
    };

    /// Where the next suffix of one kind goes, during one cut. Afterwards, `edge` is a boundary between
    /// blocks.
    struct Target {
        Row cut = 0;
        Row edge = 0;
    };

    struct alignas(64) WorkerState {
        Array<Target> targets;       ///< by kind of code
        Array<std::uint32_t> kinds;  ///< those that one side has
    };

    /// The cuts of one interval move suffixes within the same blocks, so they stay in one part.
    void add_to_batch(const Cut& cut) {
        const Part* last = used_parts_ == 0 ? nullptr : &parts_[used_parts_ - 1];
        if (last == nullptr || (last->rows >= kRowsPerPart && last->cuts.back().end != cut.end))
            parts_.resize(std::max(parts_.size(), ++used_parts_));
        parts_[used_parts_ - 1].cuts.push_back(cut);
        parts_[used_parts_ - 1].rows += cut.side_size();
        batch_rows_ += cut.side_size();
    }

    /// Different intervals lead to different blocks, so threads can move their suffixes at once. But a move
    /// reorders the rows of other sides, so all are copied first; no suffix leaves its side. The queues are
    /// shared, so what the threads find is queued afterwards.
    void move_batch() {
        const std::span<Part> parts(parts_.data(), std::exchange(used_parts_, 0));
        parallel_for(parts.size(), [&](std::size_t part, std::size_t) { copy_sides(parts[part]); });
        parallel_for(parts.size(), [&](std::size_t part, std::size_t worker) {
            move_sides(parts[part], workers_[worker]);
        });
        for (Part& part : parts) {
            rounds_.cut_in_this_round(part.for_this_round);
            rounds_.cut_in_next_round(part.for_next_round);
            part.cuts.clear();
            part.rows = 0;
            if (part.sides.size() > kRowsPerBatch) release(part.sides);
        }
        batch_rows_ = 0;
    }

    void copy_sides(Part& part) const {
        part.sides.resize(part.rows);
        Suffix* next = part.sides.data();
        for (std::size_t i = 0; i < part.cuts.size(); ++i) {
            prefetch(rows_[part.cuts[std::min(i + kLookahead, part.cuts.size() - 1)].side_first()]);
            for (const Suffix& suffix :
                 std::span(rows_).subspan(part.cuts[i].side_first(), part.cuts[i].side_size()))
                *next++ = suffix;
        }
    }

    void move_sides(Part& part, WorkerState& state) {
        state.targets.resize(counts_.kinds(rounds_.number()));
        part.for_this_round.clear();
        part.for_next_round.clear();
        for (const Suffix& suffix : std::span(part.sides).first(std::min(part.rows, 2 * kLookahead)))
            prefetch(row_of_[suffix.before]);
        std::size_t first = 0;
        for (const Cut& cut : part.cuts) {
            move_side(cut, part.sides, first, state);
            first += cut.side_size();
            for (const std::uint32_t kind : state.kinds) {
                (kind == SymbolCounts::kOpen ? part.for_next_round : part.for_this_round)
                    .push_back(state.targets[kind].edge);
            }
        }
    }

    [[nodiscard]] bool is_alone(Row row) const {
        return rounds_.blocks().is_cut(row) && rounds_.blocks().is_cut(row + 1);
    }

    [[nodiscard]] TextPos start_of(const Suffix& suffix) const {
        return suffix.before + 1 == length_ ? 0 : suffix.before + 1;
    }

    void swap_rows(Row a, Row b) {
        std::swap(rows_[a], rows_[b]);
        row_of_[start_of(rows_[a])] = a;
        row_of_[start_of(rows_[b])] = b;
    }

    void fetch_ahead(std::span<const Suffix> sides, std::size_t i) const {
        if (i + 2 * kLookahead < sides.size()) {
            poll(stop_, i + 1);
            prefetch(row_of_[sides[i + 2 * kLookahead].before]);
        }
        const Row row = row_of_[sides[std::min(i + kLookahead, sides.size() - 1)].before];
        prefetch(rows_[row]);
        rounds_.blocks().fetch(row);
    }

    /// Where the block of `row` starts. An earlier cut of the interval may have split the block at
    /// `last_edge`, which is not queued yet. Cuts go from left to right, so they leave the block's end as it
    /// is.
    [[nodiscard]] Row front_of(Row row, Row last_edge) const {
        return std::max<Row>(rounds_.blocks().first_of(row), pick(last_edge <= row, last_edge, 0));
    }

    /// Makes each suffix of the side at sides[first] one symbol longer, and moves that one to the front of
    /// its block if this is the left side of the cut, or else to the back. The blocks then split.
    void move_side(const Cut& cut, std::span<const Suffix> sides, std::size_t first, WorkerState& state) {
        const bool left = cut.left_is_smaller();
        state.kinds.clear();
        for (std::size_t i = first, end = first + cut.side_size(); i < end; ++i) {
            fetch_ahead(sides, i);
            const Row row = row_of_[sides[i].before];
            const std::uint32_t kind = counts_.kind(sides[i].code, rounds_.number());
            Target& target = state.targets[kind];
            if (target.cut != cut.at) {
                if (is_alone(row)) continue;
                target = {cut.at, left ? front_of(row, target.edge) : rounds_.blocks().end_of(row)};
                state.kinds.push_back(kind);
            }
            swap_rows(row, left ? target.edge++ : --target.edge);
        }
    }

    const std::stop_token& stop_;
    std::uint32_t length_;
    SymbolCounts counts_;
    Rounds rounds_;
    Array<Suffix> rows_;
    /// By the start of a suffix. It takes over the memory of the codes, so its rows are plain numbers.
    Array<std::uint32_t> row_of_;
    RowSet ranked_;
    Array<Row> ranked_rows_;
    std::vector<WorkerState> workers_;
    std::vector<Part> parts_;  ///< the batch, and after it spare ones that keep their memory
    std::size_t used_parts_ = 0;
    std::size_t batch_rows_ = 0;
};

Array<Suffix> sorted_suffixes(std::span<const Symbol> text, const std::stop_token& stop) {
    require_text(text);
    return Sorter(codes_of_text(text, Ranks::NoneForLastUse, stop), stop).run();
}

}  // namespace

void require_text(std::span<const Symbol> text) {
    if (text.size() > kMaxLength) throw LimitExceeded("the text is too long for the index");
    if (text.empty() || text.back() != kTerminator || std::ranges::count(text, kTerminator) != 1) {
        throw UsageError("a text must end in its only terminator");
    }
}

Array<TextPos> sort_suffixes(std::span<const Symbol> text, const std::stop_token& stop) {
    const Array<Suffix> rows = sorted_suffixes(text, stop);
    Array<TextPos> psa(rows.size());
    std::ranges::transform(rows, psa.begin(), [&](const Suffix& suffix) {
        return suffix.code == kTerminator ? 0 : suffix.before + 1;
    });
    return psa;
}

Array<Code> transform(std::span<const Symbol> text, const std::stop_token& stop) {
    const Array<Suffix> rows = sorted_suffixes(text, stop);
    Array<Code> bwt(rows.size());
    std::ranges::transform(rows, bwt.begin(), &Suffix::code);
    return bwt;
}

}  // namespace clonewheel::pbwt
