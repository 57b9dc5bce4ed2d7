// Pictures and filters need a common way to name a part of the corpus. So its tokens are numbered file after
// file in the order of their paths, which makes each folder, file and occurrence one span of numbers.
#pragma once

#include <QString>
#include <cstdint>
#include <vector>

#include "corpus/corpus.hpp"
#include "gui/panel/model/scope.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::gui {

/// Tokens of the whole corpus, from `begin` up to, but without, `end`.
struct Span {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;

    [[nodiscard]] std::uint64_t size() const { return end - begin; }
    [[nodiscard]] bool overlaps(Span other) const { return begin < other.end && other.begin < end; }
    friend bool operator==(Span, Span) = default;
};

class FileTree {
public:
    /// A folder, or a file if it has no children.
    struct Node {
        std::uint32_t first_file = 0;
        std::uint32_t end_file = 0;
        std::size_t name_begin = 0;  ///< in the path of the first file
        std::size_t name_end = 0;
        std::vector<std::uint32_t> children;
    };
    /// The deepest folder that holds all files.
    static constexpr std::uint32_t kRoot = 0;

    /// Refers to `corpus` for as long as it lives.
    explicit FileTree(const Corpus& corpus);

    [[nodiscard]] const Node& node(std::uint32_t index) const { return nodes_[index]; }
    [[nodiscard]] QString name(const Node& node) const;
    /// Paths are given from the root on. A folder's ends in a slash; a file's names its archive, if any.
    [[nodiscard]] QString path(const Node& node) const;
    [[nodiscard]] QString path(FileId file) const;
    /// The same for a path as the corpus has it; empty for a folder above the root.
    [[nodiscard]] QString below_root(std::string_view path) const;
    /// "path:line".
    [[nodiscard]] QString place(const clones::Occurrence& occurrence) const;

    [[nodiscard]] Span span(const Node& node) const {
        return {starts_[node.first_file], starts_[node.end_file]};
    }
    [[nodiscard]] Span span(FileId file) const;
    [[nodiscard]] Span span(const clones::Occurrence& occurrence) const;
    /// `token` must be within the root's span.
    [[nodiscard]] FileId file_at(std::uint64_t token) const;

    /// An area says the same as a span, in a way that holds for later scans too.
    [[nodiscard]] Span span(const Area& area) const { return {token_at(area.begin), token_at(area.end)}; }
    [[nodiscard]] Area area(Span span) const;
    [[nodiscard]] Area area(FileId file) const;
    /// That of a folder takes in the files that are added to it.
    [[nodiscard]] Area area(const Node& node) const;
    /// `folder` is a path as the corpus has it, with a slash at its end.
    [[nodiscard]] static Area area_of_folder(const std::string& folder);

private:
    [[nodiscard]] std::uint64_t token_at(const Bookmark& mark) const;
    void add_file(std::uint32_t file, std::vector<std::uint32_t>& open_folders);

    const Corpus& corpus_;
    std::size_t root_length_ = 0;
    std::vector<std::uint64_t> starts_{0};  ///< by file, and the total
    std::vector<Node> nodes_{1};
};

}  // namespace clonewheel::gui
