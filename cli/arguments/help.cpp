#include "cli/arguments/help.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace clonewheel::cli {
namespace {

constexpr std::size_t kWidth = 80;

/// `term`, and beside it `text`, wrapped into a column that starts at `indent`.
std::string entry(std::string_view term, std::string_view text, std::size_t indent) {
    std::string lines;
    std::string line = fmt::format("  {}", term);
    for (bool first = true; !text.empty(); first = false) {
        const std::string_view word = text.substr(0, text.find(' '));
        text.remove_prefix(std::min(text.size(), word.size() + 1));
        if (first ? line.size() + 2 > indent : line.size() + 1 + word.size() > kWidth) {
            lines += line + '\n';
            line.clear();
        }
        line.resize(std::max(indent, line.size() + 1), ' ');
        line += word;
    }
    return lines + line + '\n';
}

}  // namespace

std::string usage(const Command& command) {
    std::string operands;
    std::string required;
    bool has_optional = false;
    for (const Flag& flag : command.flags) {
        if (flag.is_operand()) {
            operands += flag.required ? " " + label(flag) : " [" + label(flag) + "]";
        } else if (flag.required) {
            const std::string name = flag.letter != 0 ? fmt::format("-{}", flag.letter) : "--" + flag.name;
            required += fmt::format(" {} {}", name, flag.value);
        } else {
            has_optional = true;
        }
    }
    return fmt::format("clonewheel {}{}{}{}", command.name, operands, required,
                       has_optional ? " [FLAGS]" : "");
}

std::string label(const Flag& flag) {
    if (flag.is_operand()) return flag.repeats ? flag.name + "..." : flag.name;
    const std::string letter = flag.letter != 0 ? fmt::format("-{}, ", flag.letter) : "";
    return fmt::format("{}--{}{}{}", letter, flag.name, flag.is_switch() ? "" : " ", flag.value);
}

std::string description(const Flag& flag) {
    std::string text = flag.help;
    if (text.ends_with('.')) text.pop_back();
    if (!flag.choices.empty()) text += fmt::format("; one of {}", fmt::join(flag.choices, ", "));
    if (!flag.alias.empty()) text += "; also --" + flag.alias;
    if (flag.repeats && !flag.is_operand()) text += "; may repeat";
    return text;
}

std::string help(const Command& command) {
    constexpr std::size_t kIndent = 26;
    std::string text = fmt::format("{}\n\nUsage: {}\n\n", command.summary, usage(command));
    for (const Flag& flag : command.flags) text += entry(label(flag), description(flag), kIndent);
    return text + entry("-h, --help", "Show this help", kIndent);
}

std::string help(std::span<const Command> commands) {
    constexpr std::size_t kIndent = 16;
    std::string text = fmt::format("Clonewheel {}.\n\nUsage: clonewheel COMMAND [ARGUMENTS]\n\n", kPurpose);
    for (const Command& command : commands) text += entry(command.name, command.summary, kIndent);
    text += '\n' + entry("--version", "Show the version", kIndent);
    text += entry("-h, --help", "Show this help; after a command, show its flags", kIndent);
    return text + fmt::format("\nExit status: {}.\n", kExitStatuses);
}

}  // namespace clonewheel::cli
