#include "core/text/Escape.h"

#include <cctype>

namespace eyecatcher {

QString escapeMarkup(const QString& text)
{
    return text.toHtmlEscaped().replace(u'\'', u"&#39;"_s);
}

QByteArray unescapeUrl(QByteArrayView ascii, Plus plus)
{
    const auto isDigit = [&](qsizetype at) { return at < ascii.size() && std::isxdigit(uchar(ascii[at])); };
    QByteArray result;
    result.reserve(ascii.size());
    for (qsizetype index = 0; index < ascii.size(); ++index) {
        if (ascii[index] == '%' && isDigit(index + 1) && isDigit(index + 2)) {
            result += static_cast<char>(ascii.sliced(index + 1, 2).toInt(nullptr, 16));
            index += 2;
        } else {
            result += ascii[index] == '+' && plus == Plus::AsBlank ? ' ' : ascii[index];
        }
    }
    return result;
}

QString printable(QStringView text, qsizetype limit)
{
    QString result;
    for (const QChar character : text.left(limit)) {
        if (character == u'\r')
            result += u"\\r";
        else if (character == u'\n')
            result += u"\\n";
        else if (character.category() == QChar::Other_Control)
            result += "\\x" + toHex(QByteArray(1, character.toLatin1()));
        else
            result += character;
    }
    return text.size() > limit ? result + u'…' : result;
}

QString asSentence(const QString& text)
{
    return text.endsWith(u'.') || text.endsWith(u'?') ? text : text + u'.';
}

QString toHex(QByteArrayView bytes, char separator)
{
    return QString::fromLatin1(bytes.toByteArray().toHex(separator).toUpper());
}

QString hexAddress(quint32 address)
{
    return QString::number(address, 16).toUpper().rightJustified(8, u'0');
}

} // namespace eyecatcher
