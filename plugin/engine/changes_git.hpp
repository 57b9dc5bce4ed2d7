// All that is asked of libgit2. Loading and starting it takes longer than a small scan does, so it is loaded
// when a Revision is first made, and not with the program.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clonewheel::engine::git {

/// A working tree as it was where its history and that of a named revision parted, so that what only
/// the other side has changed since does not count. A submodule is as its parent recorded it then.
class Revision {
public:
    /// Throws UsageError, which says what to fetch if the clone is shallow; and IoError.
    Revision(const std::filesystem::path& top, const std::string& name);
    Revision(const Revision&) = delete;
    Revision& operator=(const Revision&) = delete;
    ~Revision();

    /// What the file that is now at `path` below the top held then, also if it has been moved since.
    [[nodiscard]] std::optional<std::string> bytes_of(const std::string& path);

    /// The files that it held then, and that have gone since without being moved.
    [[nodiscard]] std::vector<std::string> deleted_files();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// The top of the working tree that a canonical path lies in; empty if there is none.
[[nodiscard]] std::filesystem::path top_above(const std::filesystem::path& path);

/// The id of the commit that gave the file at `path` below `top` the contents that it has on disk. Nothing if
/// those are not committed, or if the clone is too shallow to tell. Throws IoError.
[[nodiscard]] std::optional<std::string> commit_that_wrote(const std::filesystem::path& top,
                                                           const std::string& path);

struct Lines {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
};

/// The lines of `after` that are added or changed, in order.
[[nodiscard]] std::vector<Lines> changed_lines(std::string_view before, std::string_view after);

}  // namespace clonewheel::engine::git
