#include "plugin/reports/content/quotes.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/error.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/source_text.hpp"

namespace clonewheel::reports {
namespace {

Quote quote_of(const SourceText& text, Extent extent) {
    const std::size_t offset = text.offset({extent.start.line, 1});
    return {.lines = std::string(text.lines(extent.start.line, extent.end.line)),
            .offset = offset,
            .begin = text.offset(extent.start) - offset,
            .end = text.offset(extent.end) - offset};
}

}  // namespace

Quotes::Quotes(const Report& report, std::vector<Passage> passages, std::size_t batch_lines)
    : report_(report), passages_(std::move(passages)), batch_lines_(batch_lines) {}

std::optional<Quote> Quotes::next() {
    if (batch_.empty()) fetch_batch();
    std::optional<Quote> quote = std::move(batch_.at(0));
    batch_.pop_front();
    return quote;
}

void Quotes::fetch_batch() {
    const std::span<const Passage> rest = std::span(passages_).subspan(fetched_);
    std::vector<std::size_t> order;
    for (std::size_t lines = 0; order.size() < rest.size() && lines < batch_lines_;) {
        lines += line_count(rest[order.size()].extent);
        order.push_back(order.size());
    }
    std::ranges::sort(order, {}, [&](std::size_t at) { return rest[at].file; });
    batch_.resize(order.size());
    fetched_ += order.size();

    std::optional<FileId> loaded;
    std::optional<SourceText> text;
    for (const std::size_t at : order) {
        if (report_.options.stop.stop_requested()) throw Cancelled();
        if (loaded != rest[at].file) text = text_of(report_.workspace, rest[at].file);
        loaded = rest[at].file;
        if (text) batch_[at] = quote_of(*text, rest[at].extent);
    }
}

}  // namespace clonewheel::reports
