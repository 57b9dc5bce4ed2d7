#include "plugin/engine/fixes/patch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "base/hash.hpp"
#include "index/clones/fixes/diff.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"

namespace clonewheel::engine {
namespace {

constexpr std::uint32_t kContextLines = 3;

bool is_ascii(std::string_view text) {
    return std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; });
}

/// As git writes it: in quotes and with octal escapes, unless it is plain.
std::string quoted_path(std::string_view side, std::string_view path) {
    std::string text(side);
    for (const char byte : path) {
        const auto code = static_cast<unsigned char>(byte);
        text += code < ' ' || code > '~' || byte == '"' || byte == '\\' ? fmt::format("\\{:03o}", code)
                                                                        : std::string(1, byte);
    }
    return text.find_first_of("\\ ") == text.npos ? text : '"' + text + '"';
}

std::vector<std::uint64_t> line_hashes(const IndexedText& text) {
    std::vector<std::uint64_t> hashes;
    for (std::uint32_t line = 1; line <= text.line_count(); ++line)
        hashes.push_back(hash_bytes(text.line(line)));
    return hashes;
}

/// Lines count from 0 here.
class HunkWriter {
public:
    HunkWriter(std::string_view bytes, const IndexedText& before, const IndexedText& after)
        : before_(before),
          after_(after),
          is_utf8_(files::encoding_of(bytes) == "UTF-8"),
          has_last_line_end_(bytes.ends_with('\n')) {
        while (!bytes.empty()) stored_.push_back(files::take_line(bytes));
    }

    /// Nothing if it cannot be written.
    [[nodiscard]] std::optional<std::string> hunk_of(std::span<const clones::Gap> gaps) const {
        if (stored_.size() != before_.line_count()) return std::nullopt;
        const TokenRange changed{gaps.front().left.begin, gaps.back().left.end};
        TokenRange lines = changed;
        while (lines.begin > 0 && changed.begin - lines.begin < kContextLines && is_quotable(lines.begin - 1))
            --lines.begin;
        while (lines.end < stored_.size() && lines.end - changed.end < kContextLines &&
               is_quotable(lines.end))
            ++lines.end;
        // Git takes a hunk without context below it to be at the end of the file.
        if (lines.end == changed.end && lines.end < stored_.size()) return std::nullopt;

        std::string body;
        std::uint32_t line = lines.begin;
        const auto add_old_lines = [&](char sign, std::uint32_t end) {
            for (; line < end; ++line) add_line(body, sign, stored_[line], line + 1 == stored_.size());
        };
        for (const auto& [removed, added] : gaps) {
            add_old_lines(' ', removed.begin);
            add_old_lines('-', removed.end);
            for (std::uint32_t at = added.begin; at < added.end; ++at)
                add_line(body, '+', to_store(at, removed.begin), at + 1 == after_.line_count());
        }
        add_old_lines(' ', lines.end);
        if (is_utf8_ ? files::decode(body).size() + std::ranges::count(body, '\r') != body.size()
                     : !is_ascii(body))
            return std::nullopt;
        const std::uint32_t first = gaps.front().right.begin - (changed.begin - lines.begin);
        const std::uint32_t end = gaps.back().right.end + (lines.end - changed.end);
        return fmt::format("@@ -{},{} +{},{} @@\n{}", lines.begin + 1, lines.size(), first + 1, end - first,
                           body);
    }

    /// Git cannot add a line after one without a line end, or make that the last, but by replacing it.
    void take_in_last_line(clones::Gap& gap) const {
        if (has_last_line_end_ || gap.left.end != stored_.size() || gap.left.begin == 0 ||
            (!gap.left.empty() && !gap.right.empty()))
            return;
        --gap.left.begin;
        --gap.right.begin;
    }

private:
    [[nodiscard]] bool is_quotable(std::uint32_t line) const {
        const std::string_view stored = files::without_utf8_bom(stored_[line]);
        return stored.substr(0, stored.size() - (stored.ends_with('\r') ? 1 : 0)) == before_.line(line + 1);
    }

    /// A new line, with the byte order mark and the CR that the file has at its place.
    [[nodiscard]] std::string to_store(std::uint32_t line, std::uint32_t place) const {
        const std::string_view mark =
            stored_[0].substr(0, stored_[0].size() - files::without_utf8_bom(stored_[0]).size());
        const bool has_cr = stored_[place - std::min(place, 1U)].ends_with('\r') &&
                            (has_last_line_end_ || line + 1 < after_.line_count());
        return fmt::format("{}{}{}", line == 0 ? mark : "", after_.line(line + 1), has_cr ? "\r" : "");
    }

    void add_line(std::string& body, char sign, std::string_view line, bool is_last) const {
        body += fmt::format("{}{}\n", sign, line);
        if (is_last && !has_last_line_end_) body += "\\ No newline at end of file\n";
    }

    const IndexedText& before_;
    const IndexedText& after_;
    bool is_utf8_;
    bool has_last_line_end_;
    std::vector<std::string_view> stored_;  ///< the lines as they are in the file, without LF
};

}  // namespace

std::string patch_of(std::string_view path, std::string_view bytes, const IndexedText& before,
                     const IndexedText& after) {
    std::vector<clones::Gap> gaps = clones::diff(line_hashes(before), line_hashes(after));
    if (gaps.empty()) return {};
    const HunkWriter writer(bytes, before, after);
    writer.take_in_last_line(gaps.back());
    std::string patch = fmt::format("diff --git {0} {1}\n--- {0}\n+++ {1}\n", quoted_path("a/", path),
                                    quoted_path("b/", path));
    for (std::size_t begin = 0, end = 1; begin < gaps.size(); begin = end++) {
        while (end < gaps.size() && gaps[end].left.begin - gaps[end - 1].left.end <= 2 * kContextLines) ++end;
        const std::optional<std::string> hunk = writer.hunk_of(std::span(gaps).subspan(begin, end - begin));
        if (!hunk) return {};
        patch += *hunk;
    }
    return patch;
}

}  // namespace clonewheel::engine
