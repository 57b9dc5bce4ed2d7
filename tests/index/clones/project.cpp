#include "tests/index/clones/project.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "index/clones/detect.hpp"
#include "index/clones/summary/summary.hpp"
#include "parsers/tokenizer/tokenizer.hpp"

namespace clonewheel::clones {

const std::string_view kMedian = R"(double median$(double *samples$, int count$)
{
    if (count$ <= 0 || samples$ == 0)
        return missing$();
    sort$(samples$, count$, sizeof(*samples$));
    int middle$ = count$ / 2;
    while (middle$ > 0 && is_gap$(samples$[middle$]))
        middle$--;
    trace$("middle is %d", middle$);
    if (count$ % 2 == 1)
        return samples$[middle$];
    return (samples$[middle$ - 1] + samples$[middle$]) * 0.5;
}
)";

const std::string_view kChecksum =
    R"(static unsigned checksum$(const struct packet$ *packet_in$, unsigned seed$)
{
    unsigned low$ = seed$ & 0xffff, high$ = seed$ >> 16;
    for (const char *at$ = packet_in$->data$; at$ != packet_in$->end$; ++at$) {
        low$ = (low$ + *at$) % 65521;
        high$ += low$;
    }
    do {
        high$ -= 65521;
    } while (high$ >= 65521);
    return high$ << 16 | low$;
}
)";

const std::string_view kUnlink = R"(void unlink$(struct node$ **head$, struct node$ *gone$)
{
    while (*head$ && *head$ != gone$)
        head$ = &(*head$)->next$;
    switch (gone$->state$) {
    case 1: release$(gone$->owner$, !gone$->shared$); break;
    default: goto done$;
    }
done$: *head$ = gone$->next$;
}
)";

std::string named(std::string_view code, std::string_view suffix) {
    std::string text;
    for (const char letter : code) text += letter == '$' ? "_" + std::string(suffix) : std::string(1, letter);
    return text;
}

std::string replaced(std::string code, std::string_view from, std::string_view to) {
    return code.replace(code.find(from), from.size(), to);
}

Project& Project::add(const std::string& path, const std::string& text, Purpose purpose) {
    const parsers::Language& language = *parsers::language_of_extension(path.substr(path.rfind('.') + 1));
    corpus.files.push_back(
        {.path = path,
         .purpose = purpose,
         .document = share({.key = {.language = language.name},
                            .code = parsers::Tokenizer(*corpus.vocabulary).tokenize(text, language)})});
    return *this;
}

Findings Project::scan() const {
    Job job;
    return summarize(corpus, detect(corpus, options, job));
}

Places Project::places() const {
    Places all;
    for (const CloneClass& clone : scan().classes) {
        std::string& text = all.emplace_back();
        for (const Occurrence& place : clone.occurrences) {
            const Extent extent = extent_of(corpus, place);
            text += fmt::format("{}{}:{}-{}", text.empty() ? "" : " ", corpus[place.file].path,
                                extent.start.line, extent.end.line);
        }
    }
    std::ranges::sort(all);
    return all;
}

}  // namespace clonewheel::clones
