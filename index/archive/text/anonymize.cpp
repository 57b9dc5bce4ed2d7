#include "index/archive/text/anonymize.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <optional>

#include "index/archive/text/records.hpp"

namespace clonewheel::archive {
namespace {

constexpr auto kNowhere = std::string_view::npos;
constexpr std::string_view kQuotes = "\"'`";
/// Ends the frame of a name that has to start with a capital.
constexpr char kCapital = 'A';
/// In these languages, such a name is of another kind, and the text would not parse without it.
constexpr std::array<std::string_view, 5> kCapitalsMatter{"elixir", "haskell", "ocaml", "ocaml-interface",
                                                          "ruby"};
/// Stands for the contents in the frame of a literal.
constexpr char kContents = '\t';

std::string frame_of_name(std::string_view name, bool capitals_matter) {
    const std::size_t sigil = std::min({name.find_first_not_of("$@#':-"), name.size() - 1, std::size_t{2}});
    std::string frame(name.substr(0, sigil));
    if (capitals_matter && sigil < name.size() && name[sigil] >= 'A' && name[sigil] <= 'Z') frame += kCapital;
    return frame;
}

/// The quote or three that `text` starts with.
std::string_view quotes_at_start(std::string_view text) {
    if (text.empty() || kQuotes.find(text[0]) == kNowhere) return {};
    return text.substr(0, text.starts_with(std::string(3, text[0])) ? 3 : 1);
}

/// The same at its end, unless a backslash escapes them.
std::string_view quotes_at_end(std::string_view text) {
    if (text.empty() || kQuotes.find(text.back()) == kNowhere) return {};
    const std::size_t at = text.size() - (text.ends_with(std::string(3, text.back())) ? 3 : 1);
    const std::size_t backslashes = at - (text.substr(0, at).find_last_not_of('\\') + 1);
    return backslashes % 2 == 0 ? text.substr(at) : std::string_view();
}

/// Empty for a number. The pieces of a string around its interpolations have quotes on one side or none.
std::string frame_of_literal(std::string_view text, bool touches_name) {
    static constexpr std::array<std::string_view, 12> kInterpolating{"",    "f", "F",  "rf", "fr", "s",
                                                                     "raw", "$", "$@", "@$", "$$", "t"};
    const bool several_lines = text.find('\n') != kNowhere;
    const std::string_view prefix = text.substr(0, text.find_first_not_of("abcfrstuwBFLRU8$@#"));
    const std::string_view opening = quotes_at_start(text.substr(prefix.size()));
    const std::string_view rest = text.substr(prefix.size() + opening.size());
    const std::string_view closing = quotes_at_end(rest.substr(0, rest.find_last_not_of('#') + 1));
    const bool whole =
        !opening.empty() && (closing.starts_with(opening) || (prefix.ends_with('@') && rest.ends_with('"')));
    if (whole ||
        (several_lines && (text.starts_with("[[") || text.starts_with("[=") || text.starts_with("<<")))) {
        const std::string quotes(several_lines && whole && opening != "'" ? opening : "\"");
        return quotes + kContents + quotes;
    }
    if (!opening.empty() && std::ranges::find(kInterpolating, prefix) != kInterpolating.end()) {
        return std::string(prefix).append(opening).append(1, kContents).append(quotes_at_end(rest));
    }
    std::string frame;
    if (text.size() > 1 && (text[0] == ':' || (text[0] == '!' && touches_name))) {
        frame = text[0];  // a symbol, a format or a conversion
    } else if (touches_name && text != quotes_at_end(text)) {
        frame = '-';  // a letter or digit would become a part of the name
    }
    frame.append(1, kContents).append(quotes_at_end(text));
    return frame.size() == 1 ? "" : frame;
}

/// Whether the last line end in a gap has a backslash before it that is no part of a word.
bool is_continued(std::string_view gap) {
    const std::string_view head = gap.substr(0, gap.rfind('\n') + 1);
    return head == "\\\n" ||
           (head.ends_with("\\\n") && std::string_view(" \t\n/").find(head[head.size() - 3]) != kNowhere);
}

/// Blanks all of a gap but the punctuation that formatters add and drop. That is no token, yet the text needs
/// it to be parsed again. It stands at the start of the gap or of one of its lines.
class GapBlanker {
public:
    /// Nothing if the gap has no such punctuation.
    std::optional<std::string> blank(std::string_view gap) {
        if (gap.find_first_of(kPunctuation) == kNowhere) return std::nullopt;
        std::string blanked;
        bool has_hidden_text = false;  // a comment, an import, or anything else that must not show
        bool leads_line = true;
        for (std::size_t at = 0; at < gap.size(); ++at) {
            const char byte = gap[at];
            const bool is_spacing = byte == ' ' || byte == '\t' || byte == '\n';
            leads_line = byte == '\n' || (leads_line && (is_spacing || kPunctuation.find(byte) != kNowhere));
            const bool is_kept = !is_spacing && leads_line && keeps(gap.substr(at), has_hidden_text);
            has_hidden_text |= !is_spacing && !is_kept;
            if ((byte & 0xc0) != 0x80) blanked += is_kept || byte == '\n' ? byte : ' ';
        }
        if (blanked.find_first_not_of(" \n") == kNowhere) return std::nullopt;
        return blanked;
    }

private:
    static constexpr std::string_view kPunctuation = ";,(){}|";

    bool keeps(std::string_view rest, bool follows_hidden_text) {
        if (rest[0] == ')' || rest[0] == '}') {
            const bool closes_kept = open_ > 0;
            open_ -= closes_kept ? 1 : 0;
            return closes_kept;
        }
        if (follows_hidden_text && rest.find_first_not_of(" \t;({|") != kNowhere) return false;
        if (rest.starts_with("(*") || rest.starts_with("{-")) return false;          // a comment
        if (rest.starts_with("{\" \"}") || rest.starts_with("{' '}")) return false;  // a space in JSX
        open_ += rest[0] == '(' || rest[0] == '{' ? 1 : 0;
        return true;
    }

    std::size_t open_ = 0;  ///< how many of the brackets that were kept are not closed yet
};

/// The name with a serial number among those of its width: syllables and a digit, so never a keyword.
std::string made_up_name(std::uint32_t width, std::uint64_t serial) {
    static constexpr std::array<std::string_view, 2> kLetters{"bdfgklmnprstvz", "aeiou"};
    constexpr std::uint64_t kScatter = 1'000'003;  // a prime, so that it permutes the syllables
    constexpr std::uint32_t kDistinguishingLetters = 7;
    std::string name;
    if (width == 1 && serial < 26) return name += static_cast<char>('a' + serial);
    std::uint64_t stems = 1;
    for (std::uint32_t at = 0; at + 1 < std::min(width, kDistinguishingLetters + 1); ++at)
        stems *= kLetters[at % 2].size();
    if (width > 1 && serial / stems < 10) {
        std::uint64_t stem = (serial + width) * kScatter % stems;
        for (std::uint32_t at = 0; at + 1 < width; ++at) {
            if (at > 0 && at % kDistinguishingLetters == 0) stem = (serial + at) * kScatter;
            name += kLetters[at % 2][stem % kLetters[at % 2].size()];
            stem /= kLetters[at % 2].size();
        }
        return name += static_cast<char>('0' + serial / stems);
    }
    // There are no more names of Latin letters that are this short. Han characters are letters too.
    constexpr std::uint64_t kFirstHan = 0x4e00;
    constexpr std::uint64_t kHanCount = 20'000;
    for (std::uint32_t at = 0; at < width; ++at, serial /= kHanCount) {
        const std::uint64_t point = kFirstHan + serial % kHanCount;
        name += {static_cast<char>(0xe0 | point >> 12), static_cast<char>(0x80 | (point >> 6 & 0x3f)),
                 static_cast<char>(0x80 | (point & 0x3f))};
    }
    return name;
}

std::string made_up_literal(std::string_view frame, Size size) {
    if (frame.empty() && size.lines == 0) {
        std::string digits(size.columns, '0');
        if (size.columns > 1) digits[0] = '1';
        return digits;
    }
    const std::string_view opening = frame.substr(0, frame.find(kContents));
    const std::string_view closing = frame.substr(std::min(opening.size() + 1, frame.size()));
    std::string text(opening);
    if (size.lines > 0 && opening.empty()) text += 'x';
    for (std::uint32_t line = 0; line < size.lines; ++line) text += opening == "\"" ? "\\\n" : "\n";
    const std::size_t taken = closing.size() + (size.lines == 0 ? opening.size() : 0);
    return text.append(size.columns - std::min<std::size_t>(taken, size.columns), 'x').append(closing);
}

}  // namespace

TextStreams anonymize(std::string_view text, const SourceFile& file) {
    TextStreams streams;
    const TokenStream& code = file.code();
    const std::vector<Piece> pieces = pieces_of(text, code.layout);
    GapBlanker blanker;
    std::uint32_t names = 0;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        const Token token = code.tokens[at];
        if (const std::optional<std::string> blanked = blanker.blank(pieces[at].gap)) {
            GapFormat format{at};
            split_gap(*blanked, format, streams.comments);
            streams.spacing.push_back(format);
        } else if (is_continued(pieces[at].gap)) {
            streams.spacing.push_back({at, 0, GapFormat::Head::Stored});
            for (auto line = size_of(pieces[at].gap).lines; line > 0; --line) streams.comments += " \\\n";
            streams.comments += kItemEnd;
        }
        if (token.is_literal()) {
            const bool touches_name = at > 0 && code.tokens[at - 1].is_name() && pieces[at].gap.empty();
            // In SQL, double quotes make a name.
            const bool is_sql_string =
                pieces[at].token.ends_with('\'') && code.region_at(at).language == "sql";
            add_item(streams.literals, is_sql_string ? std::string{'\'', kContents, '\''}
                                                     : frame_of_literal(pieces[at].token, touches_name));
        }
        if (token.is_name() && token.name() == names) {
            add_item(streams.names,
                     frame_of_name(pieces[at].token,
                                   std::ranges::count(kCapitalsMatter, code.region_at(at).language) > 0));
            ++names;
        }
    }
    add_item(streams.comments, code.size() > 0 ? blanker.blank(pieces.back().gap).value_or("\n") : "");
    return streams;
}

NameTable make_up_names(std::string_view frames, const TokenStream& code) {
    NameTable names;
    std::map<std::pair<std::string_view, std::uint32_t>, std::uint64_t> serials;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        if (!code.tokens[at].is_name() || code.tokens[at].name() != names.size()) continue;
        const std::string_view frame = take_item(frames);
        const bool capital = frame.ends_with(kCapital);
        const std::string_view sigil = frame.substr(0, frame.size() - (capital ? 1 : 0));
        const Extent extent = code.layout[at];
        const std::uint32_t columns = size_between(extent.start, extent.end).columns;
        const auto width = static_cast<std::uint32_t>(columns - std::min<std::size_t>(columns, sigil.size()));
        std::string name = made_up_name(width, serials[{frame, width}]++);
        if (capital && name[0] >= 'a' && name[0] <= 'z') name[0] = static_cast<char>(name[0] - 'a' + 'A');
        names.push_back(name.insert(0, sigil));
    }
    return names;
}

std::string make_up_literals(std::string_view frames, const TokenStream& code) {
    std::string record;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        if (!code.tokens[at].is_literal()) continue;
        const Extent extent = code.layout[at];
        add_item(record, made_up_literal(take_item(frames), size_between(extent.start, extent.end)));
    }
    return record;
}

}  // namespace clonewheel::archive
