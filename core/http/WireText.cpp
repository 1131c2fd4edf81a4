#include "core/http/WireRequest.h"
#include "core/text/Escape.h"

#include <QRegularExpression>

namespace eyecatcher {

QString bytesToEscapedText(QByteArrayView bytes)
{
    QString text;
    for (qsizetype index = 0; index < bytes.size(); ++index) {
        const char byte = bytes[index];
        if (bytes.sliced(index).startsWith("\r\n")) {
            text += u'\n';
            ++index;
        } else if (byte == '\r' || byte == '\n' || byte == '\\') {
            text += byte == '\r' ? u"\\r" : byte == '\n' ? u"\\n" : u"\\\\";
        } else if (uchar(byte) < ' ' || uchar(byte) >= 0x7F) {
            text += "\\x" + toHex(bytes.sliced(index, 1));
        } else {
            text += QLatin1Char(byte);
        }
    }
    return text;
}

QByteArray escapedTextToBytes(QStringView text)
{
    static const QRegularExpression special(R"(\r?\n|\\(x[0-9a-fA-F]{2}|[rnt\\])?)");
    const QString whole = text.toString();
    QByteArray bytes;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : special.globalMatch(whole)) {
        bytes += text.sliced(done, match.capturedStart() - done).toUtf8();
        done = match.capturedEnd();
        const QString escape = match.captured(1);
        if (match.captured().endsWith(u'\n'))
            bytes += "\r\n";
        else if (escape.isEmpty())
            throw ValueError('"' + printable(text.mid(done - 1, 4)) +
                             R"(" is not an escape; write \r, \n, \t, \xNN or \\)");
        else if (escape.startsWith(u'x'))
            bytes += char(escape.sliced(1).toInt(nullptr, 16));
        else
            bytes += escape == u"r" ? '\r' : escape == u"n" ? '\n' : escape == u"t" ? '\t' : '\\';
    }
    return bytes + text.sliced(done).toUtf8();
}

QByteArray hexTextToBytes(QStringView text)
{
    static const QRegularExpression other("[^0-9a-fA-F]");
    const QString digits = text.toString().simplified().remove(u' ');
    if (const QRegularExpressionMatch found = other.match(digits); found.hasMatch())
        throw ValueError('"' + printable(found.captured()) + "\" is not a hex digit; use 0 to 9 and A to F");
    if (digits.size() % 2 != 0)
        throw ValueError(u"found %1 hex digits, and each byte needs two"_s.arg(digits.size()));
    return QByteArray::fromHex(digits.toLatin1());
}

} // namespace eyecatcher
