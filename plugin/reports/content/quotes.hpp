// Several formats quote code in the order of importance, but an archive yields its files cheaply only in the
// order in which they are stored. So quotes are fetched in batches, each sorted by file.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.hpp"
#include "plugin/reports/content/report.hpp"

namespace clonewheel::reports {

struct Passage {
    FileId file{};
    Extent extent;
};

[[nodiscard]] inline Passage passage_of(const Corpus& corpus, const clones::Occurrence& occurrence) {
    return {occurrence.file, extent_of(corpus, occurrence)};
}

struct Quote {
    std::string lines;       ///< the whole lines that hold the passage, without the last line end
    std::size_t offset = 0;  ///< where they start in the file's decoded text
    std::size_t begin = 0;   ///< where the passage starts in `lines`
    std::size_t end = 0;

    [[nodiscard]] std::string_view passage() const {
        return std::string_view(lines).substr(begin, end - begin);
    }
};

class Quotes {
public:
    /// A batch holds about `batch_lines` lines.
    Quotes(const Report& report, std::vector<Passage> passages, std::size_t batch_lines = kBatchLines);

    /// The next passage; nothing if its file has changed on disk.
    [[nodiscard]] std::optional<Quote> next();

private:
    static constexpr std::size_t kBatchLines = 1'000'000;

    void fetch_batch();

    const Report& report_;
    std::vector<Passage> passages_;
    std::size_t batch_lines_;
    std::deque<std::optional<Quote>> batch_;
    std::size_t fetched_ = 0;
};

}  // namespace clonewheel::reports
