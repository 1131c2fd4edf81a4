#include "core/server/Certificate.h"

#include "core/text/TextFile.h"

#include <QDir>
#include <QRandomGenerator>

#include <openssl/pem.h>
#include <openssl/x509v3.h>

namespace eyecatcher {
namespace {

constexpr long validSeconds = 825L * 24 * 60 * 60;

template <typename Type, auto Free>
using Owned = std::unique_ptr<Type, decltype([](Type* pointer) { Free(pointer); })>;

QString fileForLabel(const Workspace& workspace, const QString& label, const QStringList& suffixes)
{
    const QDir folder(workspace.pathOf("certificates"));
    for (const QFileInfo& file : folder.entryInfoList(QDir::Files, QDir::Name)) {
        if (file.completeBaseName().compare(label, Qt::CaseInsensitive) == 0 &&
            suffixes.contains(file.suffix().toLower()))
            return file.filePath();
    }
    return {};
}

QString ownCertificate(const Workspace& workspace)
{
    QString path = workspace.pathOf(".eyecatcher/localhost.pem");
    const QList<QSslCertificate> existing =
        QFileInfo::exists(path) ? QSslCertificate::fromData(readFile(path)) : QList<QSslCertificate>();
    if (existing.isEmpty() || existing.first().expiryDate() < QDateTime::currentDateTime()) {
        makeFolderFor(path);
        // Saving keeps a file's permissions, so the key is never readable by others.
        saveFile(path, {});
        QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner);
        saveFile(path, makeCertificate());
    }
    return path;
}

} // namespace

QSslKey privateKeyIn(const QString& path)
{
    if (!QFileInfo(path).isFile())
        return {};
    const QByteArray bytes = readFile(path, largestTextFile);
    // A certificate in DER form is no text.
    if (!QSslCertificate(bytes, QSsl::Der).isNull())
        return {};
    const QByteArray pem = decodeTextFile(bytes, path).text.toLatin1();
    const QSslKey rsa(pem, QSsl::Rsa);
    return rsa.isNull() ? QSslKey(pem, QSsl::Ec) : rsa;
}

void checkKey(const QSslCertificate& certificate, const QSslKey& key, const QString& path)
{
    constexpr int leastSecurityBits = 112;
    const QByteArray certificateBytes = certificate.toDer();
    const QByteArray keyBytes = key.toDer();
    const auto* from = reinterpret_cast<const unsigned char*>(certificateBytes.constData());
    const Owned<X509, X509_free> parsed(d2i_X509(nullptr, &from, certificateBytes.size()));
    from = reinterpret_cast<const unsigned char*>(keyBytes.constData());
    const Owned<EVP_PKEY, EVP_PKEY_free> secret(d2i_AutoPrivateKey(nullptr, &from, keyBytes.size()));
    if (!parsed || !secret || X509_check_private_key(parsed.get(), secret.get()) != 1)
        throw InputError({path}, "the private key does not belong to the first certificate");
    if (EVP_PKEY_get_security_bits(secret.get()) < leastSecurityBits)
        throw InputError({path}, "the key is too short for today's TLS; RSA needs 2048 bits");
}

QByteArray makeCertificate()
{
    const Owned<EVP_PKEY, EVP_PKEY_free> key(EVP_EC_gen("P-256"));
    const Owned<X509, X509_free> certificate(X509_new());
    const Owned<BIO, BIO_free_all> pem(BIO_new(BIO_s_mem()));
    const Owned<X509_EXTENSION, X509_EXTENSION_free> names(
        X509V3_EXT_conf_nid(nullptr, nullptr, NID_subject_alt_name, "DNS:localhost,IP:127.0.0.1,IP:::1"));
    X509* made = certificate.get();
    const auto* commonName = reinterpret_cast<const unsigned char*>("Eyecatcher test server");
    const bool done =
        key && made && pem && names && X509_set_version(made, X509_VERSION_3) &&
        ASN1_INTEGER_set_uint64(X509_get_serialNumber(made), QRandomGenerator::system()->generate64() >> 1) &&
        X509_gmtime_adj(X509_getm_notBefore(made), -3600) &&
        X509_gmtime_adj(X509_getm_notAfter(made), validSeconds) &&
        X509_NAME_add_entry_by_txt(X509_get_subject_name(made), "CN", MBSTRING_ASC, commonName, -1, -1, 0) &&
        X509_set_issuer_name(made, X509_get_subject_name(made)) && X509_set_pubkey(made, key.get()) &&
        X509_add_ext(made, names.get(), -1) && X509_sign(made, key.get(), EVP_sha256()) &&
        PEM_write_bio_X509(pem.get(), made) &&
        PEM_write_bio_PrivateKey(pem.get(), key.get(), nullptr, nullptr, 0, nullptr, nullptr);
    if (!done)
        throw InputError({}, "OpenSSL could not make a certificate");
    char* data = nullptr;
    const long length = BIO_get_mem_data(pem.get(), &data);
    return {data, length};
}

QSslConfiguration serverTls(const Workspace& workspace, const QString& label,
                            const std::function<void(const QString&)>& notice)
{
    QString path = fileForLabel(workspace, label, {"pem", "crt", "cer"});
    QString keyPath = path.isEmpty() ? QString() : fileForLabel(workspace, label, {"key"});
    if (path.isEmpty()) {
        path = ownCertificate(workspace);
        if (notice)
            notice((label.isEmpty() ? QString() : "There is no certificates/" + label + ".pem. ") +
                   "Using the self-signed certificate " + path);
    }
    if (keyPath.isEmpty())
        keyPath = path;

    const QList<QSslCertificate> chain = QSslCertificate::fromData(readTextFile(path).text.toLatin1());
    if (chain.isEmpty())
        throw InputError({path}, "found no certificate in PEM form");
    const QSslKey key = privateKeyIn(keyPath);
    if (key.isNull())
        throw InputError({keyPath}, "found no RSA or EC private key in PEM form without a pass phrase");
    checkKey(chain.first(), key, keyPath);

    QSslConfiguration tls;
    tls.setLocalCertificateChain(chain);
    tls.setPrivateKey(key);
    tls.setPeerVerifyMode(QSslSocket::VerifyNone);
    return tls;
}

} // namespace eyecatcher
