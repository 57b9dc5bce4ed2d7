// Users exempt code from a scan with comments or annotations that switch it off and on. The markers of PMD
// CPD and jscpd count as well as ours, so that a project that comes from those tools need not change them.
#pragma once

#include <cstdint>
#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// Searches a text once for what is spelled like a marker, so that a comment costs next to nothing.
class MarkerFinder {
public:
    explicit MarkerFinder(std::string_view text);

    /// Adds the markers between two offsets to the draft. Comments must come in order.
    void read_comment(std::uint32_t begin, std::uint32_t end, Draft& draft) {
        for (; next_ < found_.size() && found_[next_].offset < end; ++next_) {
            if (found_[next_].offset >= begin) draft.markers.push_back(found_[next_]);
        }
    }

private:
    std::vector<Marker> found_;
    std::size_t next_ = 0;
};

/// Adds the markers that are annotations, as CPD's `@SuppressWarnings("CPD-START")` is, and those round code
/// that a tool wrote into the file.
void add_annotation_markers(Draft& draft, const Rules& rules);

/// Puts one separator in place of each stretch of lexemes that is switched off. A unit that starts or ends in
/// such a stretch is dropped.
void apply_markers(Draft& draft);

}  // namespace clonewheel::parsers
