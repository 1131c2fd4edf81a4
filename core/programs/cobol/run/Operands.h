#pragma once

#include "core/cics/Task.h"
#include "core/programs/cobol/translate/Translation.h"

namespace eyecatcher::cobol {

/// Reads and writes the operands of the site at which a worker waits. Throws StorageFault and Abend.
class Operands {
public:
    Operands(Task& task, wire::Exchange& exchange) : m_task(task), m_exchange(exchange) {}

    /// Of an item.
    Extent extent(const Operand& operand) const;
    qint64 number(const Operand& operand) const;
    /// A literal's bytes, or an item's; four bytes for a number or an address.
    QByteArray bytes(const Operand& operand) const;
    /// A program's name, in upper case.
    QString name(const Operand& operand) const;
    /// Does nothing to a literal.
    void setNumber(const Operand& operand, qint64 number) const;

    /// Runs a command site, and gives the program its results and its RESP.
    Command runCommand(const Site& site) const;
    void setOutcome(const Site& site, Resp resp, int resp2) const;

private:
    void fill(Command& command, const Operand& operand) const;
    QByteArray dataFor(const Command& command, const Operand& operand) const;

    Task& m_task;
    wire::Exchange& m_exchange;
};

} // namespace eyecatcher::cobol
