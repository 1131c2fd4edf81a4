#include "core/programs/cobol/run/Operands.h"

#include "core/layout/Codec.h"

#include <QtEndian>

namespace eyecatcher::cobol {
namespace {

using Kind = Operand::Kind;

constexpr int widestNumber = 8;

bool isDecimal(const Operand& operand)
{
    return operand.field &&
           (operand.field->type == FieldType::Packed || operand.field->type == FieldType::Zoned);
}

bool takesBytes(const OptionSpec& option)
{
    return option.type == OptionType::Name || option.type == OptionType::Data;
}

QByteArray bigEndian(qint64 number, int length)
{
    QByteArray bytes(widestNumber, Qt::Uninitialized);
    qToBigEndian(number, bytes.data());
    return bytes.right(length);
}

} // namespace

Extent Operands::extent(const Operand& operand) const
{
    const wire::Span span = m_exchange.operands[operand.index];
    return {span.address,
            operand.field == &absoluteTime() ? absoluteTime().length : int(span.length & 0x7FFFFFFF)};
}

qint64 Operands::number(const Operand& operand) const
{
    switch (operand.kind) {
    case Kind::Value: return m_exchange.control.values[operand.index];
    case Kind::Address: return m_exchange.control.records[operand.index];
    case Kind::Item: break;
    default: return operand.number;
    }
    const QByteArrayView stored = m_task.storage().read(extent(operand));
    if (isDecimal(operand)) {
        const Reading reading = readField(*operand.field, stored, m_task.codePage());
        if (!reading.isValid())
            throw Abend("ASRA", "data exception (S0C7): " + operand.field->name + " holds " + reading.value);
        return reading.value.section(u'.', 0, 0).toLongLong();
    }
    const bool negative =
        operand.field && operand.field->sign != Sign::None && !stored.isEmpty() && (stored[0] & 0x80) != 0;
    quint64 value = negative ? ~quint64(0) : 0;
    for (const char byte : stored.first(std::min<qsizetype>(stored.size(), widestNumber)))
        value = value << 8 | uchar(byte);
    return qint64(value);
}

QByteArray Operands::bytes(const Operand& operand) const
{
    if (operand.kind == Kind::Item)
        return m_task.storage().read(extent(operand)).toByteArray();
    return operand.kind == Kind::Text ? operand.text : bigEndian(number(operand), sizeof(Address));
}

QString Operands::name(const Operand& operand) const
{
    return trimmedText(bytes(operand), m_task.codePage()).toUpper();
}

void Operands::setNumber(const Operand& operand, qint64 number) const
{
    if (operand.kind == Kind::Address)
        m_exchange.control.records[operand.index] = Address(number);
    if (operand.kind != Kind::Item)
        return;
    const Extent target = extent(operand);
    try {
        const QByteArray stored =
            isDecimal(operand) ? encodeField(*operand.field, QString::number(number), m_task.codePage())
                               : bigEndian(number, target.length);
        m_task.storage().write(target.address, stored, m_task.writer());
    } catch (const ValueError& error) {
        throw Abend("ASRA", error.message());
    }
}

QByteArray Operands::dataFor(const Command& command, const Operand& operand) const
{
    if (operand.kind != Kind::Item)
        return operand.text.isEmpty() ? bytes(operand) : operand.text;
    const OptionSpec& option = command.spec().options[operand.option];
    Extent item = extent(operand);
    if (option.type == OptionType::Name) {
        item.length = std::min(item.length, option.width);
    } else if (const qint64 length = command.number(option.lengthOption, -1); length >= 0) {
        // CICS is given only the item's address, so a length may reach past the item, up to the end of its
        // area.
        const int room = m_task.storage().room(item.address);
        item.length = int(std::min<qint64>(length, room < 0 ? item.length : room));
    }
    return m_task.storage().read(item).toByteArray();
}

void Operands::fill(Command& command, const Operand& operand) const
{
    const OptionSpec& option = command.spec().options[operand.option];
    Argument& argument = command.argument(operand.option);
    argument.hasValue = option.direction != Direction::Out;
    if (operand.kind == Kind::Item && (takesBytes(option) || option.type == OptionType::Area)) {
        argument.number = extent(operand).address;
        argument.capacity = extent(operand).length;
    }
    if (!argument.hasValue || option.type == OptionType::Area)
        return;
    if (takesBytes(option))
        argument.bytes = dataFor(command, operand);
    else
        argument.number = number(operand);
}

Command Operands::runCommand(const Site& site) const
{
    Command command = *site.command;
    // Lengths come first, since they say how much of the data is meant.
    for (const bool data : {false, true}) {
        for (const Operand& operand : site.operands) {
            if (takesBytes(command.spec().options[operand.option]) == data)
                fill(command, operand);
        }
    }
    command.execute(m_task);

    for (const Operand& operand : site.operands) {
        const OptionSpec& option = command.spec().options[operand.option];
        const Argument& argument = command.argument(operand.option);
        if (!argument.returned)
            continue;
        if (!takesBytes(option)) {
            setNumber(operand, argument.number);
        } else if (operand.kind == Kind::Item) {
            const Extent item = extent(operand);
            m_task.storage().write(item.address,
                                   option.type == OptionType::Name ? argument.bytes.left(item.length)
                                                                   : argument.bytes,
                                   m_task.writer());
        }
    }
    const std::optional<Condition>& condition = command.condition();
    setOutcome(site, condition ? condition->resp : Resp::Normal, condition ? condition->resp2 : 0);
    return command;
}

void Operands::setOutcome(const Site& site, Resp resp, int resp2) const
{
    setNumber(site.resp, int(resp));
    setNumber(site.resp2, resp2);
}

} // namespace eyecatcher::cobol
