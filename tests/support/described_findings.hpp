// Findings have no operator==, and a failed comparison should show where they differ. So tests compare this
// text, which has all that a search sets.
#pragma once

#include <fmt/format.h>

#include <string>

#include "index/clones/types/findings.hpp"

namespace clonewheel::test {

inline std::string described(const Corpus& corpus, const clones::Findings& findings) {
    const auto place = [&](const Fragment& at) {
        return fmt::format(" {}:{}-{}", corpus[at.file].path, at.tokens.begin, at.tokens.end);
    };
    const clones::Summary& sum = findings.summary;
    std::string text = fmt::format("{} files, {} of {} lines, {} of {} tokens\n", sum.files,
                                   sum.duplicated_lines, sum.lines, sum.duplicated_tokens, sum.tokens);
    for (const clones::CloneClass& clone : findings.classes) {
        text += fmt::format("{:x} {} {} {} {} {} {}", clone.id, name_of(clone.kind), name_of(clone.role),
                            clone.tokens, clone.similarity, clone.saved_lines, clone.is_only_equal_text);
        for (const Fragment& copy : clone.occurrences) text += place(copy);
        for (const clones::ForgottenRename& rename : clone.forgotten_renames)
            text += place({rename.file, {rename.token, rename.token}}) + rename.expected;
        text += '\n';
    }
    for (const clones::Bug& bug : findings.bugs.value_or(std::vector<clones::Bug>())) {
        text += fmt::format("{:x} {} {} {} {}", bug.id, name_of(bug.rule), name_of(bug.confidence), bug.found,
                            bug.expected);
        text += place(bug.place) + place(bug.copy) + place(bug.original) + place(bug.original_place) + '\n';
    }
    for (const clones::Family& family : findings.families) {
        for (const FileId file : family.files) text += corpus[file].path + ' ';
        text += fmt::format("share {}\n", family.shared_tokens);
    }
    for (const clones::Coverage& covered : findings.coverage)
        text += fmt::format("{},{} ", covered.lines, covered.tokens);
    return text;
}

}  // namespace clonewheel::test
