#include "core/text/JsonFile.h"

#include "core/text/TextFile.h"

#include <QJsonDocument>

namespace eyecatcher {

QJsonObject parseJsonObject(const QString& text, const QString& file)
{
    const QByteArray utf8 = text.toUtf8();
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(utf8, &error);
    if (error.error != QJsonParseError::NoError) {
        // Qt reports the offset after the byte that it refused.
        const qsizetype index = QString::fromUtf8(utf8.left(std::max(error.offset - 1, 0))).size();
        throw InputError(locate(text, index, file), "this is not valid JSON: " + error.errorString());
    }
    if (!document.isObject())
        throw InputError({file, 1, 1}, "found a JSON array, and an object in { } is needed");
    return document.object();
}

} // namespace eyecatcher
