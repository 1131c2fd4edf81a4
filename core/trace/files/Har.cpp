#include "core/trace/files/Har.h"

#include "core/http/Form.h"
#include "core/http/Response.h"
#include "core/text/JsonFile.h"
#include "core/trace/files/Masking.h"
#include "core/trace/files/PortableRequest.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QJsonArray>
#include <QJsonDocument>

namespace eyecatcher {
namespace {

QJsonArray harPairs(const auto& pairs)
{
    QJsonArray json;
    for (const auto& pair : pairs)
        json.append(QJsonObject{{"name", bodyText({}, pair.name)}, {"value", bodyText({}, pair.value)}});
    return json;
}

/// HAR has `encoding` only for responses, and wants an underscore before any key that a tool adds.
QJsonObject harBody(const Headers& headers, const QByteArray& body, const QString& encodingKey)
{
    const bool text = isPlainUtf8(body);
    QJsonObject json{{"mimeType", QString::fromLatin1(headerValue(headers, "Content-Type"))},
                     {"text", QString::fromUtf8(text ? body : body.toBase64())}};
    if (!text)
        json[encodingKey] = "base64";
    return json;
}

QJsonObject harMessage(bool http11, const Headers& headers, const QByteArray& body)
{
    return {{"httpVersion", http11 ? "HTTP/1.1" : "HTTP/1.0"},
            {"cookies", QJsonArray()},
            {"headers", harPairs(headers)},
            {"headersSize", -1},
            {"bodySize", body.size()}};
}

QJsonObject harRequest(const Arrival& arrival)
{
    const PortableRequest request = PortableRequest::of(arrival);
    const qsizetype query = request.url.indexOf('?');
    QJsonObject json = harMessage(request.http11, request.headers, request.body);
    json["method"] = QString::fromLatin1(request.method);
    json["url"] = QString::fromLatin1(request.url);
    json["queryString"] = harPairs(parsePairs(query < 0 ? QByteArray() : request.url.sliced(query + 1)));
    if (!request.body.isEmpty())
        json["postData"] = harBody(request.headers, request.body, "_encoding");
    if (request.raw) {
        json["_raw"] = QString::fromLatin1(request.raw->toBase64());
        json["comment"] = "HAR cannot express this request. _raw holds its bytes, in Base64.";
    }
    return json;
}

QJsonObject harResponse(const Trace& trace)
{
    const Response response = (trace.http ? parseResponse(trace.response) : std::nullopt)
                                  .value_or(Response{.status = 0, .body = trace.response});
    QJsonObject content = harBody(response.headers, response.body, "encoding");
    content["size"] = response.body.size();
    QJsonObject json = harMessage(response.http11, response.headers, response.body);
    json["status"] = response.status;
    json["statusText"] = QString::fromLatin1(response.reason);
    json["content"] = content;
    json["redirectURL"] = QString::fromLatin1(headerValue(response.headers, "Location"));
    return json;
}

QByteArray fromHarBase64(const QJsonValue& text)
{
    const auto decoded = QByteArray::fromBase64Encoding(text.toString().simplified().remove(u' ').toLatin1(),
                                                        QByteArray::AbortOnBase64DecodingErrors);
    if (!decoded)
        throw ValueError("its body is said to be Base64, and is not");
    return decoded.decoded;
}

QByteArray harPostData(const QJsonObject& data)
{
    if (data["encoding"] == "base64" || data["_encoding"] == "base64")
        return fromHarBase64(data["text"]);
    const QJsonArray params = data["params"].toArray();
    if (!data["text"].toString().isEmpty() || params.isEmpty())
        return data["text"].toString().toUtf8();
    if (data["mimeType"].toString().startsWith("multipart/"))
        throw ValueError("the archive lists the parts of its body without their bytes");
    QByteArrayList pairs;
    for (const QJsonValue param : params)
        pairs << param[u"name"].toString().toUtf8().toPercentEncoding() + '=' +
                     param[u"value"].toString().toUtf8().toPercentEncoding();
    return pairs.join('&');
}

RequestDraft draftFromEntry(const QJsonObject& json)
{
    if (!json["url"].isString() || !json["method"].isString())
        throw ValueError("it has no request with a method and a url");
    const QJsonObject data = json["postData"].toObject();
    PortableRequest request{.method = json["method"].toString().toUtf8(),
                            .url = json["url"].toString().toUtf8(),
                            .http11 = json["httpVersion"].toString().toUpper() != "HTTP/1.0",
                            .body = harPostData(data)};
    for (const QJsonValue header : json["headers"].toArray())
        request.headers.append({header[u"name"].toString().toUtf8(), header[u"value"].toString().toUtf8()});
    if (const QString type = data["mimeType"].toString();
        !type.isEmpty() && !findHeader(request.headers, "Content-Type"))
        request.headers.append({"Content-Type", type.toUtf8()});
    if (json.contains("_raw"))
        request.raw = fromHarBase64(json["_raw"]);
    return request.toDraft();
}

} // namespace

QByteArray toHar(const std::vector<TracePtr>& traces, Credentials credentials)
{
    QJsonArray entries;
    for (const TracePtr& trace : credentials == Credentials::Mask ? withoutCredentials(traces) : traces) {
        const double time = double(trace->microseconds) / 1000;
        entries.append(
            QJsonObject{{"startedDateTime",
                         QDateTime::fromMSecsSinceEpoch(trace->started, Qt::UTC).toString(Qt::ISODateWithMs)},
                        {"time", time},
                        {"request", harRequest(trace->arrival)},
                        {"response", harResponse(*trace)},
                        {"cache", QJsonObject()},
                        {"timings", QJsonObject{{"send", 0}, {"wait", time}, {"receive", 0}}}});
    }
    const QJsonObject creator{{"name", "Eyecatcher"}, {"version", QCoreApplication::applicationVersion()}};
    return QJsonDocument(
               QJsonObject{
                   {"log", QJsonObject{{"version", "1.2"}, {"creator", creator}, {"entries", entries}}}})
        .toJson();
}

QList<RequestDraft> draftsFromHar(const QString& path)
{
    // An archive holds responses too, so it may be far larger than other text files.
    const QJsonObject archive = parseJsonObject(decodeTextFile(readFile(path), path).text, path);
    const QJsonValue entries = archive[u"log"][u"entries"];
    if (!entries.isArray())
        throw InputError({path}, "this is not a HAR file: it has no log.entries");
    static const QRegularExpression notHttp("^(data|blob|wss?|file|about|[a-z]+-extension):");
    QList<RequestDraft> drafts;
    int number = 0;
    for (const QJsonValue entry : entries.toArray()) {
        ++number;
        try {
            if (!entry[u"request"][u"url"].toString().contains(notHttp))
                drafts << draftFromEntry(entry[u"request"].toObject());
        } catch (const ValueError& error) {
            throw InputError({path}, u"entry %1: %2"_s.arg(number).arg(error.message()));
        }
    }
    return drafts;
}

} // namespace eyecatcher
