#pragma once

#include "core/layout/Layout.h"
#include "core/storage/AddressSpace.h"

namespace eyecatcher {

/// A CICS list in a task's storage. Fields are named by the enumerators of Lists.h, and every access goes
/// to the bytes, so a stage reads exactly what the last program or the user left there.
class Record {
public:
    Record(AddressSpace& storage, Address address, const LayoutPtr& layout, const CodePage& codePage,
           Writer writer = {})
        : m_storage(&storage), m_address(address), m_layout(&layout), m_codePage(&codePage), m_writer(writer)
    {
    }

    Address address() const { return m_address; }
    const LayoutPtr& layout() const { return *m_layout; }
    Extent extent() const { return extent(0); }
    Extent extent(int field) const { return {m_address + declared(field).offset, declared(field).length}; }

    /// Of a binary, pointer, IPv4 or bit field.
    qint64 number(int field) const;
    /// Without trailing blanks or nulls.
    QString text(int field) const;
    QByteArrayView bytes(int field) const { return m_storage->read(extent(field)); }
    /// What a pointer field and its length field describe.
    Extent target(int pointer) const;

    void set(int field, qint64 number) const;
    /// Padded to the field, or cut to it.
    void set(int field, QStringView text) const;
    void setBytes(int field, QByteArrayView bytes) const
    {
        m_storage->write(extent(field).address, bytes, m_writer);
    }
    /// Sets a pointer field and its length field.
    void point(int pointer, Extent target) const;

private:
    const Field& declared(int field) const { return (**m_layout)[field]; }

    AddressSpace* m_storage;
    Address m_address;
    const LayoutPtr* m_layout;
    const CodePage* m_codePage;
    Writer m_writer;
};

/// Text from a fixed field, without its trailing blanks and nulls.
QString trimmedText(QByteArrayView bytes, const CodePage& codePage);

} // namespace eyecatcher
