#include "index/pbwt/construct.hpp"

#include <algorithm>
#include <utility>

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
          targets_(counts_.kinds(counts_.largest_rank())) {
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
        rounds_.cut(boundaries, stop_, [this](std::span<const Cut> cuts) { move_sides(cuts); });
    }

private:
    /// Copies the smaller side of each cut first, which lets one loop prefetch across all of them. The copies
    /// stay valid: the moves may reorder a side's rows, but no suffix leaves its side.
    void move_sides(std::span<const Cut> cuts) {
        sides_.clear();
        for (std::size_t i = 0; i < cuts.size(); ++i) {
            prefetch(rows_[cuts[std::min(i + kLookahead, cuts.size() - 1)].side_first()]);
            for (const Suffix& suffix : std::span(rows_).subspan(cuts[i].side_first(), cuts[i].side_size())) {
                prefetch(row_of_[suffix.before]);
                sides_.push_back(suffix);
            }
        }
        std::size_t first = 0;
        for (const Cut& cut : cuts) {
            move_side(cut, first);
            first += cut.side_size();
        }
    }

    /// Where the next suffix of one kind goes, during one cut.
    struct Target {
        Row cut = 0;
        Row edge = 0;
    };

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

    void fetch_ahead(std::size_t i) const {
        if (i + 2 * kLookahead < sides_.size()) {
            poll(stop_, i + 1);
            prefetch(row_of_[sides_[i + 2 * kLookahead].before]);
        }
        const Row row = row_of_[sides_[std::min(i + kLookahead, sides_.size() - 1)].before];
        prefetch(rows_[row]);
        rounds_.blocks().fetch(row);
    }

    /// Makes each suffix of the side at sides_[first] one symbol longer, and moves that one to the front of
    /// its block if this is the left side of the cut, or else to the back. The blocks then split.
    void move_side(const Cut& cut, std::size_t first) {
        const bool left = cut.left_is_smaller();
        kinds_.clear();
        for (std::size_t i = first, end = first + cut.side_size(); i < end; ++i) {
            fetch_ahead(i);
            const Row row = row_of_[sides_[i].before];
            const std::uint32_t kind = counts_.kind(sides_[i].code, rounds_.number());
            Target& target = targets_[kind];
            if (target.cut != cut.at) {
                if (is_alone(row)) continue;
                target = {cut.at, left ? rounds_.blocks().first_of(row) : rounds_.blocks().end_of(row)};
                kinds_.push_back(kind);
            }
            swap_rows(row, left ? target.edge++ : --target.edge);
        }
        for (const std::uint32_t kind : kinds_) {
            if (kind == SymbolCounts::kOpen) {
                rounds_.cut_in_next_round(targets_[kind].edge);
            } else {
                rounds_.cut_in_this_round(targets_[kind].edge);
            }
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
    Array<Target> targets_;  ///< by kind of code
    Array<Suffix> sides_;
    Array<Row> ranked_rows_;
    Array<std::uint32_t> kinds_;  ///< those that one side has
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
