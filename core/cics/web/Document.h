#pragma once

#include <QByteArray>
#include <QList>
#include <QMap>
#include <QString>

namespace eyecatcher {

class CodePage;

/// What the DOCUMENT commands build.
struct WebDocument {
    struct Block {
        enum class Kind { Text, Binary, Bookmark };

        Kind kind = Kind::Text;
        /// As storage holds them; for a bookmark, its name.
        QByteArray bytes;
        /// The host code page of text.
        const CodePage* codePage = nullptr;
    };

    QList<Block> blocks;
    QMap<QString, QString> symbols;
    /// Bytes of text and binary data.
    qsizetype size = 0;
};

} // namespace eyecatcher
