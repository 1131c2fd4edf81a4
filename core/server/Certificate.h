#pragma once

#include "core/region/Workspace.h"

#include <QSslConfiguration>

#include <functional>

namespace eyecatcher {

/// TLS for a service. `label` is its CERTIFICATE, which names certificates/LABEL.pem (or .crt), with the key
/// in the same file or in LABEL.key. Without one, a self-signed certificate for this machine is made and kept
/// under .eyecatcher/, and `notice` is told where. Throws InputError.
QSslConfiguration serverTls(const Workspace& workspace, const QString& label,
                            const std::function<void(const QString&)>& notice);

/// A new self-signed certificate for localhost, 127.0.0.1 and ::1, followed by its key, as PEM.
QByteArray makeCertificate();

} // namespace eyecatcher
