#pragma once

#include "core/region/Workspace.h"

#include <QSslConfiguration>
#include <QSslKey>

#include <functional>

namespace eyecatcher {

/// TLS for a service. `label` is its CERTIFICATE, which names certificates/LABEL.pem (or .crt), with the key
/// in the same file or in LABEL.key. Without one, a self-signed certificate for this machine is made and kept
/// under .eyecatcher/, and `notice` is told where. Throws InputError.
QSslConfiguration serverTls(const Workspace& workspace, const QString& label,
                            const std::function<void(const QString&)>& notice);

/// The RSA or EC key in a PEM file. Null when there is none without a pass phrase, or no such file.
QSslKey privateKeyIn(const QString& path);

/// Throws InputError, naming `path`, unless the pair can be used. Qt looks at it only in a handshake, which
/// then fails with no reason given.
void checkKey(const QSslCertificate& certificate, const QSslKey& key, const QString& path);

/// A new self-signed certificate for localhost, 127.0.0.1 and ::1, followed by its key, as PEM.
QByteArray makeCertificate();

} // namespace eyecatcher
