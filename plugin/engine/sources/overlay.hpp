// An editor's unsaved buffers, and the project at an earlier revision, are both the files on disk with some
// changes. Laying those over the disk keeps its paths, ignore rules and roles.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

/// A source made from the files of another. It starts with none of them.
class Overlay final : public Source {
public:
    /// Any number of threads may call it.
    using Reader = std::function<std::string()>;

    explicit Overlay(std::unique_ptr<Source> base);

    [[nodiscard]] const Source& base() const { return *base_; }

    /// Takes a file of the base: as it is, or with the bytes that `reader` gives.
    void keep(std::size_t file_of_base, Reader reader = {});
    /// Adds a file that the base lacks, if it is source code that the options let in.
    void add(const std::string& path, std::string bytes);

    [[nodiscard]] std::string bytes(std::size_t file) const override;
    [[nodiscard]] std::string path_on_disk(std::size_t file) const override;

private:
    struct File {
        std::size_t of_base = 0;
        Reader reader;  ///< if it has other bytes than that
    };

    std::unique_ptr<Source> base_;
    std::vector<File> files_;
};

}  // namespace clonewheel::engine
