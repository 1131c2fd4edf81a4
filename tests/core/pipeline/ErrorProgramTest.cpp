#include "tests/core/pipeline/Scenario.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

std::vector<Scenario> errorProgramRows()
{
    return {
        {.name = "edits the buffer",
         .analyze = rejected,
         .error = "cics.storage(p.wbep_response_ptr, 12).setText(9, '418')",
         .status = 418},
        {.name = "the length is recomputed",
         .analyze = rejected,
         .error = "const text = 'HTTP/1.1 400 No\\r\\nContent-Length: 99\\r\\n\\r\\né', a = "
                  "cics.getmain(text.length); a.setText(0, text); p.wbep_response_ptr = a; "
                  "p.wbep_response_len = a.length",
         .status = 400,
         .sent = "Content-Length: 1\r\n\r\n\xE9"},
        {.name = "the analyzer's pages",
         .analyze = rejected + "; p.wbra_characterset = 'utf-8'; p.wbra_hostcodepage = '037'",
         .error = "cics.storage(p.wbep_response_ptr, 999).setText(p.wbep_response_len++, 'é')",
         .status = 400,
         .sent = "é"},
        {.name = "WEB SEND",
         .analyze = rejected,
         .error = "x('WEB SEND', {from: 'mine', statuscode: 422})",
         .status = 422,
         .sent = "mine",
         .closes = false},
        {.name = "501 closes whoever answers",
         .decode = "p.decode_response = 8",
         .error = "x('WEB SEND', {from: 'mine', statuscode: 501})",
         .status = 501,
         .sent = "Connection: close",
         .closes = true},
        {.name = "close_conn",
         .analyze = rejected,
         .error = "p.wbep_close_conn = 'Y'",
         .status = 400,
         .closes = true},
        {.name = "it abends",
         .analyze = rejected,
         .error = "null.a",
         .status = 400,
         .sent = "DFHWB0523",
         .abend = "ASRA"},
        {.name = "an abend drops the pending response",
         .exec = "x('WEB WRITE', {httpheader: 'X-A', value: 'b'}); null.a",
         .status = 500,
         .notSent = "X-A",
         .abend = "ASRA"},
    };
}

} // namespace

class ErrorProgramTest : public QObject {
    Q_OBJECT

private slots:
    void scenarios_data() { addScenarios(errorProgramRows()); }
    void scenarios() { playScenario(); }
};

EYECATCHER_TEST(ErrorProgramTest)
#include "ErrorProgramTest.moc"
