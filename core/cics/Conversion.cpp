#include "core/cics/Conversion.h"

#include "core/cics/Task.h"
#include "core/text/AsciiStorage.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

const AsciiStorage* asciiStorageFor(const Task& task, const CodePage& host)
{
    thread_local std::map<const CodePage*, AsciiStorage> maps;
    if (task.codePage().isEbcdic() || !host.isEbcdic())
        return nullptr;
    return &maps.try_emplace(&regionPage(task), regionPage(task)).first->second;
}

QByteArray mapped(QByteArray bytes, const ByteMap& map)
{
    std::ranges::transform(bytes, bytes.begin(), [&map](char byte) { return map[uchar(byte)]; });
    return bytes;
}

QByteArray asStored(const Task& task, QByteArray bytes, const CodePage& host)
{
    const AsciiStorage* ascii = asciiStorageFor(task, host);
    return ascii ? mapped(std::move(bytes), ascii->toStorage) : bytes;
}

/// Programs take their literals from the region's page, so text in another page disagrees with them.
void checkVariants(Task& task, QStringView meant, const CodePage& writtenIn, const CodePage& readIn,
                   const QString& what)
{
    for (const QChar variant : QStringView(u"[]^")) {
        const QByteArray byte = writtenIn.encode({&variant, 1});
        if (!meant.contains(variant) || readIn.decode(byte) == variant)
            continue;
        task.report(Fault::VariantCharacter,
                    uR"("%1" in %2 is X'%3' in %4, which %5 reads as "%6"; there it is X'%7'.)"_s.arg(
                        variant, what, toHex(byte), writtenIn.title(), readIn.title(),
                        printable(readIn.decode(byte)), toHex(readIn.encode({&variant, 1}))),
                    "Use one host code page throughout: the workspace's, and the one that the analyzer or "
                    "command names.");
        return;
    }
}

bool mayDisagree(const Task& task, const CodePage& host)
{
    return host.isEbcdic() && &host != &regionPage(task) && task.isTracing();
}

} // namespace

const CodePage& regionPage(const Task& task)
{
    return *task.workspace().settings().codePage;
}

const CodePage& shownPage(const Task& task, const CodePage& host)
{
    return asciiStorageFor(task, host) ? task.codePage() : host;
}

QByteArray encodeReported(Task& task, QStringView text, const CodePage& page, const QString& what)
{
    Encoded encoded = page.encodeChecked(text);
    if (encoded.lostAt >= 0) {
        task.report(Fault::UnconvertibleCharacter,
                    uR"("%1" (U+%2), character %3 of %4, has no place in %5 and became a substitute.)"_s.arg(
                        printable(QString::fromUcs4(&encoded.lost, 1)),
                        QString::number(encoded.lost, 16).toUpper().rightJustified(4, u'0'),
                        QString::number(encoded.lostAt + 1), what, page.title()),
                    "Choose code pages that have the character: 1140 has the euro, and UTF-8 has them all.");
    }
    return std::move(encoded.bytes);
}

QByteArray encodeForHost(Task& task, QStringView text, const CodePage& host, const QString& what)
{
    return asStored(task, encodeReported(task, text, host, what), host);
}

QString decodeFromHost(const Task& task, QByteArrayView stored, const CodePage& host)
{
    const AsciiStorage* ascii = asciiStorageFor(task, host);
    return ascii ? host.decode(mapped(stored.toByteArray(), ascii->toHost)) : host.decode(stored);
}

QByteArray fromClient(Task& task, QByteArrayView bytes, Conversion pages, const QString& what)
{
    if (bytes.isEmpty() || (pages.client == pages.host && !pages.host->isEbcdic()))
        return bytes.toByteArray();
    const QString text = pages.client->decode(bytes);
    if (mayDisagree(task, *pages.host))
        checkVariants(task, text, *pages.host, regionPage(task), what);
    return encodeForHost(task, text, *pages.host, what);
}

QByteArray quietlyFromClient(const Task& task, QByteArrayView bytes, Conversion pages)
{
    return asStored(task, convert(bytes, *pages.client, *pages.host).bytes, *pages.host);
}

QByteArray toClient(Task& task, QByteArrayView stored, Conversion pages, const QString& what)
{
    if (stored.isEmpty() || (pages.client == pages.host && !pages.host->isEbcdic()))
        return stored.toByteArray();
    if (mayDisagree(task, *pages.host))
        checkVariants(task, decodeFromHost(task, stored, regionPage(task)), regionPage(task), *pages.host,
                      what);
    return encodeReported(task, decodeFromHost(task, stored, *pages.host), *pages.client, what);
}

QByteArray withoutByteOrderMark(const QByteArray& piece, const CodePage& page)
{
    const QByteArray mark = page.isSingleByte() ? QByteArray() : page.byteOrderMark();
    return piece.startsWith(mark) ? piece.mid(mark.size()) : piece;
}

void checkAssumedCharset(Task& task, QByteArrayView body, const CodePage& charset, const QString& why)
{
    const auto* wide = std::ranges::find_if(body, [](char byte) { return uchar(byte) >= 0x80; });
    if (wide == body.end() || !charset.isSingleByte() || charset.isEbcdic() || !body.isValidUtf8())
        return;
    const QString meant = QString::fromUtf8(QByteArrayView(wide, std::min(wide + 4, body.end())));
    const QString character = meant.left(meant[0].isHighSurrogate() ? 2 : 1);
    task.report(
        Fault::CharsetAssumed,
        uR"(The request is UTF-8 but was read as %1, because %2: "%3" became "%4".)"_s.arg(
            charset.title(), why, character, printable(charset.decode(character.toUtf8()))),
        "Have the client send charset=utf-8 in Content-Type, or name UTF-8 in the analyzer or the command.");
}

} // namespace eyecatcher
