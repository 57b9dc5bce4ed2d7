// Git has a flat list of paths where the walk expects folders, so the folders are made up from those paths.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "parsers/files/trees/file_tree.hpp"
#include "parsers/git/snapshot.hpp"

namespace clonewheel::files {

/// The files of a snapshot, which must outlive it. Their sizes are given as 0: a partial clone would have to
/// fetch every file to tell them.
class SnapshotTree final : public FileTree {
public:
    explicit SnapshotTree(const git::Snapshot& snapshot);

    /// The path by which the snapshot knows a file or folder; empty if it has none such.
    [[nodiscard]] std::string place_of(const std::string& path) const;

    [[nodiscard]] FileStatus status_of(const std::string& path) const override;
    [[nodiscard]] FolderListing list(const std::string& folder, const Job& job) const override;
    [[nodiscard]] std::vector<std::string> names_in(const std::string& folder) const override;
    [[nodiscard]] std::string head_of(const std::string& path, std::size_t size) const override;
    /// Git gives a file whole or not at all, so looking into every picture would be slow.
    [[nodiscard]] bool may_be_script(std::string_view name, const FileStatus& status) const override {
        return status.is_executable || name.find('.') == name.npos;
    }

private:
    struct Node {
        FileStatus status;
        std::map<std::string, const Node*> children;
    };

    Node& add(const std::string& path, FileStatus::Kind kind);

    const git::Snapshot& snapshot_;
    std::filesystem::path working_folder_;
    std::map<std::string, Node> nodes_;  ///< by path
};

}  // namespace clonewheel::files
