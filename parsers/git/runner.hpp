// A repository that is scanned may be anybody's, and its configuration can name programs for git to start. So
// every git command in a repository goes through here. They are plumbing commands that apply no filter to a
// working file, and the other ways of starting a program are switched off.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "base/process.hpp"

namespace clonewheel::git {

using Arguments = std::vector<std::string>;

/// Whether `GIT_DIR` or its like is set, as it is in a hook.
[[nodiscard]] bool environment_names_repository();

enum class Access : std::uint8_t {
    /// Settings and the index. Nothing is fetched, so this is safe in a repository that another user owns
    /// too.
    Settings,
    /// Objects. A partial clone fetches those that it lacks, unless its own configuration names a program for
    /// that.
    Objects,
};

/// Starts git in one repository. Use it on one thread at a time. Members throw what Process does.
class Runner {
public:
    /// With no `top`, git finds the repository from the working folder and the environment. With one, the
    /// environment has no say.
    Runner(std::filesystem::path top, std::stop_token stop);

    [[nodiscard]] std::unique_ptr<Process> start(const Arguments& arguments, Access access);
    /// The output of a command, unless it fails.
    [[nodiscard]] std::optional<std::string> try_output(const Arguments& arguments, Access access);
    /// The same for a command that reads objects. Throws failure() if it fails.
    [[nodiscard]] std::string output_of(const Arguments& arguments, std::string_view input = {});

    /// What to throw when a process has failed: git's own words, and the way out where we know it.
    [[nodiscard]] IoError failure(const Process& process);

private:
    /// A setting of the repository's own by which a fetch would start a program; empty if there is none.
    const std::string& unsafe_fetch_setting();

    std::filesystem::path top_;
    std::stop_token stop_;
    std::optional<std::string> unsafe_fetch_setting_;
};

/// Takes the text up to the next `end` off `text`, and drops that byte too.
[[nodiscard]] std::string_view take_until(char end, std::string_view& text);

}  // namespace clonewheel::git
