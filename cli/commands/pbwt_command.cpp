#include "cli/commands/pbwt_command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <vector>

#include "base/error.hpp"
#include "base/text.hpp"
#include "cli/commands/pbwt_notation.hpp"
#include "cli/terminal/terminal.hpp"
#include "index/pbwt/paper.hpp"

namespace clonewheel::cli {
namespace {

using pbwt::Array;
using pbwt::Order;
using pbwt::Symbol;
using pbwt::paper::Algorithm;

/// The paper's table: on the left the rotations as they come, on the right as they sort.
class TablePrinter {
public:
    TablePrinter(const Array<Symbol>& p_string, const pbwt::paper::Table& table, Order order)
        : p_string_(p_string), table_(table), order_(order), between_(needs_spaces() ? " " : "") {}

    void print_all(const Job& job) const {
        const Cells heading{"i", "T_i", "<T_i>", "pSA", "LF", "L", "<T_pSA>", "T_pSA"};
        Widths widths{};
        for (std::size_t row = 0; row <= p_string_.size(); ++row) {
            job.check();
            const Cells cells = row == 0 ? heading : cells_of(row - 1);
            for (std::size_t i = 0; i < kColumns; ++i) widths[i] = std::max(widths[i], width_of(cells[i]));
        }
        for (std::size_t row = 0; row <= p_string_.size(); ++row) {
            job.check();
            print_line(row == 0 ? heading : cells_of(row - 1), widths);
        }
    }

private:
    static constexpr std::size_t kColumns = 8;
    static constexpr std::array<bool, kColumns> kFlushRight{true, false, false, true,
                                                            true, true,  false, false};
    using Cells = std::array<std::string, kColumns>;
    using Widths = std::array<std::size_t, kColumns>;

    static std::size_t width_of(const std::string& cell) {
        return std::ranges::count_if(cell, [](char byte) { return (byte & 0xC0) != 0x80; });
    }

    static void print_line(const Cells& cells, const Widths& widths) {
        std::string line;
        for (std::size_t i = 0; i + 1 < kColumns; ++i) {
            const std::string padding(widths[i] - width_of(cells[i]), ' ');
            line += (kFlushRight[i] ? padding + cells[i] : cells[i] + padding) + "  ";
        }
        print(line + cells.back() + "\n");
    }

    /// Whether some symbol of some encoded rotation takes more than one character.
    [[nodiscard]] bool needs_spaces() const {
        Array<Symbol> twice = p_string_;
        twice.insert(twice.end(), p_string_.begin(), p_string_.end());
        return std::ranges::any_of(pbwt::prev_encode(twice), [&](const Symbol& symbol) {
            return symbol != pbwt::kParameter + p_string_.size() && width_of(spell_codes({&symbol, 1})) > 1;
        });
    }

    [[nodiscard]] Array<Symbol> rotation(std::size_t start) const {
        Array<Symbol> rotated = p_string_;
        std::ranges::rotate(rotated, rotated.begin() + static_cast<std::ptrdiff_t>(start));
        return rotated;
    }

    [[nodiscard]] Cells cells_of(std::size_t row) const {
        const Array<Symbol> plain = rotation(row);
        const Array<Symbol> sorted = rotation(table_.psa[row]);
        return {std::to_string(row + 1),
                printable(spell_p_string(plain)),
                spell_codes(pbwt::prev_encode(plain, order_), between_),
                std::to_string(table_.psa[row] + 1),
                std::to_string(table_.lf[row] + 1),
                spell_codes({&table_.bwt[row], 1}),
                spell_codes(pbwt::prev_encode(sorted, order_), between_),
                printable(spell_p_string(sorted))};
    }

    const Array<Symbol>& p_string_;
    const pbwt::paper::Table& table_;
    Order order_;
    std::string_view between_;
};

std::string json_string(std::string_view text) {
    std::string json = "\"";
    for (; !text.empty(); text.remove_prefix(utf8_length(text))) {
        const std::string_view character = text.substr(0, utf8_length(text));
        if (const char32_t point = code_point(character); acts_on_terminals(point) && point <= 0xFFFF) {
            json += fmt::format("\\u{:04x}", std::uint32_t{point});
            continue;
        }
        if (character == "\"" || character == "\\") json += '\\';
        json += character;
    }
    return json + '"';
}

/// Rows and positions count from 1, as in the paper.
template <class Index>
std::string counted_from_1(const Array<Index>& indexes) {
    std::vector<std::uint32_t> numbers(indexes.begin(), indexes.end());
    for (std::uint32_t& number : numbers) ++number;
    return fmt::format("{}", fmt::join(numbers, ","));
}

std::string json_members(const pbwt::paper::Table& table) {
    return fmt::format(R"("psa": [{}], "lf": [{}], "l": {})", counted_from_1(table.psa),
                       counted_from_1(table.lf), json_string(spell_codes(table.bwt)));
}

Order order_of(const Arguments& arguments) {
    return arguments.get("order") == "infinity" ? Order::Infinity : Order::Zero;
}

Algorithm algorithm_of(const Arguments& arguments) {
    const bool can_be_fast = order_of(arguments) == Order::Infinity;
    const std::string name = arguments.get("algorithm", can_be_fast ? "fast" : "quadratic");
    if (name == "fast" && !can_be_fast) throw UsageError("--algorithm fast needs --order infinity");
    if (name == "fast") return Algorithm::Fast;
    return name == "cubic" ? Algorithm::Cubic : Algorithm::Quadratic;
}

ExitStatus encode(const Arguments& arguments, Job& job) {
    const Array<Symbol> p_string = parse_p_string(arguments.get("TEXT"));
    const Order order = order_of(arguments);
    const pbwt::paper::Table table =
        pbwt::paper::table_of(pbwt::prev_encode(p_string), order, pbwt::Ranks::Wrapped, job.stop_token());
    if (arguments.get("format") == "json") {
        print("{" + json_members(table) + "}\n");
    } else {
        TablePrinter(p_string, table, order).print_all(job);
        print("\nL = " + spell_codes(table.bwt) + "\n");
    }
    return ExitStatus::Done;
}

ExitStatus invert(const Arguments& arguments, Job& job) {
    const Order order = order_of(arguments);
    const Array<Symbol> text =
        pbwt::paper::invert(parse_codes(arguments.get("CODES")), order, algorithm_of(arguments),
                            pbwt::Ranks::Wrapped, job.stop_token());
    const std::string spelled = spell_p_string(pbwt::smallest_p_string(text));
    if (arguments.get("format") == "json") {
        const pbwt::paper::Table table =
            pbwt::paper::table_of(text, order, pbwt::Ranks::Wrapped, job.stop_token());
        print(fmt::format("{{\"text\": {}, {}}}\n", json_string(spelled), json_members(table)));
    } else {
        print(printable(spelled) + "\n");
    }
    return ExitStatus::Done;
}

Flag order_flag() {
    return {.name = "order",
            .value = "ORDER",
            .help = "Whether a first use sorts before the distances or after them (default: zero)",
            .choices = {"zero", "infinity"}};
}

Flag table_format_flag() {
    return {
        .name = "format", .value = "F", .help = "What to print (default: text)", .choices = {"text", "json"}};
}

}  // namespace

Command pbwt_encode_command() {
    return {
        .name = "pbwt encode",
        .summary = "Show the parameterized Burrows-Wheeler transform of a short text",
        .flags = {{.name = "TEXT",
                   .help =
                       "Such as 'xyxzzxxyx$': a to z are parameters, other characters but digits are static",
                   .required = true},
                  order_flag(),
                  table_format_flag()},
        .run = encode};
}

Command pbwt_invert_command() {
    return {.name = "pbwt invert",
            .summary = "Recover a text, up to renaming, from its transform",
            .flags = {{.name = "CODES", .help = "L, such as '1 2 2 2 1 3 1 $ 2 3'", .required = true},
                      order_flag(),
                      {.name = "algorithm",
                       .value = "NAME",
                       .help = "Fast needs --order infinity, and is the default there; else quadratic is",
                       .choices = {"cubic", "quadratic", "fast"}},
                      table_format_flag()},
            .run = invert};
}

}  // namespace clonewheel::cli
