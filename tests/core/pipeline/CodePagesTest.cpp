#include "tests/core/pipeline/Scenario.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

/// Conversion and unescaping. In 037 the brackets are BA and BB, and in 1047 AD and BD.
std::vector<Scenario> codePagesRows()
{
    return {
        {.name = "UTF-16 has one mark, however many parts",
         .main =
             "const doctoken = x('DOCUMENT CREATE', {text: 'A'}).doctoken; x('DOCUMENT INSERT', {doctoken, "
             "bookmark: 'M'}); x('DOCUMENT INSERT', {doctoken, text: 'B'}); "
             "x('WEB SEND', {doctoken, mediatype: 'text/plain', characterset: 'utf-16'})",
         .sent = "Content-Length: 6\r\n"},
        {.name = "UTF-16 has one mark, however many chunks",
         .main = "for (const from of ['A', 'B']) x('WEB SEND', {from, characterset: 'utf-16', chunking: "
                 "'CHUNKYES'}); x('WEB SEND', {chunking: 'CHUNKEND'})",
         .sent = "\r\n2\r\n"},
        {.name = "defaults",
         .request = post("text/plain", "[]^"),
         .decode = "log(hex(p.decode_user_data_ptr, 3))",
         .said = "BABBB0"},
        {.name = "the region's page",
         .request = post("text/plain", "[]"),
         .decode = "log(hex(p.decode_user_data_ptr, 2))",
         .settings = "\"codepage\": \"1047\"",
         .said = "ADBD"},
        {.name = "the request's charset",
         .request = post("text/plain; charset=utf-8", "é"),
         .decode = "log(hex(p.decode_user_data_ptr, p.decode_user_data_length))",
         .said = "51"},
        {.name = "an unknown charset",
         .request = "# @raw POST / HTTP/1.0\\r\\nContent-Type: text/plain; charset=none\\r\\nContent-Length: "
                    "1\\r\\n\\r\\n\\xE9\nGET /",
         .decode = "log(hex(p.decode_user_data_ptr, 1))",
         .said = "51"},
        {.name = "not text",
         .request = post("image/png", "AB"),
         .decode = "log(hex(p.decode_user_data_ptr, 2))",
         .said = "4142"},
        {.name = "blank key",
         .request = post("text/plain", "AB"),
         .analyze = "p.wbra_dfhcnv_key = ''",
         .decode = "log(hex(p.decode_user_data_ptr, 2))",
         .said = "4142",
         .sent = "\r\n\r\n\x96\x92"},
        {.name = "the pair beats the key",
         .request = post("image/png", "€"),
         .analyze =
             "p.wbra_dfhcnv_key = 'DFHWBUD'; p.wbra_characterset = 'utf-8'; p.wbra_hostcodepage = '1140'",
         .decode = "log(hex(p.decode_user_data_ptr, 1))",
         .encode = "p.encode_data_ptr = cics.response({body: [0x9F]})",
         .said = "9F",
         .sent = "\r\n\r\n€"},
        {.name = "a named key",
         .request = post("text/plain", "Ä"),
         .analyze = "p.wbra_dfhcnv_key = 'GERMAN'",
         .decode = "log(hex(p.decode_user_data_ptr, 1))",
         .settings =
             "\"conversions\": {\"GERMAN\": {\"characterset\": \"utf-8\", \"hostcodepage\": \"273\"}}",
         .said = "4A"},
        {.name = "an unknown key",
         .analyze = "p.wbra_dfhcnv_key = 'NONE'",
         .error = logCodes,
         .status = 500,
         .said = "23 726"},
        {.name = "ASCII storage",
         .request = post("text/plain; charset=utf-8", "A[é"),
         .decode = "log(hex(p.decode_method_ptr, 1), hex(p.decode_user_data_ptr, 3))",
         .encode = "p.encode_data_ptr = cics.response({body: '[é'})",
         .settings = "\"storage\": \"ascii\"",
         .said = "50 415BE9",
         .sent = "\r\n\r\n[é"},
        {.name = "ASCII storage shows a mix-up",
         .request = post("text/plain", "["),
         .analyze = "p.wbra_characterset = 'iso-8859-1'; p.wbra_hostcodepage = '1047'",
         .decode = "log(at(p.decode_user_data_ptr, 1))",
         .settings = "\"storage\": \"ascii\"",
         .said = "Ý",
         .findings = "variant-character"},
        {.name = "ASCII storage and the error page",
         .analyze = rejected,
         .settings = "\"storage\": \"ascii\"",
         .status = 400,
         .sent = "<html>"},
        {.name = "escaped by default",
         .request = "GET /a%41",
         .decode = "log(at(p.decode_resource_ptr, p.decode_resource_length))",
         .said = "/a%41"},
        {.name = "unescaped",
         .request = "POST /a%41?q=%42\nContent-Type: application/x-www-form-urlencoded\n\nn=%43+d",
         .analyze = "p.wbra_unescape = WBRA_UNESCAPE_REQUIRED",
         .decode = "log(at(p.decode_resource_ptr, p.decode_resource_length + 4), "
                   "at(p.decode_http_version_ptr, 8), at(p.decode_user_data_ptr, p.decode_user_data_length), "
                   "x('WEB EXTRACT').querystring, x('WEB RECEIVE').into)",
         .said = "/aA?q=B HTTP/1.1 n=C d q=%42 n=%43+d"},
        {.name = "only a form is unescaped",
         .request = post("text/plain", "%43+"),
         .analyze = "p.wbra_unescape = WBRA_UNESCAPE_REQUIRED",
         .decode = "log(at(p.decode_user_data_ptr, p.decode_user_data_length))",
         .said = "%43+"},
    };
}

} // namespace

class CodePagesTest : public QObject {
    Q_OBJECT

private slots:
    void scenarios_data() { addScenarios(codePagesRows()); }
    void scenarios() { playScenario(); }
};

EYECATCHER_TEST(CodePagesTest)
#include "CodePagesTest.moc"
