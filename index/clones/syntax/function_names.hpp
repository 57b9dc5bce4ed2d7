// People know their code by the names of its functions better than by line numbers, so reports name the
// function that each occurrence is in.
#pragma once

#include <map>
#include <string>

#include "corpus/corpus.hpp"
#include "index/clones/syntax/unit_tree.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::clones {

struct FunctionName {
    std::string name;
    bool holds_all = true;  ///< false if the fragment goes on after the function
};

/// Keeps the unit tree of each file that it is asked about, and is for one thread.
class FunctionNames {
public:
    explicit FunctionNames(const Corpus& corpus) : corpus_(corpus) {}

    /// The function that a fragment starts with or in. A lambda goes by the name that it is
    /// assigned to, or else by that of the function around it. The name is empty if there is none, or the
    /// file has no spellings.
    [[nodiscard]] FunctionName of(const Occurrence& fragment);

private:
    const Corpus& corpus_;
    std::map<FileId, UnitTree> unit_trees_;
};

}  // namespace clonewheel::clones
