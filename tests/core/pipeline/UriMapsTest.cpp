#include "tests/core/pipeline/Scenario.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

std::vector<Scenario> uriMapsRows()
{
    return {
        {.name = "no analyzer",
         .analyze = "log('ran')",
         .exec = "log(cics.eib.eibtrnid, x('ASSIGN').userid, x('WEB EXTRACT').urimap)",
         .definitions = uriMap("PROGRAM(APP) TRANSACTION(T1) USERID(U1)"),
         .said = "T1 U1 MAP"},
        {.name = "presets",
         .analyze = "log(p.wbra_urimap, p.wbra_alias_tranid, p.wbra_userid)",
         .definitions = uriMap("ANALYZER(YES) PROGRAM(SUB) TRANSACTION(T1) USERID(U1)"),
         .said = "MAP T1 U1",
         .sent = "ok"},
        {.name = "temporary",
         .error = "log('ran')",
         .definitions = uriMap("PROGRAM(APP) REDIRECTTYPE(TEMPORARY) LOCATION(http://localhost/a#b)"),
         .status = 302,
         .sent = "Location: http://localhost/a#b"},
        {.name = "permanent",
         .definitions = uriMap("REDIRECTTYPE(PERMANENT) LOCATION(http://localhost/)"),
         .status = 301},
        {.name = "disabled",
         .error = "log('ran')",
         .definitions = uriMap("PROGRAM(APP) STATUS(DISABLED)"),
         .status = 503,
         .said = "ran"},
        {.name = "HTTPS only", .definitions = uriMap("PROGRAM(APP) SCHEME(HTTPS)"), .status = 403},
        {.name = "template",
         .request = "GET /?who=%3Cb%3E",
         .definitions = uriMap("MEDIATYPE(text/html) CHARACTERSET(utf-8) TEMPLATENAME(page)"),
         .sent = "<p>&lt;b&gt;</p>"},
        {.name = "file",
         .request = "GET /page.html",
         .definitions = uriMap("MEDIATYPE(text/html) HFSFILE(*)"),
         .sent = "Last-Modified"},
        {.name = "not modified",
         .request = "GET /page.html\nIf-Modified-Since: Fri, 01 Jan 2100 00:00:00 GMT",
         .definitions = uriMap("MEDIATYPE(text/html) HFSFILE(*)"),
         .status = 304,
         .notSent = "<p>"},
        {.name = "missing file",
         .request = "GET /gone",
         .error = "log(p.wbep_message_number)",
         .definitions = uriMap("MEDIATYPE(text/html) HFSFILE(*)"),
         .status = 404,
         .said = "759"},
        {.name = "outside the folder",
         .request = "GET /%2E%2E/region.csd",
         .definitions = uriMap("MEDIATYPE(text/html) HFSFILE(*)"),
         .status = 404},
        {.name = "unknown method", .request = "TRACE /", .status = 501, .closes = true},
        {.name = "OPTIONS",
         .request = "# @raw OPTIONS * HTTP/1.1\\r\\nHost: h\\r\\n\\r\\n\nGET /",
         .sent = "Allow: "},
        {.name = "no credentials",
         .service = "URM(ANL) AUTHENTICATE(BASIC) REALM(R)",
         .status = 401,
         .sent = "WWW-Authenticate: Basic realm=\"R\""},
        {.name = "credentials",
         .request = "GET /\nAuthorization: Basic U1 pw",
         .analyze = "log(p.wbra_userid)",
         .service = "URM(ANL) AUTHENTICATE(BASIC)",
         .settings = "\"users\": {\"U1\": \"pw\"}",
         .said = "U1"},
    };
}

} // namespace

class UriMapsTest : public QObject {
    Q_OBJECT

private slots:
    void scenarios_data() { addScenarios(uriMapsRows()); }
    void scenarios() { playScenario(); }
};

EYECATCHER_TEST(UriMapsTest)
#include "UriMapsTest.moc"
