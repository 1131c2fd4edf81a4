#include "core/design/deploy/Undeployed.h"

#include "core/design/csd/DeckSet.h"
#include "core/programs/cobol/CobolProgram.h"
#include "core/region/Workspace.h"
#include "core/text/Escape.h"

namespace eyecatcher {
namespace {

/// The rest of a sentence that names the program; empty when a real region can have it.
QString whyNotDeployed(const Workspace& workspace, const QString& name)
{
    const ProgramFile* program = workspace.program(name);
    if (!program)
        return name.startsWith(u"DFH") ? QString()
                                       : u"which is not in the workspace; the region must have it"_s;
    if (program->kind == ProgramKind::Script && !program->hides.isEmpty()) {
        return u"which the stand-in %1 plays here and is not exported; the region needs %2 compiled"_s.arg(
            program->file, program->hides);
    }
    if (program->kind == ProgramKind::Script) {
        return u"which is the script %1 and runs only in Eyecatcher; the region needs a program of that name"_s
            .arg(program->file);
    }
    return {};
}

} // namespace

QList<Problem> undeployedParts(const Workspace& workspace)
{
    QList<Problem> parts;
    QSet<QString> seen;
    QSet<QString> ownConverters;
    for (const CsdResource& resource : DeckSet(workspace).resources()) {
        const CsdStatement& definition = resource.definition;
        const Attributes attributes = attributesOf(resource);
        const QString subject = definition.type + ' ' + definition.name;
        for (const QString& written :
             {attributes.value("URM"), attributes.value("CONVERTER"), attributes.value("PROGRAM"),
              definition.type == u"PROGRAM" && workspace.program(definition.name) ? definition.name
                                                                                  : QString()}) {
            const QString name = written.toUpper();
            if (name.isEmpty() || seen.contains(name))
                continue;
            seen << name;
            if (const QString why = whyNotDeployed(workspace, name); !why.isEmpty())
                parts << Problem{definition.where, subject + " names " + printable(name) + ", " + why};
        }
        if (const ProgramFile* own = workspace.program(attributes.value("CONVERTER").toUpper());
            own && own->kind == ProgramKind::Cobol && !ownConverters.contains(own->name) &&
            !isGeneratedConverter(own->text)) {
            ownConverters << own->name;
            parts << Problem{
                definition.where,
                u"%1 names %2, which does not COPY EYCREQ and so is not exported; compile %3 yourself"_s.arg(
                    subject, own->name, own->file)};
        }
        const QList<PlaceholderMatch> open =
            findPlaceholders((QStringList{definition.name} + attributes.values()).join(u' '));
        if (!open.isEmpty()) {
            parts << Problem{
                definition.where,
                u"%1 has the placeholder %2, which DFHCSDUP would refuse; give it a value under \"symbols\", or take the statement out of the deck"_s
                    .arg(printable(subject), open.front().name)};
        }
        const QString file = attributes.value("HFSFILE", attributes.value("MEMBERNAME"));
        if (!file.isEmpty()) {
            parts << Problem{definition.where, subject + " names " + printable(file) +
                                                   ", which is not exported; upload it yourself"};
        }
    }
    // CICS calls the error program by its name alone.
    if (const ProgramFile* own = workspace.program(u"DFHWBEP"_s);
        own && own->kind == ProgramKind::Script && !seen.contains(own->name)) {
        parts << Problem{
            {workspace.pathOf(own->file)},
            "this error program is a script, and runs only in Eyecatcher; the region will use its own"};
    }
    return parts;
}

} // namespace eyecatcher
