#include "core/view/records/DataRecords.h"

#include "core/text/CodePage.h"
#include "core/text/TextFile.h"
#include "core/view/CopyFormats.h"
#include "core/view/records/LayoutFit.h"

namespace eyecatcher {
namespace {

bool hasLineEnd(QByteArrayView bytes, bool ebcdic)
{
    return bytes.contains('\n') || bytes.contains('\r') ||
           (ebcdic && (bytes.contains('\x15') || bytes.contains('\x25')));
}

bool isUnicodeText(const QByteArray& bytes)
{
    const auto isHigh = [](char byte) { return uchar(byte) >= 0x80; };
    return isWideText(bytes) ||
           (std::ranges::any_of(bytes, isHigh) && bytes.isValidUtf8() && !bytes.contains('\0'));
}

} // namespace

DataRecords::DataRecords(const DataFile& file, const QString& path, const DataChoices& choices)
    : m_choices(choices), m_isHex(file.format == DataFormat::Hex), m_size(int(file.bytes.size()))
{
    m_choices.recordSize = std::max(choices.recordSize, 1);
    m_framing = choices.framing ? *choices.framing : recognise(file, path);
    if (m_framing == RecordFraming::Fixed) {
        checkFixed(file.bytes);
    } else if (m_framing == RecordFraming::Lines) {
        readLines(file.bytes, path);
    } else {
        m_found = followDescriptors(file.bytes, m_framing == RecordFraming::BlockWords);
        if (!m_found.firstPieces.isEmpty())
            m_rearrangement = u"spanned records are joined from their segments"_s;
    }
    checkCodePage(file.bytes);
}

RecordFraming DataRecords::recognise(const DataFile& file, const QString& path)
{
    const QByteArray& bytes = file.bytes;
    const int size = m_choices.recordSize;
    const bool mayBeText = !m_isHex && !isNamedAsBinary(path);
    if (mayBeText && looksLikeLines(bytes, size) &&
        hasLineEnd(bytes, textFamilyOf(bytes, 1) == TextFamily::Ebcdic))
        return RecordFraming::Lines;
    const auto [framing, other] = chooseFraming(bytes, size, m_choices.layout.get(), codePage());
    if (other)
        m_warnings << u"The file can also be read as %1 (the format %2)."_s.arg(
            other == RecordFraming::Fixed ? u"fixed records of %1"_s.arg(byteCount(size))
                                          : u"records with descriptor words"_s,
            framingNames()[int(*other)]);
    const bool endsEach = mayBeText && framing == RecordFraming::Fixed && bytes.size() % size != 0 &&
                          lineEndAfterEach(bytes, size) > 0;
    return endsEach ? RecordFraming::Lines : framing;
}

void DataRecords::readLines(const QByteArray& bytes, const QString& path)
{
    const int size = m_choices.recordSize;
    const bool unicode = isUnicodeText(bytes);
    const TextFamily family = unicode ? TextFamily::Ascii : textFamilyOf(bytes, 1);
    const bool isText = looksLikeLines(bytes, size);
    // Text without EBCDIC's line ends has come from a workstation, even if it is mostly punctuation.
    const bool ebcdic =
        family != TextFamily::Unknown ? family == TextFamily::Ebcdic : !isText && codePage().isEbcdic();
    if (!m_choices.codePageIsChosen && ebcdic != codePage().isEbcdic())
        m_choices.codePage = ebcdic ? &CodePage::ebcdic037() : &CodePage::latin1();
    if (unicode)
        convertLines(bytes, path);

    // A packed or binary field may hold the byte of a line end.
    if (const int end = isText || unicode ? 0 : lineEndAfterEach(bytes, size); end > 0) {
        for (int offset = 0; offset < m_size; offset += size + end)
            m_found.pieces.append({offset, size});
    } else {
        m_found.pieces =
            m_converted ? findLines(*m_converted, codePage().isEbcdic()) : findLines(bytes, ebcdic);
    }
    if (!m_converted &&
        std::ranges::any_of(m_found.pieces, [size](ByteRange line) { return line.length < size; }))
        m_rearrangement = u"short lines are filled out with blanks"_s;
    if (!ebcdic && isText && bytes.contains('\t'))
        m_warnings << u"The lines have tabs, and each is taken as one column."_s;
}

void DataRecords::convertLines(const QByteArray& bytes, const QString& path)
{
    if (!codePage().isSingleByte() && !codePage().isEbcdic() && codePage().encode(u"A").size() > 1)
        m_choices.codePage = &CodePage::latin1();
    const TextFile file = decodeTextFile(bytes, path);
    const QString text = file.text.normalized(QString::NormalizationForm_C);
    const auto [converted, lostAt, lost] = codePage().encodeChecked(text);
    if (lostAt >= 0)
        m_warnings << u"%1, in line %2, is not in %3, so it is shown as a substitute."_s.arg(
            QString::fromUcs4(&lost, 1), QString::number(locate(text, lostAt, path).line),
            codePage().title());
    m_converted = converted;
    m_rearrangement = u"the lines are converted from %1"_s.arg(file.codePage->title());
}

void DataRecords::checkFixed(const QByteArray& bytes)
{
    const int over = std::max(m_size - m_choices.start, 0) % m_choices.recordSize;
    if (over > 0 && count() > 1)
        m_warnings << u"The last record has only %1."_s.arg(byteCount(over));
    if (m_choices.framing)
        return;
    if (over == 0 && (bytes.endsWith('\x15') || bytes.endsWith('\x25')) && looksLikeLines(bytes, m_size + 1))
        m_warnings << u"The file is all text and ends as a line does, so its records may be one to a line."_s;
    for (const bool blocks : {true, false}) {
        // One word that fits may be chance.
        if (const FoundRecords found = followDescriptors(bytes, blocks);
            found.count() > 1 && !found.problem.isEmpty()) {
            m_warnings << u"The file begins as one with %1 descriptor words does, but %2."_s.arg(
                blocks ? u"block"_s : u"record"_s, found.problem);
            return;
        }
    }
}

void DataRecords::checkCodePage(const QByteArray& bytes)
{
    const TextFamily family = m_converted ? TextFamily::Unknown : textFamilyOf(bytes);
    if (family != TextFamily::Unknown && (family == TextFamily::Ebcdic) != codePage().isEbcdic())
        m_warnings << u"The text looks like %1, so another code page may be right."_s.arg(
            family == TextFamily::Ebcdic ? u"EBCDIC"_s : u"ASCII"_s);
}

const CodePage& DataRecords::codePage() const
{
    return m_choices.codePage ? *m_choices.codePage : CodePage::ebcdic037();
}

int DataRecords::count() const
{
    if (m_framing != RecordFraming::Fixed)
        return m_found.count();
    return (std::max(m_size - m_choices.start, 0) + m_choices.recordSize - 1) / m_choices.recordSize;
}

ByteRange DataRecords::range(int index) const
{
    if (index < 0 || index >= count())
        return {};
    if (m_framing != RecordFraming::Fixed)
        return m_found.pieces[m_found.firstPieces.value(index, index)];
    const int offset = m_choices.start + index * m_choices.recordSize;
    return {offset, std::min(m_choices.recordSize, m_size - offset)};
}

QByteArray DataRecords::record(const QByteArray& bytes, int index) const
{
    const ByteRange first = range(index);
    QByteArray record = (m_converted ? *m_converted : bytes).mid(first.offset, first.length);
    const QList<int>& firsts = m_found.firstPieces;
    if (index >= 0 && index < firsts.size()) {
        const int end = firsts.value(index + 1, int(m_found.pieces.size()));
        for (int piece = firsts[index] + 1; piece < end; ++piece)
            record += bytes.mid(m_found.pieces[piece].offset, m_found.pieces[piece].length);
    }
    if (m_framing != RecordFraming::Lines || record.isEmpty())
        return record;
    while (record.size() > m_choices.recordSize && record.endsWith(codePage().blank()))
        record.chop(1);
    return record.leftJustified(m_choices.recordSize, codePage().blank());
}

QStringList DataRecords::assumed() const
{
    QStringList assumed;
    if (!m_choices.framing)
        assumed << u"format"_s;
    if (!m_choices.codePageIsChosen)
        assumed << u"codepage"_s;
    return assumed;
}

QString DataRecords::summary() const
{
    const QStringList shapes{u" of %1"_s.arg(byteCount(m_choices.recordSize)),
                             u" with record descriptor words"_s, u" with block and record descriptor words"_s,
                             u", one to a line"_s};
    const QString read = u"Read %1 as %2 %3%4, in %5%6."_s.arg(
        m_isHex ? u"the hex text"_s : u"the file's own bytes"_s, QString::number(count()),
        count() == 1 ? u"record"_s : u"records"_s, shapes[int(m_framing)], codePage().title(),
        m_rearrangement.isEmpty() ? QString() : QString("; " + m_rearrangement));
    if (m_choices.framing)
        return m_choices.codePageIsChosen ? read : QString(read + " The code page is assumed.");
    return read + (m_choices.codePageIsChosen ? " The format is assumed."
                                              : " The format and the code page are assumed.");
}

DataFormat formatUnder(DataFormat format, const DataChoices& choices)
{
    return format == DataFormat::Detect && choices.framing == RecordFraming::Lines ? DataFormat::Binary
                                                                                   : format;
}

} // namespace eyecatcher
