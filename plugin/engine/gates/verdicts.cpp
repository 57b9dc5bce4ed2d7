#include "plugin/engine/gates/verdicts.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace clonewheel::engine {

using clones::CloneClass;
using clones::Occurrence;

std::vector<Occurrence> marked_among(const CloneClass& clone, const std::vector<Occurrence>& copies) {
    std::vector<Occurrence> common;
    std::ranges::set_intersection(clone.new_copies, copies, std::back_inserter(common));
    return common;
}

void narrow_marks(CloneClass& clone, std::vector<Occurrence> copies) {
    std::vector<Occurrence> common = marked_among(clone, copies);
    clone.new_copies = std::move(common.empty() ? copies : common);
}

void add_verdicts(std::span<CloneClass> classes, NewCopies copies) {
    for (std::size_t at = 0; at < classes.size(); ++at) {
        classes[at].is_new = classes[at].is_new != false && !copies[at].empty();
        narrow_marks(classes[at], is_new(classes[at]) ? std::move(copies[at]) : std::vector<Occurrence>());
    }
}

}  // namespace clonewheel::engine
