#include "gui/panel/model/shared_code.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "index/clones/repeats/scope.hpp"

namespace clonewheel::gui {
namespace {

/// A folder with more than this share of the copied tokens is taken apart. That gives a dozen parts or more,
/// which is about what a picture can name.
constexpr double kLargestPart = 0.2;

class Partition {
public:
    Partition(const Results& results, std::span<const clones::CloneClass* const> classes)
        : tree_(results.file_tree()),
          copied_before_(results.corpus().files.size() + 1),
          part_of_file_(results.corpus().files.size()) {
        for (const clones::CloneClass* clone : classes) {
            for (const clones::Occurrence& copy : clone->occurrences)
                copied_before_[static_cast<std::size_t>(copy.file) + 1] += copy.tokens.size();
        }
        std::partial_sum(copied_before_.begin(), copied_before_.end(), copied_before_.begin());
        for (waiting_ = {FileTree::kRoot}; !waiting_.empty();) {
            const FileTree::Node& folder = tree_.node(waiting_.back());
            waiting_.pop_back();
            take_apart(folder);
        }
    }

    [[nodiscard]] std::size_t part_of(FileId file) const {
        return part_of_file_[static_cast<std::size_t>(file)];
    }

    std::vector<ProjectPart> parts;

private:
    [[nodiscard]] std::uint64_t copied(const FileTree::Node& node) const {
        return copied_before_[node.end_file] - copied_before_[node.first_file];
    }
    [[nodiscard]] bool is_too_large(std::uint64_t tokens) const {
        return static_cast<double>(tokens) > kLargestPart * static_cast<double>(copied_before_.back());
    }

    void take_apart(const FileTree::Node& folder) {
        std::vector<const FileTree::Node*> files;
        std::uint64_t in_files = 0;
        for (const std::uint32_t index : folder.children) {
            const FileTree::Node& child = tree_.node(index);
            if (copied(child) == 0) continue;
            if (child.children.empty()) {
                files.push_back(&child);
                in_files += copied(child);
            } else if (is_too_large(copied(child))) {
                waiting_.push_back(index);
            } else {
                add_part(tree_.path(child), {&child});
            }
        }
        if (files.size() > 1 && !is_too_large(in_files)) return add_part(tree_.path(folder) + '*', files);
        for (const FileTree::Node* file : files) add_part(tree_.path(*file), {file});
    }

    void add_part(const QString& label, const std::vector<const FileTree::Node*>& nodes) {
        ProjectPart part{label};
        for (const FileTree::Node* node : nodes) {
            part.areas.push_back(tree_.area(*node));
            std::fill(part_of_file_.begin() + node->first_file, part_of_file_.begin() + node->end_file,
                      parts.size());
        }
        parts.push_back(std::move(part));
    }

    const FileTree& tree_;
    std::vector<std::uint64_t> copied_before_;  ///< by file, and the total
    std::vector<std::size_t> part_of_file_;
    std::vector<std::uint32_t> waiting_;  ///< the folders that are yet to be taken apart
};

using CopyList = std::vector<clones::Occurrence>;

std::uint64_t lines_covered_by(const Corpus& corpus, CopyList copies, const RoleFilter& roles) {
    std::erase_if(copies, [&](const Fragment& copy) { return !roles.admits(role_of(corpus, copy)); });
    clones::unite(copies);
    std::map<FileId, std::vector<TokenRange>> by_file;
    for (const clones::Occurrence& copy : copies) by_file[copy.file].push_back(copy.tokens);
    std::uint64_t lines = 0;
    for (const auto& [file, ranges] : by_file) lines += corpus[file].code().layout.code_lines(ranges);
    return lines;
}

/// The classes that two parts have in common, or that one part repeats.
struct CommonClasses {
    std::uint64_t count = 0;
    CopyList copies;

    void add(const CopyList& here, const CopyList& there) {
        ++count;
        for (const CopyList* more : {&here, &there}) copies.insert(copies.end(), more->begin(), more->end());
    }
};

}  // namespace

SharedCode shared_code_of(const Results& results, std::span<const clones::CloneClass* const> classes,
                          const RoleFilter& roles, Job& job) {
    Partition partition(results, classes);
    std::map<std::pair<std::size_t, std::size_t>, CommonClasses> common;  // by pair of parts
    for (const clones::CloneClass* clone : classes) {
        std::map<std::size_t, CopyList> copies;  // by part
        for (const clones::Occurrence& copy : clone->occurrences)
            copies[partition.part_of(copy.file)].push_back(copy);
        for (auto one = copies.begin(); one != copies.end(); ++one) {
            job.check();
            if (one->second.size() > 1) common[{one->first, one->first}].add(one->second, {});
            for (auto other = std::next(one); other != copies.end(); ++other)
                common[{one->first, other->first}].add(one->second, other->second);
        }
    }
    SharedCode shared{std::move(partition.parts)};
    for (auto& [ends, found] : common) {
        job.check();
        const std::uint64_t lines = lines_covered_by(results.corpus(), std::move(found.copies), roles);
        if (ends.first == ends.second) {
            shared.parts[ends.first].repeated_lines = lines;
        } else if (lines > 0) {
            shared.links.push_back({ends.first, ends.second, lines, found.count});
        }
    }
    std::ranges::stable_sort(shared.links, std::greater(), &PartLink::lines);
    return shared;
}

}  // namespace clonewheel::gui
