#include "parsers/files/trees/snapshot_tree.hpp"

#include "base/error.hpp"
#include "base/files.hpp"

namespace clonewheel::files {

namespace fs = std::filesystem;

SnapshotTree::SnapshotTree(const git::Snapshot& snapshot)
    : snapshot_(snapshot), working_folder_(real_path(".")) {
    add(snapshot.top, FileStatus::Kind::Folder);
    for (const auto& [path, file] : snapshot.files)
        add(path, FileStatus::Kind::Regular).status.is_executable = file.is_executable;
}

SnapshotTree::Node& SnapshotTree::add(const std::string& path, FileStatus::Kind kind) {
    const auto [entry, is_new] = nodes_.try_emplace(path);
    Node& node = entry->second;
    if (!is_new) return node;
    node.status = {.kind = kind, .identity = {0, nodes_.size()}};
    if (path != snapshot_.top.native())
        add(fs::path(path).parent_path(), FileStatus::Kind::Folder).children.emplace(name_in(path), &node);
    return node;
}

std::string SnapshotTree::place_of(const std::string& path) const {
    std::string place = (working_folder_ / path / "").lexically_normal().parent_path();
    if (!nodes_.contains(place)) place = real_path(place);  // an argument may lead through a link
    return nodes_.contains(place) ? place : "";
}

FileStatus SnapshotTree::status_of(const std::string& path) const {
    const auto node = nodes_.find(place_of(path));
    if (node == nodes_.end()) throw IoError(path + ": git has no such file or folder");
    return node->second.status;
}

FolderListing SnapshotTree::list(const std::string& folder, const Job& job) const {
    job.check();
    FolderListing listing;
    if (const auto node = nodes_.find(place_of(folder)); node != nodes_.end()) {
        for (const auto& [name, child] : node->second.children) {
            if (name != ".git") listing.children.push_back({name, child->status, true});
        }
    }
    return listing;
}

std::vector<std::string> SnapshotTree::names_in(const std::string& folder) const {
    std::vector<std::string> names;
    if (const auto node = nodes_.find(place_of(folder)); node != nodes_.end()) {
        for (const auto& [name, child] : node->second.children) names.push_back(name);
        if (snapshot_.tops.contains(node->first)) names.emplace_back(".git");
    }
    return names;
}

std::string SnapshotTree::head_of(const std::string& path, std::size_t size) const {
    const auto file = snapshot_.files.find(place_of(path));
    return file == snapshot_.files.end() ? "" : file->second.blob.bytes().substr(0, size);
}

}  // namespace clonewheel::files
