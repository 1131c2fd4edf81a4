#include "tests/core/pipeline/Scenario.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const QByteArray sampleAnalyzer = "URM(DFHWBADX)";
const QByteArray logReason = "log(p.wbep_analyzer_response, p.wbep_analyzer_reason)";

/// What each stage finds in its list.
std::vector<Scenario> listsRows()
{
    return {
        {.name = "analyzer",
         .request = "POST /a%20b?q=1\nHost: h\n\nAB",
         .analyze = "log(p.wbra_eyecatcher, p.wbra_function, p.wbra_version, p.wbra_request_type, "
                    "p.wbra_old_request_type, p.wbra_unescape, p.wbra_content_length, "
                    "p.wbra_client_ip_address); log(at(p.wbra_method_ptr, p.wbra_method_length), "
                    "at(p.wbra_resource_ptr, p.wbra_resource_length), at(p.wbra_querystring_ptr, "
                    "p.wbra_querystring_length), at(p.wbra_http_version_ptr, p.wbra_http_version_length), "
                    "at(p.wbra_hostname_ptr, p.wbra_hostname_length), at(p.wbra_resource_escaped_ptr, 11)); "
                    "log(hex(p.wbra_user_data_ptr, p.wbra_user_data_length), hex(p.wbra_request_header_ptr + "
                    "p.wbra_request_header_length - 4, 4))",
         .said = ">analyze 1 1 1 1 4 2 127.0.0.1|POST /a%20b q=1 HTTP/1.1 h POST /a%20b|4142 0D250D25"},
        {.name = "decode and encode",
         .request = "POST /p\n\nAB",
         .analyze = "p.wbra_user_token = 'FIRST'",
         .decode =
             "log(p.decode_eyecatcher, p.decode_version, p.decode_volatile, p.decode_function, "
             "p.decode_entry_count, p.decode_output_data_len, p.decode_user_token, p.decode_server_program, "
             "p.decode_client_address_string, at(p.decode_user_data_ptr, p.decode_user_data_length)); "
             "p.decode_user_token = 'NEXT'; p.decode_output_data_len = p.decode_input_data_len = 30",
         .main = "log(c.length, cics.eib.eibcalen)",
         .encode = "log(p.encode_eyecatcher, p.encode_version, p.encode_function, p.encode_input_data_len, "
                   "p.encode_user_token); p.encode_data_ptr = cics.response()",
         .said = ">decode 1 1 1 1 32767 FIRST APP 127.0.0.1 AB|30 30|>encode 0 2 30 NEXT"},
        {.name = "no body",
         .decode = "log(p.decode_user_data_ptr, p.decode_user_data_length)",
         .said = "0 0"},
        {.name = "default identity",
         .analyze = "log(cics.eib.eibtrnid)",
         .exec = "log(cics.eib.eibtrnid)",
         .said = "CWXN|CWBA"},
        {.name = "chosen identity",
         .analyze = "p.wbra_alias_tranid = 'T1'; p.wbra_alias_termid = 'TERM'; p.wbra_userid = 'U1'",
         .exec = "log(cics.eib.eibtrnid, cics.eib.eibtrmid, x('ASSIGN').userid)",
         .said = "T1 TERM U1"},
        {.name = "error",
         .decode = "p.decode_response = URP_EXCEPTION; p.decode_reason = 77",
         .error =
             "log(p.wbep_length, p.wbep_eyecatcher, p.wbep_version, p.wbep_activity, "
             "p.wbep_tcpipservice_name, p.wbep_converter_program, p.wbep_target_program, "
             "p.wbep_failing_program, p.wbep_http_response_code, p.wbep_converter_response, "
             "p.wbep_converter_reason, p.wbep_close_conn, p.wbep_client_address_len, p.wbep_client_address, "
             "p.wbep_server_ipv6_address, at(p.wbep_message_ptr, 9), at(p.wbep_response_ptr, 12))",
         .status = 501,
         .said = "208 >wbepca 2 0 WEB CNV APP CNV 501 4 77 N 9 127.0.0.1 127.0.0.1 DFHWB0121 HTTP/1.1 501"},
        {.name = "not HTTP",
         .request = "# @raw PING\nGET /",
         .analyze = "log(cics.eib.eibtrnid, p.wbra_request_type, p.wbra_method_length, "
                    "hex(p.wbra_user_data_ptr, p.wbra_user_data_length))",
         .decode = "log(p.decode_user_data_ptr === p.decode_data_ptr, at(p.decode_data_ptr, "
                   "p.decode_user_data_length))",
         .service = "URM(ANL) PROTOCOL(USER)",
         .status = 0,
         .said = "CWXU 2 0 50494E47|true PING",
         .sent = "ok",
         .notSent = "HTTP",
         .closes = true},
        {.name = "not HTTP, through WEB SEND",
         .request = "# @raw PING\nGET /",
         .service = "URM(ANL) PROTOCOL(USER)",
         .status = 0,
         .sent = "ok",
         .closes = true},
        {.name = "not HTTP, rejected",
         .request = "# @raw PING\nGET /",
         .analyze = rejected,
         .error = "log('called')",
         .service = "URM(ANL) PROTOCOL(USER)",
         .status = 0,
         .notSent = "HTTP",
         .closes = true},
        {.name = "not HTTP, abended",
         .request = "# @raw PING\nGET /",
         .main = "x('ABEND', {abcode: 'A'})",
         .error = "log(p.wbep_response_len); cics.storage(p.wbep_response_ptr, 3).setText(0, 'ERR'); "
                  "p.wbep_response_len = 3",
         .service = "URM(ANL) PROTOCOL(USER)",
         .status = 0,
         .said = "0",
         .sent = "ERR",
         .abend = "A"},
    };
}

/// DFHWBAAX, DFHWBADX and DFHWBERX.
std::vector<Scenario> suppliedProgramsRows()
{
    return {
        {.name = "DFHWBAAX without a map",
         .request = "GET /CICS/CWBA/APP",
         .service = "",
         .status = 404,
         .sent = "charset=UTF-8"},
        {.name = "DFHWBAAX with a map",
         .service = "",
         .definitions = uriMap("ANALYZER(YES) PROGRAM(APP)"),
         .sent = "ok"},
        {.name = "wrong eyecatcher",
         .exec = "for (const program of ['DFHWBAAX', 'DFHWBADX']) { const a = cics.getmain(224); x('LINK', "
                 "{program, commarea: a}); log(a.record('analyzer').wbra_response); x('LINK', {program}); }",
         .said = "8|8"},
        {.name = "SOAP 1.1",
         .request = post("text/xml", "<a/>"),
         .service = "",
         .status = 500,
         .sent = "schemas.xmlsoap.org/soap/envelope/"},
        {.name = "SOAP 1.2",
         .request = post("application/soap+xml", "<a/>"),
         .service = "",
         .status = 500,
         .sent = "2003/05/soap-envelope"},
        {.name = "the path is escaped",
         .request = "# @raw GET /<b> HTTP/1.0\\r\\n\\r\\n\nGET /",
         .service = "",
         .status = 404,
         .notSent = "<b>"},
        {.name = "DFHWBADX",
         .request = "GET /cnv/tran/app/ignored?tokentoolong",
         .decode = "log(p.decode_server_program, p.decode_user_token, cics.eib.eibtrnid)",
         .service = sampleAnalyzer,
         .said = "APP TOKENTOO TRAN"},
        {.name = "CICS is no converter",
         .request = "GET /cics/cwba/app",
         .service = sampleAnalyzer,
         .sent = "ok"},
        {.name = "DFHWBADX with a map",
         .service = sampleAnalyzer,
         .definitions = uriMap("ANALYZER(YES) PROGRAM(APP)"),
         .sent = "ok"},
        {.name = "too short",
         .request = "GET /A/B",
         .error = logReason,
         .service = sampleAnalyzer,
         .status = 400,
         .said = "4 1"},
        {.name = "two slashes",
         .request = "GET /CICS/CWBA",
         .error = logReason,
         .service = sampleAnalyzer,
         .status = 400,
         .said = "4 3"},
        {.name = "long converter",
         .request = "GET /ABCDEFGHI/B/C",
         .error = logReason,
         .service = sampleAnalyzer,
         .status = 400,
         .said = "4 4"},
        {.name = "long alias",
         .request = "GET /A/BCDEF/C",
         .error = logReason,
         .service = sampleAnalyzer,
         .status = 400,
         .said = "4 5"},
        {.name = "empty program",
         .request = "GET /CICS/CWBA/",
         .error = logReason,
         .service = sampleAnalyzer,
         .status = 400,
         .said = "4 6"},
    };
}

/// The status, error code and message for each response and failure.
std::vector<Scenario> statusesRows()
{
    return {
        {.name = "analyzer exception",
         .analyze = rejected,
         .exec = "log('ran')",
         .error = logCodes,
         .status = 400,
         .said = "29 523",
         .closes = false},
        {.name = "analyzer undefined", .analyze = "p.wbra_response = 99", .status = 400},
        {.name = "corrupt data",
         .decode = "p.decode_response = 4; p.decode_reason = 2",
         .error = logCodes,
         .status = 400,
         .said = "15 121"},
        {.name = "security failure", .decode = "p.decode_response = 4; p.decode_reason = 1", .status = 403},
        {.name = "other reason",
         .decode = "p.decode_response = 4; p.decode_reason = 3",
         .status = 501,
         .closes = true},
        {.name = "decode invalid", .decode = "p.decode_response = 8", .status = 501},
        {.name = "decode disaster", .decode = "p.decode_response = 12", .status = 501},
        {.name = "decode undefined", .decode = "p.decode_response = 16", .status = 500},
        {.name = "encode corrupt data",
         .encode = "p.encode_response = 4; p.encode_reason = 2",
         .error = logCodes,
         .status = 501,
         .said = "17 122"},
        {.name = "encode undefined", .encode = "p.encode_response = 99", .status = 501},
        {.name = "application abend",
         .main = "x('ABEND', {abcode: 'OOPS'})",
         .error = logCodes + "; log(p.wbep_abend_code)",
         .status = 500,
         .said = "19 125|OOPS",
         .explains = "APP line 1 abended with OOPS",
         .abend = "OOPS"},
        {.name = "encode abend",
         .encode = "null.a",
         .error = logCodes,
         .status = 500,
         .said = "19 126",
         .abend = "ASRA"},
        {.name = "decode abend",
         .decode = "null.a",
         .error = logCodes,
         .status = 500,
         .said = "19 127",
         .abend = "ASRA"},
        {.name = "analyzer abend", .analyze = "null.a", .status = 500, .abend = "ASRA"},
        {.name = "no analyzer",
         .error = logCodes,
         .service = "URM(GONE)",
         .status = 500,
         .said = "22 724",
         .findings = "no-program"},
        {.name = "NOTAUTH",
         .error = logCodes,
         .edit = "program.call:RESP=NOTAUTH",
         .status = 403,
         .said = "12 120"},
        {.name = "PGMIDERR",
         .error = logCodes,
         .edit = "program.call:RESP=PGMIDERR",
         .status = 404,
         .said = "9 120"},
        {.name = "INVREQ",
         .error = logCodes,
         .edit = "program.call:RESP=INVREQ",
         .status = 500,
         .said = "7 120"},
        {.name = "LENGERR",
         .error = logCodes,
         .edit = "program.call:RESP=LENGERR",
         .status = 500,
         .said = "8 120"},
        {.name = "TERMERR",
         .error = logCodes,
         .edit = "program.call:RESP=TERMERR",
         .status = 503,
         .said = "6 120"},
        {.name = "SYSIDERR",
         .error = logCodes,
         .edit = "program.call:RESP=SYSIDERR",
         .status = 503,
         .said = "10 120"},
        {.name = "ROLLEDBACK",
         .error = logCodes,
         .edit = "program.call:RESP=ROLLEDBACK",
         .status = 503,
         .said = "11 120"},
        {.name = "unexpected condition",
         .error = logCodes,
         .edit = "program.call:RESP=IOERR",
         .status = 500,
         .said = "13 120"},
    };
}

/// The COMMAREA, the response buffer and the loop back.
std::vector<Scenario> buffersRows()
{
    return {
        {.name = "no converter",
         .main = "log(c.length, c.text(0, 14)); reply(c, OK + 'hi')",
         .said = "32767 GET / HTTP/1.1",
         .sent = "Content-Length: 2\r\n\r\nhi"},
        {.name = "own headers are kept",
         .main = "reply(c, 'HTTP/1.1 201 Made\\r\\nServer: Mine\\r\\n\\r\\n')",
         .status = 201,
         .sent = "Server: Mine",
         .notSent = "Eyecatcher"},
        {.name = "WEB SEND beats the buffer", .exec = "reply(c, OK + 'buffer')", .notSent = "buffer"},
        {.name = "not a response",
         .main = "reply(c, 'hello')",
         .error = logCodes,
         .status = 500,
         .said = "33 0"},
        {.name = "Decode wants no program",
         .decode = "p.decode_server_program = ''",
         .main = "log('ran')",
         .sent = "ok"},
        {.name = "wbra_commarea",
         .analyze = "p.wbra_commarea = true",
         .main = "reply(c, OK)",
         .sent = "HTTP/1.0 200",
         .closes = true},
        {.name = "shortened body",
         .request = "POST /\n\nABCD",
         .analyze = "p.wbra_user_data_length = 2",
         .decode = "log(p.decode_user_data_length, hex(p.decode_user_data_ptr, 4), x('WEB RECEIVE').into)",
         .said = "2 C1C20000 ABCD"},
        {.name = "lengthened body",
         .request = "POST /\n\nABCD",
         .analyze = "p.wbra_user_data_length = 32767",
         .error = logCodes,
         .status = 500,
         .said = "30 1200"},
        {.name = "the analyzer edits the block",
         .request = "GET /old",
         .analyze = "cics.storage(p.wbra_resource_ptr, 4).setText(1, 'new')",
         .decode = "log(at(p.decode_resource_ptr, 4), x('WEB EXTRACT').path)",
         .said = "/new /old"},
        {.name = "loop back",
         .decode = "log('decode', p.decode_entry_count, p.decode_method_length, p.decode_user_token); if "
                   "(p.decode_entry_count > 1) p.decode_server_program = 'SUB'",
         .main = "c.setText(0, 'kept')",
         .encode =
             "log('encode', p.encode_entry_count); p.encode_user_token = 'BACK'; if (p.encode_entry_count < "
             "2) p.encode_response = URP_OK_LOOP; else p.encode_data_ptr = cics.response()",
         .sub = "log(c.text(0, 4))",
         .said = "decode 1 3 |encode 1|decode 2 0 BACK|kept|encode 2"},
        {.name = "HEAD", .request = "HEAD /", .sent = "Content-Length: 2\r\n", .notSent = "ok"},
    };
}

} // namespace

class StagesTest : public QObject {
    Q_OBJECT

private slots:
    void lists_data() { addScenarios(listsRows()); }
    void lists() { playScenario(); }

    void suppliedPrograms_data() { addScenarios(suppliedProgramsRows()); }
    void suppliedPrograms() { playScenario(); }

    void statuses_data() { addScenarios(statusesRows()); }
    void statuses() { playScenario(); }

    void buffers_data() { addScenarios(buffersRows()); }
    void buffers() { playScenario(); }
};

EYECATCHER_TEST(StagesTest)
#include "StagesTest.moc"
