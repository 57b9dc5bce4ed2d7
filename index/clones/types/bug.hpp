// Duplication is a smell, but a mistake that copying left behind is a reason to act today. Such a mistake may
// lie in a copy of one line, which is no clone class, so bugs are findings of their own.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "corpus/corpus.hpp"
#include "index/clones/types/options.hpp"

namespace clonewheel::clones {

enum class BugRule : std::uint8_t {
    ForgottenRename,  ///< a copy keeps a name, or a part of one, that it changes elsewhere
    Repeated,         ///< the same operand, condition, target or branch twice, where that makes no sense
    UnfixedCopy,      ///< a change edits one copy and leaves this one
};

[[nodiscard]] constexpr std::string_view name_of(BugRule rule) {
    constexpr std::array kNames{"forgotten-rename", "repeated", "unfixed-copy"};
    return kNames[static_cast<std::size_t>(rule)];
}

struct Bug {
    std::uint64_t id = 0;  ///< from the rule and the code, so it stays when the code moves
    BugRule rule = BugRule::ForgottenRename;
    Confidence confidence = Confidence::Possible;
    Fragment place;           ///< the tokens to point at; never empty
    Fragment copy;            ///< the copied code, which holds `place`
    Fragment original;        ///< the code that it is a copy of
    Fragment original_place;  ///< the tokens of `original` that correspond to `place`; never empty
    std::string found;        ///< the name or code at `place`; empty for an unfixed copy
    std::string expected;     ///< the name that should replace the one token of `place`, if one is known
    std::string patch;        ///< for an unfixed copy: the edit in this copy's names, for `git apply`

    // Gates set these.

    bool is_accepted = false;  ///< by a baseline
    std::string reason;        ///< why it is accepted, if the baseline says
};

}  // namespace clonewheel::clones
