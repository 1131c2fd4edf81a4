#pragma once

#include <QString>
#include <QTextDocument>

namespace eyecatcher {

/// A tooltip that shows text as it is. Qt would otherwise take some of users' text for HTML.
inline QString plainToolTip(const QString& text)
{
    return text.isEmpty() ? QString()
                          : "<p style='white-space:pre-wrap'>" + text.left(2000).toHtmlEscaped() + "</p>";
}

/// Text for a menu, a tab or a button, where `&` would mark a key.
inline QString plainLabel(QString text)
{
    return text.replace(u'&', QStringLiteral("&&"));
}

/// What was typed. Qt's own plain text turns no-break spaces into blanks, and its raw text keeps Shift+Enter
/// as U+2028.
inline QString typedText(const QTextDocument& document)
{
    return document.toRawText()
        .replace(QChar::ParagraphSeparator, u'\n')
        .replace(QChar::LineSeparator, u'\n');
}

} // namespace eyecatcher
