#include "core/programs/cobol/translate/DataDivision.h"

#include "core/layout/Codec.h"
#include "core/layout/Occurrence.h"
#include "core/layout/Soundness.h"
#include "core/text/CodePage.h"

namespace eyecatcher::cobol {
namespace {

constexpr int doubleword = 8;

/// GnuCOBOL keeps COMP-1 and COMP-2 as the processor does, not in the mainframe's form.
void makeFloatsNative(const Layout& layout, QByteArray& bytes)
{
    if (std::ranges::find(layout.fields(), FieldType::Float, &Field::type) == layout.fields().end())
        return;
    for (const Occurrence& occurrence : place({layout, bytes, CodePage::latin1()})) {
        const Field& field = layout[occurrence.field];
        if (field.type != FieldType::Float || !field.initial)
            continue;
        const double wide = field.initial->text.toDouble();
        const auto narrow = float(wide);
        std::memcpy(bytes.data() + occurrence.offset,
                    field.length == 4 ? static_cast<const void*>(&narrow) : &wide, field.length);
    }
}

void appendRecord(std::vector<Field>& fields, const Layout& record, int offset, int redefines)
{
    const int first = int(fields.size());
    for (Field field : record.fields()) {
        field.offset += offset;
        field.children.clear();
        field.redefines = field.parent < 0 ? redefines : field.redefines < 0 ? -1 : field.redefines + first;
        field.parent = field.parent < 0 ? 0 : field.parent + first;
        // A short table must not move the records that follow it.
        field.dependingOn = -1;
        field.renames = -1;
        if (field.type == FieldType::Float)
            field.type = FieldType::Bytes;
        fields.push_back(std::move(field));
    }
}

} // namespace

void layWorkingStorage(Translation& translation, const std::vector<std::vector<LayoutPtr>>& layouts)
{
    std::vector<Field> fields{{.name = "WORKING-STORAGE", .level = 1, .type = FieldType::Group}};
    QByteArray& bytes = translation.workingBytes;
    for (size_t index = 0; index < layouts.size(); ++index) {
        if (layouts[index].empty())
            continue;
        const Layout& original = *layouts[index].front();
        const int offset = int(bytes.size() + doubleword - 1) / doubleword * doubleword;
        const int length = std::ranges::max(layouts[index], {}, &Layout::length)->length();
        if (qint64(offset) + length > largestRecord)
            throw InputError(original[0].declared,
                             u"working storage passes the limit of %1 bytes"_s.arg(largestRecord));
        QByteArray first = initialBytes(original, CodePage::latin1());
        makeFloatsNative(original, first);
        bytes.append(offset - bytes.size(), '\0').append(first.leftJustified(length, '\0'));
        translation.records[index].offset = offset;
        const int root = int(fields.size());
        for (const LayoutPtr& layout : layouts[index])
            appendRecord(fields, *layout, offset, layout.get() == &original ? -1 : root);
    }
    fields.front().length = int(bytes.size());
    if (!bytes.isEmpty() && !findUnsoundness(fields))
        translation.workingLayout = std::make_shared<const Layout>(std::move(fields), true);
}

} // namespace eyecatcher::cobol
