#include "index/clones/repeats/window_filter.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <utility>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "index/clones/syntax/shape.hpp"
#include "index/clones/syntax/spellings.hpp"
#include "index/pbwt/types.hpp"

// Every window is hashed into a table of two-bit counters. Collisions make about one window in five look
// repeated, so the windows are a little shorter than a repeat, and only a run of repeated ones counts.
namespace clonewheel::clones {
namespace {

constexpr std::uint32_t kMaxWindow = 64;
constexpr std::uint32_t kRun = 8;
constexpr std::size_t kCountersPerWindow = 4;
constexpr std::size_t kPrefetchAhead = 16;

/// A rolling hash of each window's prev-encoding. It is a polynomial with a term for each token's shape, and
/// one for each link between two uses of a name, which enters with the later use and leaves with the earlier.
class WindowHasher {
public:
    WindowHasher(std::uint32_t window, const Options& options)
        : window_(window),
          is_spelled_(options.identifiers == Identifiers::Same && options.literals == Literals::Same),
          link_in_(window),
          link_out_(window) {
        std::uint64_t power = 1;
        for (std::uint32_t distance = window; distance-- > 0;) {
            power *= kBase;
            if (distance > 0 && options.identifiers != Identifiers::Any)
                link_in_[distance] = hash_next(kBase, distance);
            link_out_[distance] = link_in_[distance] * power;
        }
        shape_out_ = power;
    }

    /// By the window's first token. Valid until the next call.
    std::span<const std::uint64_t> hash(const TokenStream& code, TokenRange range) {
        if (range.size() < window_) return {};
        const std::span<const Token> tokens = code.slice(range);
        hashes_.resize(tokens.size());
        if (is_spelled_) return hash_text(code, tokens);
        next_use_.resize(tokens.size());
        distances_.restart(code.names.size());
        std::uint64_t hash = 0;
        for (std::size_t at = 0; at < tokens.size(); ++at) {
            const std::uint32_t distance = distances_.next(tokens[at]);
            const std::uint32_t link = distance < window_ ? distance : 0;
            next_use_[at] = 0;
            next_use_[at - link] = static_cast<std::uint8_t>(link);
            hash = hash * kBase + tokens[at].shape() + link_in_[link];
            if (at >= window_)
                hash -= tokens[at - window_].shape() * shape_out_ + link_out_[next_use_[at - window_]];
            hashes_[at] = hash * kBase;
        }
        return std::span(hashes_).subspan(window_ - 1);
    }

private:
    static constexpr std::uint64_t kBase = 0xd6e8feb86659fd93U;

    /// Where names and values must be equal, they are the terms, and there are no links.
    std::span<const std::uint64_t> hash_text(const TokenStream& code, std::span<const Token> tokens) {
        std::array<std::uint64_t, kMaxWindow> recent{};
        std::uint64_t hash = 0;
        for (std::size_t at = 0, slot = 0; at < tokens.size();
             ++at, slot = slot + 1 == window_ ? 0 : slot + 1) {
            const std::uint64_t term = hash_next(0, spelled_hash(code, tokens[at]));
            hash = hash * kBase + term - std::exchange(recent[slot], term) * shape_out_;
            hashes_[at] = hash * kBase;
        }
        return std::span(hashes_).subspan(window_ - 1);
    }

    std::uint32_t window_;
    bool is_spelled_;
    std::vector<std::uint64_t> link_in_;  ///< by distance; 0 for none
    std::vector<std::uint64_t> link_out_;
    std::uint64_t shape_out_;
    NameDistances distances_;
    std::vector<std::uint8_t> next_use_;
    std::vector<std::uint64_t> hashes_;
};

/// Counts hashes up to two. Threads may add at the same time.
class Counters {
public:
    explicit Counters(std::size_t windows)
        : bytes_(std::bit_ceil(windows * kCountersPerWindow + 64) / kPerByte, 0),
          shift_(64 - std::countr_zero(bytes_.size() * kPerByte)) {}

    void add(std::span<const std::uint64_t> hashes) {
        for (std::size_t at = 0; at < hashes.size(); ++at) {
            prefetch(hashes, at);
            const std::atomic_ref byte(bytes_[slot(hashes[at]) / kPerByte]);
            const std::uint8_t once = once_bit(hashes[at]);
            const auto twice = static_cast<std::uint8_t>(once << kPerByte);
            if ((byte.load(std::memory_order_relaxed) & twice) != 0) continue;
            if ((byte.fetch_or(once, std::memory_order_relaxed) & once) != 0) {
                byte.fetch_or(twice, std::memory_order_relaxed);
            }
        }
    }

    [[nodiscard]] bool repeated(std::span<const std::uint64_t> hashes, std::size_t at) const {
        prefetch(hashes, at);
        return (bytes_[slot(hashes[at]) / kPerByte] >> kPerByte & once_bit(hashes[at])) != 0;
    }

private:
    static constexpr std::size_t kPerByte = 4;

    [[nodiscard]] std::size_t slot(std::uint64_t hash) const { return hash >> shift_; }
    [[nodiscard]] std::uint8_t once_bit(std::uint64_t hash) const {
        return static_cast<std::uint8_t>(1U << slot(hash) % kPerByte);
    }
    void prefetch(std::span<const std::uint64_t> hashes, std::size_t at) const {
        if (at + kPrefetchAhead < hashes.size())
            __builtin_prefetch(&bytes_[slot(hashes[at + kPrefetchAhead]) / kPerByte]);
    }

    pbwt::Array<std::uint8_t> bytes_;
    int shift_;
};

}  // namespace

std::vector<Occurrence> repeated_parts(const Corpus& corpus, std::span<const Occurrence> stretches,
                                       std::uint32_t min_length, const Options& options, const Job& job) {
    const std::uint32_t window = std::min(min_length - std::min(kRun - 1, min_length / 3), kMaxWindow);
    std::size_t tokens = 0;
    for (const Occurrence& stretch : stretches) tokens += stretch.tokens.size();
    Counters counters(tokens);
    std::vector<WindowHasher> hashers(worker_count(), WindowHasher(window, options));
    const auto hashes_of = [&](std::size_t item, std::size_t worker) {
        job.check();
        return hashers[worker].hash(corpus[stretches[item].file].code(), stretches[item].tokens);
    };
    parallel_for(stretches.size(),
                 [&](std::size_t item, std::size_t worker) { counters.add(hashes_of(item, worker)); });

    std::vector<std::vector<TokenRange>> kept(stretches.size());
    parallel_for(stretches.size(), [&](std::size_t item, std::size_t worker) {
        const auto hashes = hashes_of(item, worker);
        std::uint32_t run = 0;
        for (std::uint32_t at = 0; at < hashes.size(); ++at) {
            run = (run + 1) * static_cast<std::uint32_t>(counters.repeated(hashes, at));
            if (run + window <= min_length) continue;
            const std::uint32_t end = stretches[item].tokens.begin + at + window;
            if (kept[item].empty() || kept[item].back().end < end - min_length)
                kept[item].push_back({end - min_length, end});
            kept[item].back().end = end;
        }
    });

    std::vector<Occurrence> parts;
    for (std::size_t item = 0; item < stretches.size(); ++item) {
        for (const TokenRange range : kept[item]) parts.push_back({stretches[item].file, range});
    }
    return parts;
}

}  // namespace clonewheel::clones
