#include "parsers/files/text/notebook_cells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>
#include <utility>

#include "base/error.hpp"

namespace clonewheel::files {
namespace {

using Json = nlohmann::json;

/// Nothing that is wanted lies deeper.
constexpr std::size_t kMaxDepth = 6;

class NotebookReader final : public Json::json_sax_t {
public:
    explicit NotebookReader(std::string_view json) : json_(json), stream_{std::string(json)} {}

    Notebook read() {
        Json::sax_parse(stream_, this);
        if (!has_cells_) throw CorruptData("not a notebook: it has no list of cells");
        return std::move(notebook_);
    }

    bool start_object(std::size_t /*size*/) override {
        if (is_in_cells() && place_in_cells().empty()) notebook_.cells.emplace_back();
        return enter("");
    }
    bool start_array(std::size_t /*size*/) override {
        has_cells_ |= path_ == "/cells" || path_ == "/worksheets";
        return enter("*");
    }
    bool key(std::string& name) override {
        leave();
        return enter(name);
    }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool string(std::string& text) override {
        const bool is_kernels = path_ == "/metadata/kernelspec/language";
        if (is_kernels || (path_ == "/metadata/language_info/name" && notebook_.language.empty()))
            notebook_.language = text;
        if (!is_in_cells() || notebook_.cells.empty()) return true;
        Notebook::Cell& cell = notebook_.cells.back();
        const std::string_view place = place_in_cells();
        if (place == "/cell_type") cell.is_code = text == "code";
        if (place == "/source" || place == "/source/*" || place == "/input" || place == "/input/*") {
            if (cell.line == 0) cell.line = line_at(static_cast<std::size_t>(stream_.tellg()));
            cell.source += text;
        }
        return true;
    }

    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(number_integer_t /*value*/) override { return true; }
    bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
    bool number_float(number_float_t /*value*/, const std::string& /*text*/) override { return true; }
    bool binary(binary_t& /*bytes*/) override { return true; }

    bool parse_error(std::size_t offset, const std::string& /*token*/,
                     const Json::exception& /*error*/) override {
        const bool has_conflict = json_.starts_with("<<<<<<< ") || json_.find("\n<<<<<<< ") != json_.npos;
        throw CorruptData(
            has_conflict ? "a broken notebook: it has the marks of a merge conflict"
            : offset > json_.size()
                ? "a broken notebook: its JSON ends too soon"
                : fmt::format("a broken notebook: line {} is not valid JSON", line_at(offset - 1)));
    }

private:
    static constexpr std::string_view kCells = "/cells/*";
    static constexpr std::string_view kCellsOfFormat3 = "/worksheets/*/cells/*";

    bool enter(std::string_view step) {
        lengths_.push_back(path_.size());
        if (lengths_.size() <= kMaxDepth + 1) path_.append("/").append(step);
        return true;
    }

    bool leave() {
        path_.resize(lengths_.back());
        lengths_.pop_back();
        return true;
    }

    [[nodiscard]] bool is_in_cells() const {
        return path_.starts_with(kCells) || path_.starts_with(kCellsOfFormat3);
    }
    [[nodiscard]] std::string_view place_in_cells() const {
        return std::string_view(path_).substr(path_.starts_with(kCells) ? kCells.size()
                                                                        : kCellsOfFormat3.size());
    }

    /// Offsets must ascend.
    std::uint32_t line_at(std::size_t offset) {
        for (; counted_ < std::min(offset, json_.size()); ++counted_)
            line_ += json_[counted_] == '\n' ? 1 : 0;
        return line_;
    }

    std::string_view json_;
    std::istringstream stream_;         ///< the parser tells no offsets, but its stream does
    std::string path_;                  ///< as "/cells/*/source"
    std::vector<std::size_t> lengths_;  ///< of `path_` before each of its steps
    std::size_t counted_ = 0;
    std::uint32_t line_ = 1;
    bool has_cells_ = false;
    Notebook notebook_;
};

}  // namespace

Notebook read_notebook(std::string_view json) {
    return NotebookReader(json).read();
}

}  // namespace clonewheel::files
