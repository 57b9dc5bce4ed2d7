#include <algorithm>
#include <utility>

#include "index/pbwt/prefixes.hpp"
#include "index/pbwt/rounds.hpp"

namespace clonewheel::pbwt {

namespace {

// A boundary's length is the lesser of its bound and one more than the least length between the rows of the
// two suffixes that follow its own. So cut the boundaries in order of length. The first cut to part those
// two rows settles the boundary, and one of the two is on that cut's smaller side.
class ShortestFirst {
public:
    ShortestFirst(std::span<const Symbol> ahead, std::span<const TextPos> psa, const std::stop_token& stop)
        : stop_(stop), psa_(psa), size_(static_cast<Row>(psa.size())), intervals_(size_), due_(size_) {
        set_bounds(ahead);
        row_of_.resize(size_);
        for (Row row = 0; row < size_; ++row) {
            poll(stop, row);
            row_of_[psa[row]] = row;
            if (row > 0 && lengths_[row] != kNoBound) bounded_.emplace_back(lengths_[row], row);
        }
        std::ranges::sort(bounded_, [&](const auto& a, const auto& b) {
            poll(stop, ++steps_);
            return a.first < b.first;
        });
    }

    Array<std::uint32_t> run() && {
        // Invariant: the boundaries shorter than `length` are cut, and due_ holds those settled at it.
        Array<Row> wave;
        auto bounded = bounded_.begin();
        for (std::uint32_t length = 0; !due_.empty() || bounded != bounded_.end(); ++length) {
            for (; bounded != bounded_.end() && bounded->first == length; ++bounded) {
                if (lengths_[bounded->second] == length) due_.insert(bounded->second);
            }
            due_.drain(wave);
            for (const Row boundary : wave) settle_across(intervals_.cut(boundary), length + 1);
        }
        for (std::uint32_t& entry : row_of_) entry = lengths_[entry];
        return std::move(row_of_);
    }

private:
    void set_bounds(std::span<const Symbol> ahead) {
        lengths_.resize(size_);
        for (Row row = 1; row < size_; ++row) {
            poll(stop_, row);
            lengths_[row] = bound_from_first_symbols(ahead[psa_[row - 1]], ahead[psa_[row]]);
        }
    }

    void settle_across(const Cut& cut, std::uint32_t length) {
        const bool left = cut.left_is_smaller();
        const auto settle = [&](Row boundary, Row neighbour) {
            if (lengths_[boundary] <= length) return;
            const Row following = row_of_[psa_[neighbour] + 1];
            if ((following < cut.at) == left) return;
            lengths_[boundary] = length;
            due_.insert(boundary);
        };
        for (Row row = left ? cut.first : cut.at; row < (left ? cut.at : cut.end); ++row) {
            poll(stop_, ++steps_);
            if (psa_[row] == 0) continue;
            const Row longer = row_of_[psa_[row] - 1];
            settle(longer, longer - 1);
            if (longer + 1 < size_) settle(longer + 1, longer + 1);
        }
    }

    const std::stop_token& stop_;
    std::span<const TextPos> psa_;
    Row size_;
    Intervals intervals_;
    RowSet due_;
    Array<std::uint32_t> lengths_;                  ///< by boundary: its bound, until it is settled
    Array<std::uint32_t> row_of_;                   ///< plain numbers, since it becomes the result
    Array<std::pair<std::uint32_t, Row>> bounded_;  ///< the boundaries that have a bound, after that bound
    std::size_t steps_ = 0;
};

}  // namespace

Array<std::uint32_t> prefixes_shortest_first(std::span<const Symbol> ahead, std::span<const TextPos> psa,
                                             const std::stop_token& stop) {
    return ShortestFirst(ahead, psa, stop).run();
}

}  // namespace clonewheel::pbwt
