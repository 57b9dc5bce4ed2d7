#include "parsers/git/revisions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/text.hpp"

namespace clonewheel::git {
namespace {

/// The command that brings a revision with its history, so that the fork point can be found too.
std::string command_to_fetch(Repository& repository, const std::string& revision) {
    constexpr std::size_t kShortestId = 7;
    constexpr std::size_t kWholeId = 40;
    const std::vector<std::string> remotes = repository.remotes();
    std::string remote = remotes.empty() || std::ranges::count(remotes, "origin") > 0 ? "origin" : remotes[0];
    std::string name = revision;
    for (const std::string& known : remotes) {
        if (!revision.starts_with(known + '/')) continue;
        remote = known;
        name = revision.substr(known.size() + 1);
    }
    const bool is_id = name.size() >= kShortestId && name.find_first_not_of("0123456789abcdef") == name.npos;
    if ((is_id && name.size() < kWholeId) || name.find_first_of("~^@") != name.npos)
        return "git fetch --unshallow";
    // Whether a plain name is a tag or a branch cannot be told here; git looks for either in refs/remotes
    // too.
    return fmt::format("git fetch --unshallow {} {}", shell_word(remote),
                       shell_word(is_id ? name : name + ":refs/remotes/" + revision));
}

}  // namespace

ObjectId required_commit(Repository& repository, const std::string& revision) {
    if (const std::optional<ObjectId> commit = repository.commit_named(revision)) return *commit;
    if (repository.commit_named("origin/" + revision)) {
        throw UsageError(
            fmt::format("the repository at {0} has no revision '{1}'; did you mean 'origin/{1}'?",
                        repository.top().native(), revision));
    }
    throw UsageError(fmt::format(
        "the repository at {} has no revision '{}'{}", repository.top().native(), revision,
        repository.is_shallow()
            ? "; it is a shallow clone, so fetch it with '" + command_to_fetch(repository, revision) + "'"
            : ""));
}

ObjectId fork_point(Repository& repository, const std::string& revision, const ObjectId& tip) {
    ObjectId named = required_commit(repository, revision);
    if (named == tip) return named;
    if (const std::optional<ObjectId> base = repository.merge_base(named, tip)) return *base;
    if (!repository.is_shallow()) return named;
    throw UsageError(
        fmt::format("the repository at {} is a shallow clone, and lacks the commit where this branch parted "
                    "from {}; deepen it with 'git fetch --unshallow'",
                    repository.top().native(), revision));
}

}  // namespace clonewheel::git
