#include "core/cics/web/ErrorPage.h"

#include "core/text/Escape.h"

namespace eyecatcher {

Response errorPage(int status, const QString& message)
{
    QByteArray text;
    for (const uint character : escapeMarkup(message.left(2000)).toUcs4()) {
        const bool invariant =
            character >= ' ' && character < 127 && !QByteArrayView("[]^").contains(char(character));
        text += invariant ? QByteArray(1, char(character)) : "&#" + QByteArray::number(character) + ';';
    }
    const QByteArray title = QByteArray::number(status) + ' ' + reasonPhrase(status);
    return {.status = status,
            .headers = {{"Content-Type"_ba, "text/html"_ba}},
            .body = "<html>\n<head><title>" + title + "</title></head>\n<body>\n<h1>" + title + "</h1>\n<p>" +
                    text + "</p>\n</body>\n</html>\n"};
}

} // namespace eyecatcher
