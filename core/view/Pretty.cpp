#include "core/view/Pretty.h"

#include <QJsonDocument>
#include <QXmlStreamReader>

namespace eyecatcher {
namespace {

QString indentedJson(const QString& json)
{
    QString out;
    int depth = 0;
    bool inString = false;
    const auto newLine = [&] { out += u'\n' + QString(2 * qsizetype(std::min(depth, 40)), u' '); };
    for (qsizetype at = 0; at < json.size(); ++at) {
        const QChar c = json[at];
        if (inString) {
            out += c;
            if (c == u'\\')
                out += json[++at];
            inString = c != u'"';
            continue;
        }
        if (c.isSpace())
            continue;
        const bool justOpened = out.endsWith(u'{') || out.endsWith(u'[');
        const bool closes = c == u'}' || c == u']';
        depth -= closes ? 1 : 0;
        if (closes != justOpened || out.endsWith(u','))
            newLine();
        out += c == u':' ? QStringLiteral(": ") : QString(c);
        depth += c == u'{' || c == u'[' ? 1 : 0;
        inString = c == u'"';
    }
    return out;
}

QString indentedXml(const QString& xml)
{
    QString out;
    QXmlStreamReader reader(xml);
    reader.setNamespaceProcessing(false);
    int depth = 0;
    qint64 from = 0;
    bool leaf = false;
    while (reader.readNext() != QXmlStreamReader::EndDocument && !reader.hasError()) {
        if (!reader.isStartElement() && !reader.isEndElement())
            continue;
        const QStringView piece = QStringView(xml).sliced(from, reader.characterOffset() - from);
        from = reader.characterOffset();
        depth -= reader.isEndElement() ? 1 : 0;
        if (reader.isEndElement() && leaf)
            out += piece;
        else
            out += u'\n' + QString(2 * qsizetype(std::min(depth, 40)), u' ') + piece.trimmed().toString();
        leaf = reader.isStartElement();
        depth += leaf ? 1 : 0;
    }
    return reader.hasError() ? xml : (out + xml.mid(from)).trimmed();
}

} // namespace

QString prettyText(const QString& text)
{
    if (!QJsonDocument::fromJson(text.toUtf8()).isNull())
        return indentedJson(text);
    return text.startsWith(u'<') && !text.contains(u"<!DOCTYPE", Qt::CaseInsensitive) ? indentedXml(text)
                                                                                      : text;
}

} // namespace eyecatcher
