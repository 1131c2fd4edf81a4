#pragma once

#include "core/layout/Copybook.h"
#include "core/region/Definitions.h"
#include "core/region/Routing.h"

#include <QDateTime>
#include <QJsonObject>
#include <QMap>

#include <memory>
#include <optional>

namespace eyecatcher {

class CodePage;

/// A DFHCNV entry.
struct Conversion {
    const CodePage* client = nullptr;
    const CodePage* host = nullptr;
};

/// eyecatcher.json. The keys of the maps are in upper case.
struct Settings {
    /// "codepage": the region's own page (LOCALCCSID).
    const CodePage* codePage = nullptr;
    /// "storage": "ascii".
    bool asciiStorage = false;
    /// "commareas": program → copybook.
    QMap<QString, QString> commareas;
    /// "conversions": {"KEY": {"characterset": …, "hostcodepage": …}}. DFHWBUD is there unless redefined.
    QMap<QString, Conversion> conversions;
    /// "users": test user → password.
    QMap<QString, QString> users;
    /// "limits": {"scriptSeconds": …}.
    double scriptSeconds = 5;
    /// The whole file, for the keys that other parts read.
    QJsonObject json;

    /// The page of text in storage: `codePage`, or Latin-1 with ASCII storage.
    const CodePage& storagePage() const;
};

enum class ProgramKind { Script, Mapping, Cobol };

struct ProgramFile {
    /// In upper case.
    QString name;
    ProgramKind kind = ProgramKind::Script;
    /// Relative to the workspace: "programs/ACCTINQ.js".
    QString file;
    QString text;
    /// Why the file could not be read.
    std::optional<Problem> problem;
};

/// A file under templates/.
struct TemplateFile {
    QString file;
    QByteArray bytes;
    QDateTime modified;
    bool binary = false;
};

/// Immutable, and safe to use from any thread.
class Workspace {
public:
    /// Throws InputError when the settings or the definitions are broken. A broken program or copybook
    /// troubles only what uses it. With no TCPIPSERVICE defined there is one, WEB, on port 8080.
    static std::shared_ptr<const Workspace> load(const QString& folder);

    /// Absolute.
    const QString& folder() const;
    /// The absolute path of a file named relative to the workspace, and the reverse.
    QString pathOf(const QString& file) const;
    QString relative(const QString& path) const;

    const Settings& settings() const;
    const Definitions& definitions() const;
    const Router& router() const;

    /// By upper-case name; null when there is none.
    const ProgramFile* program(const QString& name) const;
    const QList<ProgramFile>& programs() const;

    QStringList copybookNames() const;
    /// Parsed once. Throws InputError when it is missing (suggesting the nearest name) or broken.
    const Copybook& copybook(const QString& name) const;
    /// "BOOK" is the copybook's first record, and "BOOK.RECORD" another. Throws as `copybook` does.
    LayoutPtr record(const QString& name) const;

    /// By DOCTEMPLATE, else by file name with or without its extension. Nothing when there is none, or when
    /// the name leads out of templates/; throws InputError when the file cannot be read.
    std::optional<TemplateFile> findTemplate(const QString& name) const;
    /// For a static URIMAP: its file or template, with `remainder` in place of a trailing `*`. The remainder
    /// never leads out of the folder that the map names.
    std::optional<TemplateFile> findStatic(const UriMap& map, const QString& remainder) const;

    /// Relative to the workspace, sorted.
    const QStringList& definitionFiles() const;
    const QStringList& copybookFiles() const;
    const QStringList& requestFiles() const;
    const QStringList& templateFiles() const;
};

using WorkspacePtr = std::shared_ptr<const Workspace>;

} // namespace eyecatcher
