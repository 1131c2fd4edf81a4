// WEB WRITE and WEB SEND.

#include "core/cics/commands/Declare.h"

#include "core/cics/Conversion.h"
#include "core/cics/web/Sending.h"
#include "core/cics/web/Templates.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

namespace eyecatcher::commands {
namespace {

using Progress = WebSession::Progress;

constexpr int longestHeaderValue = 32000;

QByteArray asHeaderText(Task& task, const QByteArray& stored)
{
    return CodePage::latin1().encode(trimmedText(stored, task.codePage()));
}

void writeHeader(Task& task, Command& command)
{
    httpRequest(task);
    if (command.number("NAMELENGTH", command.at("HTTPHEADER").bytes.size()) <= 0)
        raise(Resp::LengErr, 35, "the name's length must be positive");
    const qint64 length = command.number("VALUELENGTH", command.at("VALUE").bytes.size());
    if (length < 1 || length > longestHeaderValue)
        raise(Resp::LengErr, 55, u"a value has 1 to %1 bytes, not %2"_s.arg(longestHeaderValue).arg(length));
    const Header header{asHeaderText(task, command.data("HTTPHEADER")),
                        asHeaderText(task, command.data("VALUE"))};
    if (!isToken(header.name))
        raise(Resp::InvReq, 19,
              u'"' + printable(QString::fromLatin1(header.name)) + "\" cannot be a header's name");
    task.charge(header.name.size() + header.value.size());
    task.web().written.append(header);
}

struct Body {
    QByteArray bytes;
    /// What it was converted to; null when it was not.
    const CodePage* charset = nullptr;
};

Body bodyFromData(Task& task, const Command& command, const CodePage* client, bool isText)
{
    if (command.number("FROMLENGTH", 1) <= 0)
        raise(Resp::LengErr, 50, "FROMLENGTH must be positive");
    const QByteArray data = command.data("FROM");
    const CodePage& host = hostPageOption(task, command);
    // A script's string is text by nature, so it needs no option to be converted.
    const bool isString = command.at("FROM").fromString;
    const bool named = command.has("CHARACTERSET") || command.has("HOSTCODEPAGE");
    if (!client || !(isString || named || (command.has("SERVERCONV") && isText)))
        return {data};
    return {toClient(task, data, {client, &host}, u"the response body"_s), client};
}

Body bodyToSend(Task& task, const Command& command, bool isText)
{
    const CodePage& charset = charsetOption(command, requestCharset(task));
    const CodePage* client = command.is("SERVERCONV", u"NOSRVCONVERT") ? nullptr : &charset;
    if (command.has("FROM"))
        return bodyFromData(task, command, client, isText);
    if (command.has("CONTAINER")) {
        const Container& container = findContainer(task, command, "CONTAINER", "CHANNEL");
        if (!client || !container.codePage)
            return {container.bytes};
        return {toClient(task, container.bytes, {client, container.codePage}, u"the response body"_s),
                client};
    }
    if (!command.has("DOCTOKEN"))
        return {};
    const QByteArray token = command.at("DOCTOKEN").bytes.left(16);
    if (!task.web().documents.contains(token))
        raise(Resp::NotFnd, 1, "DOCTOKEN is not the token of a document");
    Body body{renderDocument(task, task.web().documents[token], client), client};
    if (command.is("DOCSTATUS", u"DOCDELETE"))
        task.web().documents.remove(token);
    return body;
}

void checkSendOptions(Task& task, const Command& command, bool chunked)
{
    if (!command.hasValidCvda("ACTION") || (chunked && command.is("ACTION", u"EVENTUAL")))
        raise(Resp::InvReq, 11, "ACTION is IMMEDIATE or EVENTUAL, and chunks are always IMMEDIATE");
    if (!command.hasValidCvda("CLOSESTATUS"))
        raise(Resp::InvReq, 13, "CLOSESTATUS is CLOSE or NOCLOSE");
    if (!command.hasValidCvda("SERVERCONV") || !command.hasValidCvda("CHUNKING") ||
        !command.hasValidCvda("DOCSTATUS"))
        raise(Resp::InvReq, 46, "an option has a CVDA that is not one of its own");
    const WebSession& web = task.web();
    if (web.progress == Progress::Sent || (web.progress == Progress::Chunking && !chunked))
        raise(Resp::InvReq, 75, "the response has already been sent");
    if (chunked && (command.has("DOCTOKEN") || !httpRequest(task).http11))
        raise(Resp::InvReq, 77, "chunks need an HTTP/1.1 client, and cannot come from a document");
    if (command.is("CHUNKING", u"CHUNKEND") && web.progress != Progress::Chunking)
        raise(Resp::InvReq, 77, "CHUNKEND has no chunks to end");
}

Response responseToSend(Task& task, const Command& command)
{
    QByteArray contentType = command.name("MEDIATYPE").toLatin1();
    const QList<QByteArray> halves = mediaTypeOf(contentType).split('/');
    if (command.has("MEDIATYPE") && (halves.size() != 2 || !isToken(halves[0]) || !isToken(halves[1])))
        raise(Resp::InvReq, 32, "MEDIATYPE must be like text/html");
    const bool isText = isTextMediaType(mediaTypeOf(contentType));
    Body body = bodyToSend(task, command, isText);
    if (body.charset && task.web().progress == Progress::Chunking)
        body.bytes = withoutByteOrderMark(body.bytes, *body.charset);

    Response response{.status = int(command.number("STATUSCODE", 200)), .body = body.bytes};
    if (!mayHaveBody(response.status) && !response.body.isEmpty())
        raise(Resp::InvReq, 72, u"a response with status %1 cannot have a body"_s.arg(response.status));
    if (command.has("STATUSTEXT"))
        response.reason =
            asHeaderText(task, command.data("STATUSTEXT").left(command.number("LENGTH", longestHeaderValue)));
    const bool worthNaming =
        body.charset && (command.has("CHARACTERSET") || body.charset != &CodePage::latin1());
    if (!contentType.isEmpty() && isText && worthNaming && headerParameter(contentType, "charset").isEmpty())
        contentType += "; charset=" + body.charset->ianaName().toLatin1();
    response.headers = task.web().written;
    if (!contentType.isEmpty() && !findHeader(response.headers, "Content-Type"))
        response.headers.append({"Content-Type"_ba, contentType});
    if (body.charset)
        checkDeclaredCharset(task, response, *body.charset);
    return response;
}

void sendChunk(Task& task, const Command& command, Response response)
{
    WebSession& web = task.web();
    const QByteArray chunk = std::exchange(response.body, {});
    QByteArray bytes;
    if (std::exchange(web.progress, Progress::Chunking) == Progress::Nothing) {
        bytes = frameResponse(task, response, Framed::Chunked);
        web.written.clear();
    }
    const bool last = command.is("CHUNKING", u"CHUNKEND");
    if (!web.request->methodIs("HEAD")) {
        if (!chunk.isEmpty())
            bytes += QByteArray::number(chunk.size(), 16) + "\r\n" + chunk + "\r\n";
        if (last)
            bytes += "0\r\n" + headerLines(web.written) + "\r\n";
    }
    if (last)
        web.progress = Progress::Sent;
    transmit(task, bytes);
}

void send(Task& task, Command& command)
{
    WebSession& web = task.web();
    const bool chunked = command.is("CHUNKING", u"CHUNKYES") || command.is("CHUNKING", u"CHUNKEND");
    checkSendOptions(task, command, chunked);
    Response response = responseToSend(task, command);
    if (command.has("CLOSESTATUS") || web.progress == Progress::Nothing)
        web.closing = !web.request || command.is("CLOSESTATUS", u"CLOSE");
    web.pending.reset();
    if (chunked) {
        task.charge(response.body.size());
        sendChunk(task, command, std::move(response));
    } else if (command.is("ACTION", u"IMMEDIATE")) {
        web.progress = Progress::Sent;
        transmit(task, web.request ? frameResponse(task, response) : response.body);
    } else {
        web.pending = std::move(response);
    }
}

} // namespace

Table webResponse()
{
    return {
        {"WEB WRITE HTTPHEADER",
         0x380E,
         writeHeader,
         {required(dataIn("HTTPHEADER", "NAMELENGTH")), numberIn("NAMELENGTH"),
          required(dataIn("VALUE", "VALUELENGTH")), numberIn("VALUELENGTH")}},
        {"WEB SEND",
         0x3804,
         send,
         {nameIn("DOCTOKEN", 16), cvdaIn("DOCSTATUS", {"DOCDELETE", "NODOCDELETE"}),
          dataIn("FROM", "FROMLENGTH"), numberIn("FROMLENGTH"),
          cvdaIn("CHUNKING", {"CHUNKNO", "CHUNKYES", "CHUNKEND"}), nameIn("HOSTCODEPAGE", 8),
          nameIn("CONTAINER", 16), nameIn("CHANNEL", 16), nameIn("MEDIATYPE", 56),
          cvdaIn("SERVERCONV", {"SRVCONVERT", "NOSRVCONVERT"}), nameIn("CHARACTERSET", 40),
          numberIn("STATUSCODE"), dataIn("STATUSTEXT", "STATUSLEN"), numberIn("STATUSLEN"),
          numberIn("LENGTH"), cvdaIn("ACTION", {"IMMEDIATE", "EVENTUAL"}),
          cvdaIn("CLOSESTATUS", {"CLOSE", "NOCLOSE"})}},
    };
}

} // namespace eyecatcher::commands
