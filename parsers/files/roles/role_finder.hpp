// A file's role depends on the folders between the top of its project and itself: their names, licences and
// `.gitattributes`. Folders above the project must not count, or all of /home/me/test/shop would be tests.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/files/options.hpp"
#include "parsers/files/patterns/path_patterns.hpp"
#include "parsers/files/roles/role_clues.hpp"
#include "parsers/files/trees/file_tree.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::files {

/// What `--treat-as` says of the files of one argument, or of an archive.
class StatedRoles {
public:
    explicit StatedRoles(const Options& options);

    /// As in PathPatterns.
    void set_root(const std::string& root, std::string_view prefix);
    [[nodiscard]] std::optional<Role> of(std::string_view path) const;

private:
    std::vector<std::pair<PathPatterns, Role>> globs_;
};

/// It reads each folder once, and is for one thread.
class RoleFinder {
public:
    RoleFinder(const FileTree& tree, const Options& options, bool has_several_arguments);
    ~RoleFinder();

    /// For the file at `way` below `folder`, which is an argument or the folder of one. `language`
    /// may be null.
    [[nodiscard]] RoleClues clues(const std::string& folder, std::string_view way,
                                  const parsers::Language* language);

private:
    struct Folder;

    [[nodiscard]] std::filesystem::path top_above(const std::filesystem::path& folder) const;
    Folder& argument(const std::string& folder);

    const FileTree& tree_;
    const Options& options_;
    bool has_several_arguments_;
    std::map<std::filesystem::path, std::unique_ptr<Folder>> tops_;
    std::map<std::string, Folder*> arguments_;
};

/// From the names in a path alone, which starts at the top of its project.
[[nodiscard]] RoleClues clues_in_path(std::string_view path, const parsers::Language& language);

}  // namespace clonewheel::files
