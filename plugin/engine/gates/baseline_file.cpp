#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>

#include "base/error.hpp"
#include "base/files.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"
#include "plugin/engine/gates/baseline.hpp"

namespace clonewheel::engine {
namespace {

constexpr unsigned kFormat = 1;
constexpr std::string_view kFormatLine = "# clonewheel baseline ";
constexpr std::string_view kSettingsLine = "# settings ";
constexpr std::string_view kTokenizerLine = "# tokenizer ";
constexpr std::size_t kWindowDigits = 8;
constexpr std::size_t kPhraseDigits = 4;
constexpr const char* kDamaged = "the line is damaged";

std::uint32_t number_in(std::string_view text, int base = 10) {
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, base);
    if (error != std::errc() || end != text.data() + text.size()) throw CorruptData(kDamaged);
    return number;
}

/// "0badf00d 5eed5eed*3 c0de f00d*4 x2": windows, phrases and copies.
void add_stretch(std::string_view line, Baseline& baseline) {
    const std::size_t last = line.rfind(" x");
    if (last == line.npos) throw CorruptData(kDamaged);
    Stretch stretch;
    for (std::string_view rest = files::trimmed(line.substr(0, last)); !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_of(" \t"));
        const std::size_t digits = std::min(word.find('*'), word.size());
        const std::uint32_t times = digits == word.size() ? 1 : number_in(word.substr(digits + 1));
        if (times == 0 || (digits != kWindowDigits && digits != kPhraseDigits)) throw CorruptData(kDamaged);
        (digits == kWindowDigits ? stretch.windows
                                 : stretch.phrases)[number_in(word.substr(0, digits), 16)] += times;
        rest = files::trimmed(rest.substr(word.size()));
    }
    // A merge that keeps both sides leaves the same stretch twice.
    std::uint32_t& copies = baseline.stretches[stretch];
    copies = std::max(copies, number_in(line.substr(last + 2)));
}

std::string words_of(const FingerprintCounts& counts, std::size_t digits) {
    std::string words;
    for (const auto& [fingerprint, times] : counts) {
        words += fmt::format("{:0{}x}{} ", fingerprint, digits, times == 1 ? "" : fmt::format("*{}", times));
    }
    return words;
}

void add_line(std::string_view line, Baseline& baseline) {
    if (line.starts_with("<<<<<<<") || line.starts_with("=======") || line.starts_with(">>>>>>>")) {
        throw CorruptData("a merge conflict is left in it; keep the lines of both sides");
    }
    if (line.starts_with(kFormatLine)) {
        if (number_in(line.substr(kFormatLine.size())) == kFormat) return;
        throw CorruptData("this format needs a newer Clonewheel");
    }
    if (line.starts_with(kTokenizerLine)) baseline.tokenizer = number_in(line.substr(kTokenizerLine.size()));
    if (line.starts_with(kSettingsLine)) baseline.settings = line.substr(kSettingsLine.size());
    if (!line.empty() && !line.starts_with('#')) add_stretch(line, baseline);
}

}  // namespace

std::string text_of(const Baseline& baseline) {
    std::vector<std::string> lines;
    lines.reserve(baseline.stretches.size());
    for (const auto& [stretch, copies] : baseline.stretches) {
        lines.push_back(fmt::format("{}{}x{}\n", words_of(stretch.windows, kWindowDigits),
                                    words_of(stretch.phrases, kPhraseDigits), copies));
    }
    std::ranges::sort(lines);
    return fmt::format("{}{}\n{}{}\n{}{}\n{}", kFormatLine, kFormat, kSettingsLine, baseline.settings,
                       kTokenizerLine, baseline.tokenizer, fmt::join(lines, ""));
}

Baseline read_baseline(const std::string& file) {
    std::error_code error;
    if (!std::filesystem::exists(file, error) && !error) {
        throw IoError(fmt::format("{0}: there is no such baseline; make it with --write-baseline {0}", file));
    }
    const std::string text = files::decode(read_file(file));
    if (text.find(kFormatLine) == text.npos) {
        throw CorruptData(file + ": this is no baseline; make one with --write-baseline");
    }
    Baseline baseline;
    std::string_view rest = text;
    for (std::size_t number = 1; !rest.empty(); ++number) {
        try {
            add_line(files::trimmed(files::take_line(rest)), baseline);
        } catch (const CorruptData& damage) {
            throw CorruptData(fmt::format("{}:{}: {}", file, number, damage.what()));
        }
    }
    return baseline;
}

}  // namespace clonewheel::engine
