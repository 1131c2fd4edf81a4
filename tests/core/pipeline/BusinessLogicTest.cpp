#include "tests/core/pipeline/Scenario.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

/// A script that builds a version 1 list, runs `change` on it, and LINKs to DFHWBBLI with the request PING.
QByteArray callingBli(const QByteArray& mode, const QByteArray& change = {})
{
    return "const mode = '" + mode +
           "', a = cics.getmain(400), b = a.record('bli'), data = mode === 'P' ? cics.getmain(200) : "
           "cics.storage(a.address + 148, 252); data.setText(0, 'PING'); Object.assign(b, {wbbl_length: 148, "
           "wbbl_eyecatcher: '>DFHWBBLIPARMS', wbbl_status_size: 12, wbbl_mode: mode, wbbl_version: 1, "
           "wbbl_prolog_size: 56, wbbl_vector_size: 64, wbbl_server_program_name: 'SUB', wbbl_indata_ptr: "
           "mode === 'P' ? data.address : 148, wbbl_indata_length: 4}); " +
           change +
           "; x('LINK', {program: 'DFHWBBLI', commarea: a}); log(b.wbbl_response, b.wbbl_response ? '-' : "
           "at(b.wbbl_outdata_ptr + (mode === 'P' ? 0 : a.address), b.wbbl_outdata_length))";
}

const QByteArray pong = "reply(c, c.text(0, 4) + 'PONG')";
const QByteArray pointerLink = "# @link DFHWBBLI converter=CNV program=APP token=T\nGET /p";
const QByteArray offsetLink = "# @link DFHWBBLI converter=CNV program=APP mode=offset\nGET /p";

std::vector<Scenario> fromScriptRows()
{
    return {
        {.name = "pointer mode", .exec = callingBli("P"), .sub = pong, .said = "0 PINGPONG"},
        {.name = "offset mode", .exec = callingBli("O"), .sub = pong, .said = "0 PINGPONG"},
        {.name = "with a converter",
         .analyze = "p.wbra_converter_program = ''",
         .decode = "log(p.decode_volatile, p.decode_user_data_length)",
         .exec = callingBli("P", "b.wbbl_converter_program_name = 'CNV'"),
         .encode = "const r = cics.getmain(6); reply(r, 'hi'); p.encode_data_ptr = r",
         .said = "1 4|0 hi"},
        {.name = "no such program",
         .exec = callingBli("P", "b.wbbl_server_program_name = 'GONE'"),
         .said = "404 -",
         .findings = "no-program"},
        {.name = "the program abends",
         .exec = callingBli("P"),
         .sub = "null.a",
         .said = "500 -",
         .abend = "ASRA"},
        {.name = "wrong eyecatcher",
         .exec = callingBli("P", "b.wbbl_eyecatcher = 'X'"),
         .status = 500,
         .abend = "AWBB"},
        {.name = "wrong mode", .exec = callingBli("Q"), .status = 500, .abend = "AWBB"},
        {.name = "wrong prolog size",
         .exec = callingBli("P", "b.wbbl_prolog_size = 0"),
         .status = 500,
         .abend = "AWBB"},
        {.name = "offset outside",
         .exec = callingBli("O", "b.wbbl_indata_offset = 398"),
         .status = 500,
         .abend = "AWBB"},
        {.name = "no COMMAREA", .exec = "x('LINK', {program: 'DFHWBBLI'})", .status = 500, .abend = "AWBB"},
    };
}

/// A direct caller's statuses differ from a client's in two rows.
std::vector<Scenario> fromRequestRows()
{
    return {
        {.name = "pointer mode",
         .request = pointerLink,
         .analyze = "log('ran')",
         .decode = "log(p.decode_volatile, p.decode_user_token, at(p.decode_resource_ptr, 2))",
         .said = "1 T /p",
         .sent = "ok"},
        {.name = "offset mode",
         .request = offsetLink,
         .decode = "log(p.decode_volatile, at(p.decode_resource_ptr, 2))",
         .encode = "reply(cics.storage(p.encode_data_ptr, 99), OK + 'here')",
         .said = "0 /p",
         .sent = "here"},
        {.name = "Encode replaces a fixed buffer",
         .request = offsetLink,
         .encode = "p.encode_data_ptr = cics.response({body: 'fresh'})",
         .status = 500,
         .notSent = "fresh",
         .abend = "AWBE"},
        {.name = "Decode replaces a fixed buffer",
         .request = offsetLink,
         .decode = "p.decode_data_ptr = cics.getmain(32767)",
         .status = 500,
         .abend = "AWBE"},
        {.name = "undefined Decode response",
         .request = pointerLink,
         .decode = "p.decode_response = 99",
         .error = "log('ran')",
         .status = 501},
        {.name = "corrupt data from Encode",
         .request = pointerLink,
         .encode = "p.encode_response = 4; p.encode_reason = 2",
         .status = 400},
        {.name = "corrupt data from Decode",
         .request = pointerLink,
         .decode = "p.decode_response = 4; p.decode_reason = 2",
         .status = 400},
        {.name = "disaster from Encode",
         .request = pointerLink,
         .encode = "p.encode_response = 12",
         .status = 501},
    };
}

} // namespace

class BusinessLogicTest : public QObject {
    Q_OBJECT

private slots:
    void fromScript_data() { addScenarios(fromScriptRows()); }
    void fromScript() { playScenario(); }

    void fromRequest_data() { addScenarios(fromRequestRows()); }
    void fromRequest() { playScenario(); }

    void aWrongDirectiveIsRefused()
    {
        TestRegion region(filesOf({}));
        for (const char* words : {"", "OTHER", "DFHWBBLI mode=both", "DFHWBBLI program=NINECHARS"})
            QVERIFY_THROWS_EXCEPTION(InputError, region.arrival(u"# @link %1\nGET /"_s.arg(words)));
    }
};

EYECATCHER_TEST(BusinessLogicTest)
#include "BusinessLogicTest.moc"
