#include <algorithm>
#include <utility>

#include "index/pbwt/prefixes.hpp"
#include "index/pbwt/rounds.hpp"

namespace clonewheel::pbwt {

namespace {

// A boundary's length is the common prefix of the suffixes on its two sides. It is at most
// bound_from_first_symbols(), and otherwise one more than the common prefix of the two suffixes that are a
// symbol shorter. So boundaries are cut in order of length: the first cut that parts the rows of those
// shorter suffixes settles the boundary, and one of the two rows is on that cut's smaller side.
class ShortestFirst {
public:
    ShortestFirst(std::span<const Symbol> next_encoding, std::span<const TextPos> psa,
                  const std::stop_token& stop)
        : stop_(stop), psa_(psa), size_(static_cast<Row>(psa.size())), intervals_(size_), due_(size_) {
        set_bounds(next_encoding);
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
        Array<Row> boundaries;
        auto bounded = bounded_.begin();
        for (std::uint32_t length = 0; !due_.empty() || bounded != bounded_.end(); ++length) {
            for (; bounded != bounded_.end() && bounded->first == length; ++bounded) {
                if (lengths_[bounded->second] == length) due_.insert(bounded->second);
            }
            due_.drain(boundaries);
            for (const Row boundary : boundaries) settle_across(intervals_.cut(boundary), length + 1);
        }
        for (std::uint32_t& entry : row_of_) entry = lengths_[entry];
        return std::move(row_of_);
    }

private:
    void set_bounds(std::span<const Symbol> next_encoding) {
        lengths_.resize(size_);
        for (Row row = 1; row < size_; ++row) {
            poll(stop_, row);
            lengths_[row] = bound_from_first_symbols(next_encoding[psa_[row - 1]], next_encoding[psa_[row]]);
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
    Array<std::pair<std::uint32_t, Row>> bounded_;  ///< (bound, boundary), for those that have a bound
    std::size_t steps_ = 0;
};

}  // namespace

Array<std::uint32_t> prefixes_shortest_first(std::span<const Symbol> next_encoding,
                                             std::span<const TextPos> psa, const std::stop_token& stop) {
    return ShortestFirst(next_encoding, psa, stop).run();
}

}  // namespace clonewheel::pbwt
