#pragma once

#include <QByteArray>
#include <QMap>
#include <QStringList>

#include <memory>
#include <optional>

namespace eyecatcher {

class CodePage;

struct Container {
    QByteArray bytes;
    /// Null for a BIT container, which is never converted.
    const CodePage* codePage = nullptr;
};

using Channel = QMap<QString, Container>;

/// The channels that one program can see: those that it made, and the one that it was passed.
struct ChannelScope {
    QMap<QString, std::shared_ptr<Channel>> channels;
    QString current;
    /// The names left in each browse, by its token less one; nothing once it has ended.
    QList<std::optional<QStringList>> browses;
};

} // namespace eyecatcher
