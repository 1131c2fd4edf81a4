#pragma once

#include "core/cics/web/Document.h"
#include "core/region/Workspace.h"

namespace eyecatcher {

class Task;

using Symbols = QMap<QString, QString>;

/// Letters, digits and `$ _ - # . @`, 32 at most.
bool isSymbolName(QStringView name);

/// Resolves `+` and `%xx`.
QString unescapeSymbolValue(const QString& value);

/// Adds `name=value` pairs. Unless `unescaped`, `+` and `%xx` in values are resolved. Raises SYMBOLERR.
void addSymbolList(Symbols& symbols, const QString& list, QChar delimiter, bool unescaped);

/// Replaces `&name;` and obeys #set, #echo and #include. Raises TEMPLATERR, or NOTFND for a missing template.
QString expandTemplate(Task& task, const QString& text, const Symbols& symbols);

/// The text of a template, however its file was saved. Raises IOERR when it is not text.
QString templateText(const TemplateFile& file);

/// Raises NOTFND or IOERR.
TemplateFile loadTemplate(Task& task, const QString& name);

/// Binary blocks as they are, and text converted to the client's character set; null converts nothing.
QByteArray renderDocument(Task& task, const WebDocument& document, const CodePage* client);

} // namespace eyecatcher
