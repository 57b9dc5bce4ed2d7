// A gate compares today's code with earlier code, which a baseline must store as a few short lines of text.
// So both are reduced to a *skeleton*, with one printable character for each token: `int total = max(a, 0);`
// becomes something like `Kq=f(w,3);`. Users' baselines hold skeletons, so never change how they are made.
#pragma once

#include <string>

#include "corpus/corpus.hpp"

namespace clonewheel::clones {

/// A name becomes a small letter, a literal a digit, and a keyword or a long operator a capital, each by a
/// hash of its spelling. Other punctuation stays as it is.
[[nodiscard]] std::string skeleton_of(const TokenStream& code, const Vocabulary& vocabulary,
                                      TokenRange tokens);

[[nodiscard]] constexpr bool is_skeleton_character(char character) {
    return character > ' ' && character <= '~';
}

/// The same character for all names, and another for all literals.
[[nodiscard]] constexpr char shape_of(char character) {
    if (character >= 'a' && character <= 'z') return 'a';
    return character >= '0' && character <= '9' ? '0' : character;
}

}  // namespace clonewheel::clones
