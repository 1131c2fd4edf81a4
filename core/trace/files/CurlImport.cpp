#include "core/trace/files/Curl.h"

#include "core/text/Escape.h"
#include "core/trace/files/PortableRequest.h"
#include "core/trace/files/ShellWords.h"

#include <QRegularExpression>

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
    bool globs = true;
    Headers headers;
    /// Headers that curl was told not to add.
    Headers dropped;
    /// In lower case, the headers that come from an option other than -H.
    QByteArrayList implied;
    QByteArrayList data;
    QByteArrayList formParts;
    QStringList notes;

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
    if (call.implied.removeOne(header.name.toLower())) {
        removeHeader(call.headers, header.name);
        removeHeader(call.dropped, header.name);
    }
    (colon >= 0 && header.value.isEmpty() ? call.dropped : call.headers) << header;
}

/// An option's header gives way to one of -H, and to the same option given again.
void implyCurlHeader(CurlCall& call, Word name, Word value)
{
    if (call.implied.contains(name.toLower()) ||
        (!findHeader(call.headers, name) && !findHeader(call.dropped, name))) {
        addCurlHeader(call, name + ':' + value);
        call.implied << name.toLower();
    }
}

void addCurlCookies(CurlCall& call, Word value)
{
    // Anything else names a file.
    const QByteArray cookies =
        value.contains('=') || value.isEmpty() || value.startsWith('*') ? value : call.orInput('@' + value);
    const QByteArray earlier = headerValue(call.headers, "Cookie");
    if (!cookies.isEmpty())
        implyCurlHeader(call, "Cookie", earlier.isEmpty() ? cookies : QByteArray(earlier + "; " + cookies));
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

QByteArray formFieldName(Word value)
{
    if (value.indexOf('=') < 1)
        throw ValueError("a form field is written name=value");
    return value.first(value.indexOf('='));
}

void addFormString(CurlCall& call, Word value)
{
    call.formParts << formPart(formFieldName(value), value.sliced(value.indexOf('=') + 1), {}, {});
}

/// `name=value`, or `name="value"`, and then any `;type=` and `;filename=`.
void addFormField(CurlCall& call, Word value)
{
    static const QRegularExpression form(R"re(\A(?:"((?:[^"\\]++|\\.)*+)"(?=;|\z)|([^;]*+))(.*)\z)re",
                                         QRegularExpression::DotMatchesEverythingOption);
    static const QRegularExpression escape(R"(\\(["\\]))");
    static const QRegularExpression setting(
        R"re(; *(?:type=([^;]+(?:; *charset=[^;]+)?)|filename="?([^;"]*)"?))re");
    const QByteArray name = formFieldName(value);
    const QByteArray content = value.sliced(name.size() + 1);
    if (content.startsWith('@') || content.startsWith('<'))
        throw ValueError("curl would read the form field " + printable(QString::fromUtf8(name)) +
                         " from a file, and no file is opened on import; leave it out, and name the file in "
                         "the request's body with a line such as < ./file.bin");
    const QRegularExpressionMatch match = form.match(QString::fromLatin1(content));
    QByteArray type;
    QByteArray fileName;
    for (const QRegularExpressionMatch& each : setting.globalMatch(match.captured(3)))
        (each.hasCaptured(2) ? fileName : type) = each.captured(each.lastCapturedIndex()).toLatin1();
    if (const QString rest = match.captured(3).remove(setting); !rest.isEmpty())
        call.notes << u"\"%1\" is left out of the form field %2; --form-string keeps a value whole"_s.arg(
            printable(rest), printable(QString::fromUtf8(name)));
    call.formParts << formPart(
        name, (match.captured(1).replace(escape, uR"(\1)"_s) + match.captured(2)).toLatin1(), fileName, type);
}

/// curl takes brackets and braces in a URL for ranges and lists, so browsers put a backslash before them.
void resolveGlobs(CurlCall& call)
{
    static const QRegularExpression glob(R"((?<!\\)(\{[^{}]*,[^{}]*\}|\[\w+-\w+(:\d+)?\]))");
    static const QRegularExpression escape(R"(\\([\[\]{}]))");
    QString url = QString::fromLatin1(call.url);
    if (const QString found = glob.match(url).captured(); !found.isEmpty())
        call.notes << "curl would send a request for each of " + printable(found) +
                          "; this one has it as it stands";
    call.url = url.replace(escape, uR"(\1)"_s).toLatin1();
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
    /// What is lost by leaving it out.
    const char* loss = nullptr;
};

const CurlOption& curlOption(Word name)
{
    static const std::vector<CurlOption> options{
        {" --url ", true, setCurlUrl},
        {" -X --request ", true, [](CurlCall& call, Word value) { call.method = value; }},
        {" -H --header ", true, addCurlHeader},
        {" -A --user-agent ", true,
         [](CurlCall& call, Word value) { implyCurlHeader(call, "User-Agent", value); }},
        {" -e --referer ", true, [](CurlCall& call, Word value) { implyCurlHeader(call, "Referer", value); }},
        {" -b --cookie ", true, addCurlCookies},
        {" -r --range ", true,
         [](CurlCall& call, Word value) { implyCurlHeader(call, "Range", "bytes=" + value); }},
        {" -u --user ", true,
         [](CurlCall& call, Word value) {
             implyCurlHeader(call, "Authorization",
                             "Basic " + (value.contains(':') ? value : value + ':').toBase64());
         }},
        {" --oauth2-bearer ", true,
         [](CurlCall& call, Word value) { implyCurlHeader(call, "Authorization", "Bearer " + value); }},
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
        {" -g --globoff ", false, [](CurlCall& call, Word) { call.globs = false; }},
        {" -L --location --location-trusted ", false, nullptr, "a redirect is not followed"},
        {" -E --cert ", true, nullptr, "name the certificate in a line # @certificate FILE"},
        {" -c --cookie-jar ", true, nullptr, "cookies are not kept; use # @capture"},
        {" -x --proxy -U --proxy-user --resolve --connect-to ", true, nullptr,
         "the request goes to the service on the URL's port"},
        {" -o --output -m --max-time --connect-timeout -w --write-out --retry --retry-delay --max-redirs "
         "--cacert --capath --key --cert-type --key-type --noproxy -D --dump-header --trace --trace-ascii ",
         true, nullptr},
        {" --compressed -k --insecure -s --silent -S --show-error -v --verbose -i --include -f --fail "
         "--fail-with-body --path-as-is --http1.1 --http2 --http3 -N --no-buffer -O --remote-name "
         "-4 --ipv4 -6 --ipv6 --basic -# --progress-bar --no-progress-meter --tlsv1.2 --tlsv1.3 "
         "--ssl-no-revoke ",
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
        if (option.loss)
            call.notes << u"curl's option %1 is left out: %2"_s.arg(QString::fromUtf8(name), option.loss);
    }
}

PortableRequest requestOf(CurlCall& call)
{
    if (call.url.isEmpty())
        throw ValueError("the curl command has no URL");
    if (call.url.startsWith("telnet://") && call.input)
        return {.url = call.url, .raw = call.input};
    if (!call.data.isEmpty() && !call.formParts.isEmpty())
        throw ValueError("curl takes either --data or --form, not both");
    if (call.globs)
        resolveGlobs(call);
    QByteArray body = call.data.join(call.json ? "" : "&");
    const bool posts = !call.formParts.isEmpty() || (!call.data.isEmpty() && !call.dataInQuery);
    if (posts && call.formParts.isEmpty()) {
        call.supply({"Content-Type", call.json ? "application/json" : "application/x-www-form-urlencoded"});
    } else if (!body.isEmpty()) {
        call.url += (call.url.contains('?') ? '&' : '?') + std::exchange(body, {});
    }
    if (call.json)
        call.supply({"Accept", "application/json"});
    if (call.method.isEmpty())
        call.method = call.head ? "HEAD" : posts ? "POST" : "GET";
    PortableRequest request{call.method, call.url, call.http11, call.headers, body};
    if (!call.formParts.isEmpty())
        request.body = request.joinedParts(call.formParts);
    return request;
}

/// cmd cannot be given a carriage return, so browsers leave those out, and a multipart body needs them.
void restoreLineEnds(PortableRequest& request)
{
    if (mediaTypeOf(headerValue(request.headers, "Content-Type")).startsWith("multipart/") &&
        !request.body.contains('\r'))
        request.body.replace('\n', "\r\n");
}

} // namespace

ImportedRequests requestsInCurl(const QString& script, const QString& file)
{
    ImportedRequests imported;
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
            PortableRequest request = requestOf(call);
            if (command.isForCmd)
                restoreLineEnds(request);
            imported.drafts << request.toDraft();
            if (!command.guess.isEmpty())
                imported.notes.append({command.where, command.guess});
            for (const QString& note : call.notes + request.losses(request.announcedLength()))
                imported.notes.append({command.where, note});
        } catch (const ValueError& error) {
            throw InputError(command.where, error.message());
        }
    }
    return imported;
}

ImportedRequests requestInCurl(const QString& command)
{
    ImportedRequests imported = requestsInCurl(command, {});
    if (imported.drafts.size() != 1)
        throw InputError({}, u"found %1 curl commands, and one is needed"_s.arg(imported.drafts.size()));
    return imported;
}

QList<RequestDraft> draftsFromCurl(const QString& script, const QString& file)
{
    return requestsInCurl(script, file).drafts;
}

RequestDraft draftFromCurl(const QString& command)
{
    return requestInCurl(command).drafts.first();
}

} // namespace eyecatcher
