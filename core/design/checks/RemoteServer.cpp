#include "core/design/checks/RemoteServer.h"

#include "core/cics/client/Destination.h"
#include "core/cics/client/ServerConnection.h"
#include "core/cics/commands/Command.h"
#include "core/http/ClientCertificate.h"
#include "core/http/RequestBody.h"
#include "core/http/WireRequest.h"
#include "core/pipeline/Pipeline.h"
#include "core/pipeline/debug/RequestEdits.h"
#include "core/server/Certificate.h"
#include "core/text/Escape.h"

#include <QDir>
#include <QRegularExpression>

namespace eyecatcher {
namespace {

constexpr int longestServerWait = 3600;

QList<QSslCertificate> certificatesIn(const QString& path)
{
    QList<QSslCertificate> certificates;
    for (const QByteArray& der : readCertificates(path))
        certificates << QSslCertificate(der, QSsl::Der);
    return certificates;
}

/// Returns why the draft's certificate cannot be presented; empty when it can, or there is none.
QString presentCertificate(const RemoteServer& server, const RequestDraft& draft, const Variables& variables,
                           QSslConfiguration& tls)
{
    const QByteArray der = certificateOf(draft, variables);
    if (der.isEmpty())
        return {};
    if (server.origin.scheme() != u"https")
        return "it presents a certificate, which needs an https URL";
    const auto directive = std::ranges::find_if(draft.directives, isCertificateDirective);
    const QString name = VariableExpansion(variables)(directive->text);
    QList<QSslCertificate> chain{QSslCertificate(der, QSsl::Der)};
    QSslKey key;
    if (const QFileInfo file(fileBeside(draft, name.trimmed())); file.isFile()) {
        chain = certificatesIn(file.filePath());
        key = privateKeyIn(file.filePath());
        if (key.isNull())
            key = privateKeyIn(file.dir().filePath(file.completeBaseName() + ".key"));
    }
    if (key.isNull())
        key = server.key;
    if (key.isNull())
        return "its certificate needs a private key with no pass phrase, in its file or in a .key file "
               "beside it, and no other key was given";
    try {
        checkKey(chain.first(), key, {});
    } catch (const InputError& error) {
        throw InputError({draft.where.file, directive->line, 1}, error.problems().first().cause);
    }
    tls.setLocalCertificateChain(chain);
    tls.setPrivateKey(key);
    return {};
}

QString obstacleToRaw(const RemoteServer& server, const QByteArray& bytes)
{
    static const QRegularExpression requestLine(R"(\A\S+ /\S* HTTP/\d)");
    if (!QString::fromLatin1(bytes).contains(requestLine))
        return "its raw bytes are not an HTTP request for a path";
    if (!server.prefix.isEmpty() || server.credentials)
        return "its raw bytes would have to change to take the URL's path or the user";
    return {};
}

/// Whether a server could take the target for one that is not under a prefix put before it.
bool leavesPrefix(const QByteArray& target)
{
    static const QRegularExpression parent(R"([/\\]\.\.(?:[/\\;]|\z))");
    return !target.startsWith('/') ||
           QString::fromLatin1(unescapeUrl(target.split('?').first())).contains(parent);
}

} // namespace

RemoteServer RemoteServer::from(const Typed& typed)
{
    const QUrl url(typed.url.trimmed());
    if (!url.isValid() || url.host().isEmpty() || url.port() == 0 ||
        (url.scheme() != u"http" && url.scheme() != u"https"))
        throw ValueError("the URL needs http:// or https:// and a host, as in https://host:8443/prefix");
    if (!url.userInfo().isEmpty())
        throw ValueError("the URL may not hold a user or a password; give them on their own");
    if (url.hasQuery() || url.hasFragment())
        throw ValueError("the URL may not have a ? or a #, since each request's path is added to it");
    RemoteServer server{.origin = url.adjusted(QUrl::RemovePath),
                        .prefix = url.path(QUrl::FullyEncoded).toLatin1()};
    while (server.prefix.endsWith('/'))
        server.prefix.chop(1);

    if (typed.user.contains(u':'))
        throw ValueError("a user's name cannot hold a colon in basic authentication");
    if (typed.user.isEmpty() && !typed.password.isEmpty())
        throw ValueError("a password needs a user");
    if (!typed.user.isEmpty())
        server.credentials = {typed.user, typed.password};

    if (!typed.seconds.trimmed().isEmpty())
        server.seconds = typed.seconds.toDouble();
    if (!(server.seconds > 0 && server.seconds <= longestServerWait))
        throw ValueError(u"the time-out is a number of seconds above 0, up to %1"_s.arg(longestServerWait));

    if (url.scheme() != u"https" && !(typed.caFile + typed.keyFile).isEmpty())
        throw ValueError("a CA file or a key needs a URL that starts with https://");
    if (!typed.caFile.isEmpty())
        server.authorities = certificatesIn(typed.caFile);
    if (!typed.keyFile.isEmpty()) {
        server.key = privateKeyIn(typed.keyFile);
        if (server.key.isNull())
            throw InputError({typed.keyFile},
                             "found no RSA or EC private key in PEM form without a pass phrase");
    }
    return server;
}

QString RemoteServer::warning() const
{
    if (!credentials || origin.scheme() == u"https" ||
        !loopbackAddresses(origin.host(QUrl::FullyEncoded)).isEmpty())
        return {};
    return "with http://, anyone on the way to the server can read the password";
}

QByteArray withAuthorization(QByteArray bytes, const RequestDraft& draft, const BasicCredentials& credentials)
{
    const qsizetype end = bytes.indexOf("\r\n\r\n") + 2;
    if (draft.raw || draft.omitted.contains(u"Authorization", Qt::CaseInsensitive) ||
        bytes.left(end).toLower().contains("\r\nauthorization:"))
        return bytes;
    const QByteArray value = "Basic " + (credentials.user + ':' + credentials.password).toUtf8().toBase64();
    bytes.insert(end, "Authorization: " + value + "\r\n");
    return bytes;
}

RemoteRequest remoteRequest(const RemoteServer& server, const RequestDraft& draft, const Variables& variables)
{
    if (std::ranges::any_of(draft.directives, isEditDirective))
        return {"its @set changes a task from within, which cannot be done to a server"};
    if (directLinkOf(draft))
        return {"its @link calls DFHWBBLI directly, with no connection"};
    const WireRequest wire = toWire(draft, variables);
    RemoteRequest request{.bytes = wire.bytes};
    if (draft.raw) {
        request.obstacle = obstacleToRaw(server, wire.bytes);
    } else {
        QByteArray& bytes = request.bytes;
        if (const Header* host = findHeader(wire.automatic, "Host")) {
            const QByteArray lead = "\r\nHost: ";
            bytes.replace(bytes.indexOf(lead) + lead.size(), host->value.size(),
                          server.origin.authority(QUrl::FullyEncoded).toLatin1());
        }
        const qsizetype target = bytes.indexOf(' ') + 1;
        if (!server.prefix.isEmpty() && leavesPrefix(bytes.mid(target, bytes.indexOf(' ', target) - target)))
            request.obstacle = "its path could lead out of the URL's path";
        bytes.insert(target, server.prefix);
        if (server.credentials)
            bytes = withAuthorization(bytes, draft, *server.credentials);
    }
    if (server.origin.scheme() == u"https")
        request.tls = QSslConfiguration::defaultConfiguration();
    if (!server.authorities.isEmpty())
        request.tls.setCaCertificates(server.authorities);
    if (request.obstacle.isEmpty())
        request.obstacle = presentCertificate(server, draft, variables, request.tls);
    return request.obstacle.isEmpty() ? request : RemoteRequest{request.obstacle};
}

QByteArray askServer(const RemoteServer& server, const RemoteRequest& request, const std::stop_token& stop)
{
    try {
        ServerConnection connection(server.origin, {server.seconds, stop, request.tls});
        connection.send(request.bytes);
        return connection.receive(request.bytes.startsWith("HEAD "));
    } catch (const Condition& condition) {
        constexpr int closedByServer = 41;
        if (server.origin.scheme() != u"https" || condition.resp != Resp::InvReq ||
            condition.resp2 != closedByServer)
            throw ValueError(condition.reason());
        // Under TLS 1.3 the handshake is over before the server has judged the client.
        throw ValueError(condition.reason() + (request.tls.localCertificate().isNull()
                                                   ? "; it may want a client certificate"
                                                   : "; it may not accept the client certificate"));
    }
}

} // namespace eyecatcher
