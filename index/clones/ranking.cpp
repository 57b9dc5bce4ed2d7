#include "index/clones/ranking.hpp"

namespace clonewheel::clones {
namespace {}  // namespace

std::vector<double> worth_of(const Search&, std::span<const Selected> selected) {
    std::vector<double> worth;
    for (const Selected& s : selected) worth.push_back(s.importance);
    return worth;
}

}  // namespace clonewheel::clones
