#include "core/trace/files/Curl.h"

#include "core/text/Escape.h"
#include "core/trace/files/PortableRequest.h"
#include "core/trace/files/ShellWords.h"

namespace eyecatcher {
namespace {

/// What curl's options have said so far.
struct CurlCall {
    std::optional<QByteArray> input;
    QByteArray url;
    QByteArray method;
    bool http11 = true;
    bool head = false;
    bool dataInQuery = false;
    bool json = false;
    Headers headers;
    /// Headers that curl was told not to add.
    Headers dropped;
    QByteArrayList data;
    QByteArrayList formParts;

    /// `@-` is the standard input.
    QByteArray orInput(const QByteArray& value) const
    {
        if (value.startsWith('@') && (value != "@-" || !input))
            throw ValueError("curl would read " + printable(QString::fromUtf8(value)) +
                             " from a file, and no file is opened on import; give the data with --data-raw");
        return value == "@-" ? *input : value;
    }
    void supply(const Header& header)
    {
        if (!findHeader(headers, header.name) && !findHeader(dropped, header.name))
            headers << header;
    }
};

using Word = const QByteArray&;

void addCurlHeader(CurlCall& call, Word line)
{
    const qsizetype colon = line.indexOf(':', 1);
    if (colon < 0 && !line.endsWith(';'))
        throw ValueError("the header \"" + printable(QString::fromUtf8(line)) + "\" has no colon");
    const Header header =
        colon < 0 ? Header{line.chopped(1)} : Header{line.first(colon), line.sliced(colon + 1).trimmed()};
    (colon >= 0 && header.value.isEmpty() ? call.dropped : call.headers) << header;
}

void addCurlData(CurlCall& call, Word value)
{
    call.data << (value.startsWith('@') ? call.orInput(value).replace('\r', "").replace('\n', "") : value);
}

void addEncodedData(CurlCall& call, Word value)
{
    const qsizetype equals = value.indexOf('=');
    const QByteArray content = equals < 0 && value.contains('@')
                                   ? call.orInput(value.sliced(value.indexOf('@')))
                                   : value.sliced(equals + 1);
    call.data << value.first(equals > 0 ? equals + 1 : 0) + content.toPercentEncoding().replace("%20", "+");
}

void addFormString(CurlCall& call, Word value)
{
    const qsizetype equals = value.indexOf('=');
    if (equals < 1)
        throw ValueError("a form field is written name=value");
    call.formParts << "Content-Disposition: form-data; name=\"" +
                          value.first(equals).toPercentEncoding(" []") + "\"\r\n\r\n" +
                          value.sliced(equals + 1);
}

void addFormField(CurlCall& call, Word value)
{
    const QByteArray content = value.sliced(value.indexOf('=') + 1);
    if (content.startsWith('@') || content.startsWith('<'))
        throw ValueError("curl would read a form field from a file, and no file is opened on import");
    const bool quoted = content.size() > 1 && content.startsWith('"') && content.endsWith('"');
    addFormString(call,
                  quoted ? value.chopped(content.size()) + content.sliced(1).chopped(1).replace("\\\"", "\"")
                         : value);
}

void setCurlUrl(CurlCall& call, Word url)
{
    if (!std::exchange(call.url, url).isEmpty())
        throw ValueError("found a second URL, " + printable(QString::fromUtf8(url)) +
                         "; give each its own command");
}

struct CurlOption {
    /// Between blanks.
    const char* names;
    bool takesValue;
    /// Null for an option that changes nothing in the request.
    void (*apply)(CurlCall&, Word);
};

const CurlOption& curlOption(Word name)
{
    static const std::vector<CurlOption> options{
        {" --url ", true, setCurlUrl},
        {" -X --request ", true, [](CurlCall& call, Word value) { call.method = value; }},
        {" -H --header ", true, addCurlHeader},
        {" -A --user-agent ", true,
         [](CurlCall& call, Word value) { addCurlHeader(call, "User-Agent:" + value); }},
        {" -e --referer ", true, [](CurlCall& call, Word value) { addCurlHeader(call, "Referer:" + value); }},
        {" -b --cookie ", true,
         [](CurlCall& call, Word value) {
             addCurlHeader(call, "Cookie:" + (value.contains('=') || value.isEmpty() || value.startsWith('*')
                                                  ? value
                                                  : call.orInput('@' + value)));
         }},
        {" -r --range ", true,
         [](CurlCall& call, Word value) { addCurlHeader(call, "Range: bytes=" + value); }},
        {" -u --user ", true,
         [](CurlCall& call, Word value) {
             addCurlHeader(call,
                           "Authorization: Basic " + (value.contains(':') ? value : value + ':').toBase64());
         }},
        {" --oauth2-bearer ", true,
         [](CurlCall& call, Word value) { addCurlHeader(call, "Authorization: Bearer " + value); }},
        {" -d --data --data-ascii ", true, addCurlData},
        {" --data-binary ", true, [](CurlCall& call, Word value) { call.data << call.orInput(value); }},
        {" --data-raw ", true, [](CurlCall& call, Word value) { call.data << value; }},
        {" --data-urlencode ", true, addEncodedData},
        {" --json ", true,
         [](CurlCall& call, Word value) {
             call.data << call.orInput(value);
             call.json = true;
         }},
        {" -F --form ", true, addFormField},
        {" --form-string ", true, addFormString},
        {" -G --get ", false, [](CurlCall& call, Word) { call.dataInQuery = true; }},
        {" -I --head ", false, [](CurlCall& call, Word) { call.head = true; }},
        {" -0 --http1.0 ", false, [](CurlCall& call, Word) { call.http11 = false; }},
        {" -o --output -m --max-time --connect-timeout -w --write-out --retry --max-redirs -x --proxy "
         "--cacert "
         "-E --cert --key --resolve --connect-to -c --cookie-jar -D --dump-header ",
         true, nullptr},
        {" --compressed -k --insecure -s --silent -S --show-error -v --verbose -i --include -L --location -f "
         "--fail "
         "--fail-with-body -g --globoff --path-as-is --http1.1 --http2 --http3 -N --no-buffer -O "
         "--remote-name "
         "-4 --ipv4 -6 --ipv6 --basic -# --progress-bar --no-progress-meter ",
         false, nullptr}};
    const auto found = std::ranges::find_if(options, [&](const CurlOption& option) {
        return QByteArrayView(option.names).contains(' ' + name + ' ');
    });
    if (found == options.end())
        throw ValueError("curl's option " + printable(QString::fromUtf8(name)) +
                         " cannot be imported; leave it out");
    return *found;
}

void readCurlOptions(CurlCall& call, QByteArrayList words)
{
    while (!words.isEmpty()) {
        const QByteArray word = words.takeFirst();
        if (!word.startsWith('-')) {
            setCurlUrl(call, word);
            continue;
        }
        const QByteArray name = word.startsWith("--") ? word : word.left(2);
        const CurlOption& option = curlOption(name);
        // A short option may be followed at once by its value, or by more options.
        if (name != word)
            words.prepend((option.takesValue ? "" : "-") + word.sliced(2));
        if (option.takesValue && words.isEmpty())
            throw ValueError("curl's option " + QString::fromUtf8(name) + " needs a value");
        const QByteArray value = option.takesValue ? words.takeFirst() : QByteArray();
        if (option.apply)
            option.apply(call, value);
    }
}

PortableRequest requestOf(CurlCall call)
{
    if (call.url.isEmpty())
        throw ValueError("the curl command has no URL");
    if (call.url.startsWith("telnet://") && call.input)
        return {.url = call.url, .raw = call.input};
    if (!call.data.isEmpty() && !call.formParts.isEmpty())
        throw ValueError("curl takes either --data or --form, not both");
    QByteArray body = call.data.join(call.json ? "" : "&");
    const bool posts = !call.formParts.isEmpty() || (!call.data.isEmpty() && !call.dataInQuery);
    if (!call.formParts.isEmpty()) {
        QByteArray boundary = "eyecatcher";
        while (call.formParts.join().contains(boundary))
            boundary += QByteArray::number(qHash(boundary), 16);
        body = "--" + boundary + "\r\n" + call.formParts.join("\r\n--" + boundary + "\r\n") + "\r\n--" +
               boundary + "--\r\n";
        call.supply({"Content-Type", "multipart/form-data; boundary=" + boundary});
    } else if (posts) {
        call.supply({"Content-Type", call.json ? "application/json" : "application/x-www-form-urlencoded"});
    } else if (!body.isEmpty()) {
        call.url += (call.url.contains('?') ? '&' : '?') + std::exchange(body, {});
    }
    if (call.json)
        call.supply({"Accept", "application/json"});
    if (call.method.isEmpty())
        call.method = call.head ? "HEAD" : posts ? "POST" : "GET";
    return {call.method, call.url, call.http11, call.headers, body};
}

} // namespace

QList<RequestDraft> draftsFromCurl(const QString& script, const QString& file)
{
    QList<RequestDraft> drafts;
    std::optional<QByteArray> input;
    for (const ShellCommand& command : splitShellText(script, file)) {
        try {
            const QByteArray program = command.words.first().split('/').last();
            if (program == "printf" && command.piped && command.words.size() == 2) {
                input = fromPrintfFormat(command.words[1]);
                continue;
            }
            if (program != "curl" && program != "curl.exe")
                throw ValueError("found " + printable(QString::fromUtf8(program)) +
                                 " where a curl command should be");
            CurlCall call{.input = std::exchange(input, {})};
            readCurlOptions(call, command.words.sliced(1));
            drafts << requestOf(call).toDraft();
        } catch (const ValueError& error) {
            throw InputError(command.where, error.message());
        }
    }
    return drafts;
}

RequestDraft draftFromCurl(const QString& command)
{
    const QList<RequestDraft> drafts = draftsFromCurl(command, {});
    if (drafts.size() != 1)
        throw InputError({}, u"found %1 curl commands, and one is needed"_s.arg(drafts.size()));
    return drafts.first();
}

} // namespace eyecatcher
