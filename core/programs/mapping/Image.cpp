#include "core/programs/mapping/Image.h"

#include "core/text/CodePage.h"

namespace eyecatcher {
namespace {

/// Visits each elementary field of live data, with the offset that it has in the record at its largest.
template <typename Visit>
void visitLive(const Plan& plan, QByteArrayView live, Visit visit)
{
    const Layout& layout = *plan.layout;
    visitOccurrences({layout, live, *plan.page}, [&](const Occurrence& occurrence) {
        const Field& field = layout[occurrence.field];
        if (!field.children.empty() || field.renames >= 0)
            return;
        int offset = field.offset;
        for (int level = 0; level < occurrence.subscripts.size(); ++level)
            offset +=
                (occurrence.subscripts[level] - 1) * layout[layout.tables(occurrence.field)[level]].length;
        visit(occurrence, offset);
    });
}

} // namespace

void closeUp(const Plan& plan, Image& image)
{
    QByteArray live(image.bytes.size(), plan.page->blank());
    char* const bytes = live.data();
    std::vector<int> lines(image.lines.size(), plan.mapping.copybook.line);
    visitLive(plan, live, [&](const Occurrence& to, int from) {
        std::copy_n(image.bytes.constData() + from, to.length, bytes + to.offset);
        if (!lines.empty())
            std::copy_n(image.lines.begin() + from, to.length, lines.begin() + to.offset);
    });
    image.bytes = std::move(live);
    image.lines = std::move(lines);
}

QByteArray spreadOut(const Plan& plan, QByteArrayView commarea)
{
    QByteArray largest = plan.initial;
    qsizetype end = largest.size();
    visitLive(plan, commarea, [&](const Occurrence& from, int to) {
        if (from.offset + from.length <= commarea.size())
            std::copy_n(commarea.data() + from.offset, from.length, largest.data() + to);
        else
            end = std::min<qsizetype>(end, to);
    });
    largest.truncate(end);
    return largest;
}

} // namespace eyecatcher
