#include "core/cics/checks/CommareaChecks.h"

#include "core/cics/Task.h"
#include "core/layout/Codec.h"
#include "core/layout/Occurrence.h"
#include "core/layout/codec/Numbers.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/view/Redefines.h"

namespace eyecatcher {
namespace {

constexpr int mostFindingsForCommarea = 10;

const CodePage& otherFamily(const CodePage& page)
{
    return page.isEbcdic() ? CodePage::latin1() : CodePage::ebcdic037();
}

QByteArrayView commareaBytes(Task& task, Extent commarea)
{
    return task.storage().read(
        {commarea.address, std::clamp(task.storage().room(commarea.address), 0, commarea.length)});
}

/// For each byte of the COMMAREA, one more than the index of the change by which a program or the user last
/// wrote it; 0 when none did. Empty when nothing was written.
std::vector<quint32> lastWrites(const Journal& journal, Extent commarea, std::size_t firstChange)
{
    std::vector<quint32> writes;
    for (std::size_t index = firstChange; index < journal.changes.size(); ++index) {
        const Change& change = journal.changes[index];
        if (change.writer.program == Writer::cics || !change.extent.overlaps(commarea))
            continue;
        writes.resize(commarea.length);
        const qint64 from = std::max(change.extent.address, commarea.address) - commarea.address;
        const qint64 to = std::min(change.extent.end(), commarea.end()) - commarea.address;
        std::fill(writes.begin() + from, writes.begin() + to, quint32(index + 1));
    }
    return writes;
}

/// A COMMAREA is checked at each call and return, and its fields seldom move. Valid until the next call.
const std::vector<Occurrence>& placedAgain(const LayoutPtr& layout, const RecordData& record)
{
    thread_local LayoutPtr last;
    thread_local std::vector<Occurrence> placed;
    if (last != layout || layout->isVariable()) {
        placed = place(record);
        last = layout;
    }
    return placed;
}

/// What is wrong with a number's bytes; empty when nothing is.
QString numberProblem(const Field& field, QByteArrayView bytes, const CodePage& page)
{
    if (field.type == FieldType::Packed || field.type == FieldType::Zoned)
        return readNumber(field, bytes, page).problem;
    // A halfword of blanks is 16448, which is a fair value unless the picture is too short for it.
    const bool implausible = bytes.size() >= 4 || (field.digits > 0 && field.digits < 5);
    if (field.type == FieldType::Binary && implausible && bytes.count(page.blank()) == bytes.size())
        return "it is all blanks, which read as " + readField(field, bytes, page).value;
    return {};
}

RedefinesChoices savedChoices(Task& task)
{
    try {
        return RedefinesChoices::fromJson(task.workspace().settings().json["redefines"].toObject());
    } catch (const ValueError& error) {
        task.log("CICS", "The REDEFINES choices in eyecatcher.json are ignored: " + error.message());
        return {};
    }
}

/// Whether another alternative than `own` makes sense of its bytes. Blanks alone speak for none.
bool fitsAnotherAlternative(const RecordData& record, const std::vector<Occurrence>& placed,
                            const Occurrence& own)
{
    const QByteArrayView bytes = record.bytesOf(own);
    if (bytes.count(record.codePage.blank()) == bytes.size())
        return false;
    const QList<int> alternatives = alternativesOf(record.layout, own.field);
    const auto isSound = [&](const Occurrence& part) {
        return !record.holds(part) ||
               readField(record.layout[part.field], record.bytesOf(part), record.codePage).isValid();
    };
    for (auto other = placed.begin(); other != placed.end(); ++other) {
        if (other->parent != own.parent || other->field == own.field || !alternatives.contains(other->field))
            continue;
        const auto isOutside = [index = other - placed.begin()](const Occurrence& part) {
            return part.parent < index;
        };
        if (std::all_of(other, std::find_if(other + 1, placed.end(), isOutside), isSound))
            return true;
    }
    return false;
}

bool isInUse(Task& task, const RecordData& record, const std::vector<Occurrence>& placed,
             const Occurrence& occurrence)
{
    const RedefinesChoices choices = savedChoices(task);
    if (!choices.isInUse(record, occurrence))
        return false;
    // Where the user has not said which alternative is in use, only the bytes can tell.
    for (const Occurrence* own = &occurrence; own->parent >= 0; own = &placed[own->parent]) {
        if (!alternativesOf(record.layout, own->field).isEmpty() &&
            choices.choiceFor(record.layout, own->field) == RedefinesChoice() &&
            fitsAnotherAlternative(record, placed, *own))
            return false;
    }
    return true;
}

} // namespace

bool readsAsOtherFamily(QByteArrayView bytes, const CodePage& expected)
{
    while (!bytes.isEmpty() && (bytes.back() == expected.blank() || bytes.back() == '\0'))
        bytes.chop(1);
    bytes = bytes.first(std::min<qsizetype>(bytes.size(), 256));
    const auto isPlain = [](QChar c) {
        return (c >= u' ' && c <= u'~') || c == u'\r' || c == u'\n' || c == u'\t' || c == u'\u0085';
    };
    const auto isWordy = [](QChar c) { return c == u' ' || (c.unicode() < 128 && c.isLetterOrNumber()); };
    // A short word of accented letters, such as "ÄÖ" or "éà", is plain letters in the other family too.
    if (bytes.size() < 4 &&
        std::ranges::all_of(bytes, [&](char byte) { return expected.character(byte).isLetter(); }))
        return false;
    const CodePage& other = otherFamily(expected);
    qsizetype oddHere = 0;
    qsizetype lead = 0;
    for (const char byte : bytes) {
        if (!isPlain(other.character(byte)))
            return false;
        oddHere += isPlain(expected.character(byte)) ? 0 : 1;
        lead += int(isWordy(other.character(byte))) - int(isWordy(expected.character(byte)));
    }
    return bytes.size() >= 2 && oddHere * 3 >= bytes.size() && lead * 3 >= bytes.size();
}

QString bothReadings(QByteArrayView bytes, const CodePage& expected)
{
    const QByteArrayView start = bytes.first(std::min<qsizetype>(bytes.size(), 64));
    return uR"(As %1 it reads "%2", and as %3 "%4".)"_s.arg(
        expected.title(), printable(trimmedText(start, expected), 24),
        expected.isEbcdic() ? "ASCII" : "EBCDIC",
        printable(otherFamily(expected).decode(start.first(trimmedText(start, expected).size())), 24));
}

void checkCommareaLength(Task& task, const Step& step)
{
    const Layout& layout = *step.layout;
    const int passed = step.commarea.length;
    const int needed =
        layout.isVariable() && layout.length() > passed
            ? occurrenceOf({layout, commareaBytes(task, step.commarea), task.codePage()}, 0).length
            : layout.length();
    if (needed > passed) {
        task.report(
            Fault::CommareaShorterThanLayout,
            u"%1 is passed %2 bytes (EIBCALEN), but its layout %3 has %4."_s.arg(
                task.frame().program->name(), QString::number(passed), layout.name(),
                QString::number(needed)),
            u"Pass %1 bytes, or have the program check EIBCALEN before it uses the later fields."_s.arg(
                needed),
            step.commarea);
    }
}

void checkLinkLengths(Task& task, Extent commarea, qint64 dataLength, const char* lengthName,
                      const char* dataLengthName)
{
    const int room = task.storage().room(commarea.address);
    if (room >= 0 && commarea.length > room) {
        task.report(Fault::LengthExceedsArea,
                    u"%1 is %2, but the area that is passed has only %3 bytes."_s.arg(lengthName)
                        .arg(commarea.length)
                        .arg(room),
                    u"Set %1 to %2."_s.arg(lengthName).arg(room), {commarea.address, room});
    }
    if (dataLength > commarea.length) {
        task.report(Fault::LengthExceedsArea,
                    u"%1 is %2, which is more than %3, %4."_s.arg(dataLengthName)
                        .arg(dataLength)
                        .arg(lengthName)
                        .arg(commarea.length),
                    u"Set %1 to %2 or less."_s.arg(dataLengthName).arg(commarea.length), commarea);
    }
}

void checkCommareaContent(Task& task, const Step& step, std::size_t firstChange)
{
    const Journal& journal = task.trace().journal;
    const RecordData record{*step.layout, commareaBytes(task, step.commarea), task.codePage()};
    const Extent described{step.commarea.address, std::min(int(record.bytes.size()), record.layout.length())};
    const std::vector<quint32> writes = lastWrites(journal, described, firstChange);
    if (writes.empty())
        return;

    int found = 0;
    const std::vector<Occurrence>& placed = placedAgain(step.layout, record);
    for (const Occurrence& occurrence : placed) {
        const Field& field = record.layout[occurrence.field];
        if (field.type == FieldType::Group || field.isFiller() || !record.holds(occurrence) ||
            occurrence.length == 0)
            continue;
        const auto first = writes.begin() + occurrence.offset;
        const quint32 last = *std::max_element(first, first + occurrence.length);
        if (last == 0)
            continue;
        const QByteArrayView bytes = record.bytesOf(occurrence);
        const QString problem = numberProblem(field, bytes, record.codePage);
        const bool foreign = field.type == FieldType::Text && readsAsOtherFamily(bytes, record.codePage);
        if ((problem.isEmpty() && !foreign) || !isInUse(task, record, placed, occurrence))
            continue;

        const QString name = occurrenceName(record.layout, occurrence);
        const QString writer = task.trace().describe(journal.changes[last - 1].writer);
        const Extent extent{step.commarea.address + occurrence.offset, occurrence.length};
        if (foreign) {
            task.report(Fault::WrongCodePage,
                        u"%1, written by %2, is in the wrong code page. %3"_s.arg(
                            name, writer, bothReadings(bytes, record.codePage)),
                        "Convert the text before it is moved, or stop converting it twice.", extent);
        } else {
            task.report(Fault::InvalidNumber,
                        u"%1, written by %2, holds X'%3': %4."_s.arg(name, writer, toHex(bytes), problem),
                        "Give the field a number. Blanks or text moved over a whole group do this.", extent);
        }
        if (++found == mostFindingsForCommarea)
            return;
    }
}

} // namespace eyecatcher
