#pragma once

// The translator turns a CICS COBOL program into plain COBOL for GnuCOBOL. Every record, working storage
// included, becomes a LINKAGE item that lies in the task's storage. A pointer becomes a 4-byte number. Each
// statement is preceded by a call that says which it is, and each EXEC or CALL becomes a site: a call that
// hands the turn to the workbench, which finds what to do in the tables here.

#include "core/cics/commands/Command.h"
#include "core/layout/Copybook.h"
#include "core/programs/cobol/worker/Protocol.h"

#include <QSet>

#include <span>

namespace eyecatcher::cobol {

/// A level 01 or 77, with those that redefine it.
struct DataRecord {
    /// The name that sets its address.
    QString name;
    LayoutPtr layout;
    /// In working storage; -1 in the LINKAGE SECTION.
    int offset = -1;
};

/// CICS takes ABSTIME as eight packed bytes, whatever the program has declared there.
const Field& absoluteTime();

struct Operand {
    enum class Kind {
        /// The option has no value, or the argument is OMITTED.
        None,
        Text,
        Number,
        /// A data item. The worker gives its place, at `index` in Exchange::operands.
        Item,
        /// What the program worked out, at `index` in Control::values.
        Value,
        /// ADDRESS OF the record at `index`.
        Address,
    };
    Kind kind = Kind::None;
    int index = 0;
    QByteArray text;
    qint64 number = 0;
    /// Of an item, unless only a part of it is meant.
    const Field* field = nullptr;
    /// For a command, the index of its option. For a CALL, whether it is passed BY CONTENT or BY VALUE.
    int option = 0;
    bool copied = false;
};

struct Site {
    enum class Kind {
        Command,
        Unsupported,
        Call,
        Cancel,
        StopRun,
        Handle,
        HandleAbend,
        PushHandle,
        PopHandle
    };
    static constexpr int defaultAction = 0;
    static constexpr int ignored = -1;

    Kind kind = Kind::Unsupported;
    /// With its options mentioned, and no values yet.
    std::optional<Command> command;
    /// For CALL, CANCEL and HANDLE ABEND PROGRAM, the first is the program.
    std::vector<Operand> operands;
    Operand resp;
    Operand resp2;
    /// The program looks at the outcome itself: RESP, NOHANDLE or ON EXCEPTION.
    bool handled = false;
    /// For HANDLE and IGNORE CONDITION: each condition, with its label's number or one of the two above.
    QList<std::pair<Resp, int>> labels;
    /// For HANDLE ABEND: its label's number, or 0; and whether it turns the handler on.
    int label = 0;
    bool activates = true;
    /// What is not supported.
    QString message;
};

struct Statement {
    Location where;
    /// In the program's own file: for a statement in a copybook, the line of the COPY.
    int line = 0;
    /// Its first words.
    QString text;
};

struct Translation {
    /// Free-format COBOL, its PROGRAM-ID, and the place that each of its lines comes from.
    QByteArray text;
    QByteArray entry;
    std::vector<Location> origins;
    /// Every name that the program declares.
    QSet<QString> names;

    std::vector<DataRecord> records;
    /// Keeps every Field that is pointed to.
    std::vector<LayoutPtr> layouts;
    int eibRecord = 0;
    int commareaRecord = -1;
    /// Null when the program does not say what its COMMAREA holds.
    LayoutPtr commarea;
    /// The records of PROCEDURE DIVISION USING.
    std::vector<int> parameters;
    QByteArray workingBytes;
    /// The first record of LOCAL-STORAGE, which follows the rest and is fresh on each CALL; or -1.
    int firstLocalRecord = -1;
    /// Null when there is none, or too much to show.
    LayoutPtr workingLayout;
    /// IS INITIAL: even a CALL finds its working storage fresh.
    bool initial = false;
    bool checksRanges = true;

    /// The first stands for the start of the program.
    std::vector<Statement> statements;
    std::vector<wire::Use> uses;
    std::vector<const Field*> usedFields;
    std::vector<Site> sites;

    /// What compiles, but may not do what it does on a mainframe.
    QList<Problem> doubts;
};

/// Throws InputError.
Translation translate(const QString& text, const QString& file, const CopybookOptions& options);

} // namespace eyecatcher::cobol
