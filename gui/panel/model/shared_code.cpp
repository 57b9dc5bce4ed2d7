#include "gui/panel/model/shared_code.hpp"

#include <algorithm>
#include <map>
#include <numeric>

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

}  // namespace

SharedCode shared_code_of(const Results& results, std::span<const clones::CloneClass* const> classes,
                          Job& job) {
    Partition partition(results, classes);
    std::map<std::pair<std::size_t, std::size_t>, PartLink> links;
    for (const clones::CloneClass* clone : classes) {
        const std::uint64_t lines = code_lines_of(results.corpus(), clone->occurrences.front());
        std::map<std::size_t, std::uint64_t> copies;  // by part
        for (const clones::Occurrence& copy : clone->occurrences) ++copies[partition.part_of(copy.file)];
        for (auto one = copies.begin(); one != copies.end(); ++one) {
            job.check();
            partition.parts[one->first].repeated_lines += (one->second - 1) * lines;
            for (auto other = std::next(one); other != copies.end(); ++other) {
                PartLink& link = links[{one->first, other->first}];
                link = {one->first, other->first, link.lines + lines, link.classes + 1};
            }
        }
    }
    SharedCode shared{std::move(partition.parts)};
    for (const auto& [ends, link] : links) shared.links.push_back(link);
    std::ranges::stable_sort(shared.links, std::greater(), &PartLink::lines);
    return shared;
}

}  // namespace clonewheel::gui
