#include "core/http/Form.h"

#include "core/text/Escape.h"

namespace eyecatcher {

QList<FormField> parsePairs(QByteArrayView text)
{
    // Some clients end a form with a line break, which is not part of its last value.
    if (text.endsWith("\r\n"))
        text.chop(2);
    QList<FormField> fields;
    for (const QByteArray& pair : text.toByteArray().split('&')) {
        if (pair.isEmpty())
            continue;
        const qsizetype equals = pair.indexOf('=');
        fields.append({.name = unescapeUrl(equals < 0 ? pair : pair.first(equals), Plus::AsBlank),
                       .value = equals < 0 ? QByteArray() : unescapeUrl(pair.mid(equals + 1), Plus::AsBlank),
                       .isBare = equals < 0});
    }
    return fields;
}

std::optional<QList<FormField>> parseMultipart(const QByteArray& body, const QByteArray& boundary)
{
    const QByteArray text = "\r\n" + body;
    const QByteArray delimiter = "\r\n--" + boundary;
    QList<FormField> fields;
    for (qsizetype at = text.indexOf(delimiter); at >= 0;) {
        const qsizetype start = at + delimiter.size();
        if (text.mid(start, 2) == "--")
            return fields;
        const qsizetype headEnd = text.indexOf("\r\n\r\n", start);
        at = text.indexOf(delimiter, start);
        if (headEnd < 0 || at < headEnd + 2)
            break;
        FormField field{.value = text.mid(headEnd + 4, std::max<qsizetype>(at - headEnd - 4, 0))};
        for (const QByteArray& line : text.mid(start, headEnd - start).split('\n')) {
            if (line.toLower().startsWith("content-disposition:")) {
                field.name = headerParameter(line, "name");
                field.isFile = line.toLower().contains("filename=");
            }
        }
        if (field.name.isEmpty())
            break;
        fields.append(field);
    }
    return {};
}

} // namespace eyecatcher
