#include "core/trace/Arrival.h"

#include <QHostAddress>
#include <QtEndian>

#include <cstring>

namespace eyecatcher {

Endpoint Endpoint::fromText(const QString& text, quint16 port)
{
    Endpoint endpoint{.port = port};
    if (const QHostAddress parsed(text); !parsed.isNull())
        std::memcpy(endpoint.address.data(), parsed.toIPv6Address().c, endpoint.address.size());
    return endpoint;
}

bool Endpoint::isIpv4() const
{
    return std::memcmp(address.data(), Endpoint().address.data(), 12) == 0;
}

quint32 Endpoint::ipv4() const
{
    return isIpv4() ? qFromBigEndian<quint32>(address.data() + 12) : 0;
}

QString Endpoint::text() const
{
    // Every request asks several times, and nearly always for the same address.
    thread_local Endpoint last;
    thread_local QString lastText = u"127.0.0.1"_s;
    if (last.address != address) {
        last = *this;
        lastText =
            (isIpv4() ? QHostAddress(ipv4()) : QHostAddress(reinterpret_cast<const quint8*>(address.data())))
                .toString();
    }
    return lastText;
}

} // namespace eyecatcher
