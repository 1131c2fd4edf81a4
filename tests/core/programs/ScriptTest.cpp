#include "core/programs/script/ScriptProgram.h"
#include "tests/core/pipeline/Scenario.h"

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const QByteArray newRecord = "const a = cics.getmain(40), r = a.record('REC'); ";
const QByteArray shortLimit = "\"limits\": {\"scriptSeconds\": 0.2}";

const std::vector<std::pair<const char*, int>> brokenScripts{
    {"function main() {\n  let = = 1;\n}\n", 2},
    {"function main() {\n  return 1;\n", 2},
    {"function main() {\n}\n} let a;\nlet b;\n", 3},
    {"}); (function () {", 1},
    {"}, (function () { for (;;); })(), function () {", 1},
    {"} : 0; for (;;); 0 ? () => {", 1}};

std::vector<Scenario> recordsRows()
{
    return {
        {.name = "bytes",
         .exec = newRecord + "r.REC_NAME = 'A'; r['rec-sum'] = '-12.50'; r.rec_count = -2; "
                             "r.rec_row[1].row_code = -12; log(hex(a.address, 16), hex(a.address + 37, 3))",
         .said = "C1404040404040400001250DFFFFFFFE F0F1D2"},
        {.name = "types",
         .exec = newRecord + "r.rec_sum = 0.1 + 0.2; r.rec_big = '123456789012345678'; r.rec_name = 'A'; "
                             "log([r.rec_sum, r.rec_big, r.rec_name])",
         .said = "[0.3,\"123456789012345678\",\"A\"]"},
        {.name = "tables",
         .exec = newRecord + "r.rec_row = [{row_code: 1}, {row_code: 2}]; log(r.rec_row.length, "
                             "r.rec_row.map(row => row.row_code), r.rec_row[0])",
         .said = "2 [1,2] {\"row_code\":1}"},
        {.name = "condition names",
         .exec = newRecord + "log(r.rec_nobody); r.rec_nobody = true; log(r.rec_nobody, r.rec_name)",
         .said = "false|true NOBODY"},
        {.name = "unfit values",
         .exec = newRecord +
                 "for (const [k, v] of [['rec_name', 'NINE CHARS'], ['rec_sum', 0.125], ['rec_sum', "
                 "1e5], ['rec_sum', NaN], ['rec_count', 'x'], ['rec_name', undefined]]) refused(() "
                 "=> { r[k] = v; }); log(a.bytes().every(byte => byte === 0))",
         .said = "refused|refused|refused|refused|refused|refused|true"},
        {.name = "keys",
         .exec = newRecord + "const row = r.rec_row[0]; row.row_code = 7; log(Reflect.ownKeys(r).join(), "
                             "Object.keys(row), Object.assign({}, row))",
         .said = R"(rec_name,rec_sum,rec_count,rec_big,rec_row ["row_code"] {"row_code":7})"},
        {.name = "unknown field",
         .exec = newRecord + "\nr.rec_nam",
         .status = 500,
         .explains = "APP line 2 abended with ASRA: REC has no field rec_nam",
         .abend = "ASRA"},
        {.name = "outside a table",
         .exec = newRecord + "refused(() => r.rec_row[2]); refused(() => r.rec_row[-1])",
         .said = "refused|refused"},
        {.name = "areas",
         .exec =
             "const a = cics.getmain(4); a.setText(1, 'AB'); a.setBytes(3, [0xC3]); log(a.length, a.address "
             "% 8, a.text(1), a.bytes(1, 1)); refused(() => a.setBytes(0, [256])); refused(() => a.text(-1))",
         .said = "4 0 ABC [193]|refused|refused"},
        {.name = "response",
         .encode = "const a = cics.response({status: 201, headers: {A: ['1', '2']}, body: 'b'}); "
                   "log(a.bytes(3, 1)[0] === a.length); p.encode_data_ptr = a.address",
         .status = 201,
         .said = "true",
         .sent = "A: 1\r\nA: 2\r\n"},
        {.name = "conditions",
         .exec = "try { x('WEB READ', {httpheader: 'no'}); } catch (e) { log(e.resp === DFHRESP.NOTFND, "
                 "e.resp2, DFHVALUE('HTTP')); }",
         .said = "true 1 1096"},
        {.name = "the tables of symbols can be listed",
         .exec = "log(Object.keys(DFHRESP).includes('NOTFND'), 'HTTP' in DFHVALUE, DFHRESP('notfnd'))",
         .said = "true true 13"},
        {.name = "misspelt commands",
         .exec = "refused(() => x('WEB SNED')); refused(() => x('WEB SEND', {form: 'a'})); refused(() => "
                 "x('LINK')); refused(() => x(''))",
         .said = "refused|refused|refused|refused",
         .findings = "not-emulated not-emulated"},
        {.name = "nothing outside",
         .exec = "log(typeof require, typeof XMLHttpRequest, typeof Qt, typeof Promise)",
         .said = "undefined undefined undefined undefined"},
        {.name = "globals do not last",
         .analyze = "stray = 1; Number = 2; URP_OK = 3",
         .exec = "log(typeof stray, typeof Number, URP_OK)",
         .said = "undefined function 0"},
    };
}

std::vector<Scenario> failuresRows()
{
    return {
        {.name = "an error",
         .exec = "\n\nthrow new Error('broken')",
         .status = 500,
         .notSent = "broken",
         .explains = "APP line 3 abended with ASRA: broken",
         .abend = "ASRA"},
        {.name = "a thrown value",
         .exec = "\nthrow 'text'",
         .status = 500,
         .explains = "APP line 2",
         .abend = "ASRA"},
        {.name = "thrown undefined", .exec = "throw undefined", .status = 500, .abend = "ASRA"},
        {.name = "no entry point",
         .service = "URM(SUB)",
         .status = 500,
         .explains = "analyze(p, cics)",
         .abend = "ASRA"},
        {.name = "a syntax error",
         .exec = "\nlet = = 1",
         .status = 500,
         .explains = "APP line 2",
         .abend = "APCT"},
        {.name = "a wild pointer cannot be caught",
         .exec = "try { cics.storage(16, 4); } catch (e) {} log('after')",
         .status = 500,
         .findings = "pointer-outside-storage",
         .abend = "ASRA"},
        {.name = "recursion", .exec = "(function f() { f(); f(); })()", .status = 500, .abend = "ASRA"},
        {.name = "an array in itself",
         .exec = "const a = []; a[0] = a; String(a)",
         .status = 500,
         .abend = "ASRA"},
        {.name = "an error in itself",
         .exec = "const e = new TypeError; e.message = e; throw e",
         .status = 500,
         .abend = "ASRA"},
        {.name = "a command reads a freed area",
         .exec = "const a = cics.getmain(1); cics.freemain(a); x('WEB SEND', {from: a})",
         .status = 500,
         .findings = "storage-violation",
         .explains = "APP line 1 used storage after FREEMAIN",
         .abend = "ASRA"},
        {.name = "a deep object as data",
         .exec = "let o = {}; for (let i = 0; i < 30000; ++i) o = {o}; x('WEB SEND', {from: o})",
         .status = 500,
         .explains = "FROM takes a string",
         .abend = "ASRA"},
        {.name = "a loop",
         .exec = "\nc.setText(0, 'a'); for (;;) try { for (;;); } catch (e) {}",
         .error = "log(p.wbep_abend_code)",
         .settings = shortLimit,
         .status = 500,
         .said = "AICA",
         .explains = "at line 2",
         .abend = "AICA"},
        {.name = "a loop in the error program",
         .analyze = "p.wbra_response = 4",
         .error = "for (;;);",
         .settings = shortLimit,
         .status = 400,
         .abend = "AICA"},
        {.name = "endless LINKs",
         .exec = "x('LINK', {program: 'APP'})",
         .status = 500,
         .explains = "nested deeper",
         .abend = "AICA"},
        {.name = "endless memory",
         .exec = "for (const kept = []; kept.length < 1000; ) kept.push(('x'.repeat(1 << 22) + "
                 "kept.length).toUpperCase())",
         .status = 500,
         .explains = "256 MB",
         .abend = "ASRA"},
        {.name = "one call that would take all memory",
         .exec = "new Array(1e9).fill(0)",
         .status = 500,
         .explains = "limit of 16777216",
         .abend = "ASRA"},
        {.name = "JSON of billions of holes",
         .exec = "JSON.stringify({a: new Array(4e9)})",
         .status = 500,
         .explains = "limit of 16777216",
         .abend = "ASRA"},
        {.name = "endless storage",
         .exec = "for (;;) cics.freemain(cics.getmain(1 << 24))",
         .status = 500,
         .explains = "128 MB",
         .abend = "ASRA"},
        {.name = "endless commands",
         .exec = "for (;;) x('DELETEQ TD', {queue: 'Q'})",
         .error = "x('WEB SEND', {from: 'sorry', statuscode: 500})",
         .settings = "\"limits\": {\"scriptSeconds\": 120}",
         .status = 500,
         .sent = "sorry",
         .abend = "AICA"},
    };
}

/// The error program shows that the thread can still run scripts.
std::vector<Scenario> deafRows()
{
    const QByteArray backtracking = "/a*a*a*a*a*a*b/.test('a'.repeat(3000))";
    std::vector<Scenario> rows{{.name = "a regular expression", .exec = backtracking},
                               {.name = "holes", .exec = "for (;;) new Array(4e9).forEach(log)"},
                               {.name = "in a LINK",
                                .exec = "try { x('LINK', {program: 'SUB'}); } catch (e) {} log('after')",
                                .sub = backtracking}};
    for (Scenario& row : rows) {
        row.error = "log(p.wbep_abend_code)";
        row.settings = shortLimit;
        row.status = 500;
        row.said = row.abend = "AICA";
        row.explains = "limit of 0.2 s, inside one call";
    }
    return rows;
}

} // namespace

class ScriptTest : public QObject {
    Q_OBJECT

private slots:
    void records_data() { addScenarios(recordsRows()); }
    void records() { playScenario(); }

    void failures_data() { addScenarios(failuresRows()); }
    void failures() { playScenario(); }

    void builtInsThatIgnoreTheLimit_data() { addScenarios(deafRows()); }
    void builtInsThatIgnoreTheLimit()
    {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
        QSKIP("the engine is leaked on purpose, from a signal that a sanitizer would delay");
#endif
        playScenario();
    }

    void theTopLevelRunsAfresh()
    {
        QMap<QString, QByteArray> files =
            filesOf({.exec = "x('LINK', {program: 'SUB'}); x('LINK', {program: 'SUB'})"});
        files["programs/SUB.js"] = "let count = 0; function main(c, cics) { cics.log(++count); }";
        QCOMPARE(saidIn(*TestRegion(files).run("GET /")), "1|1");
    }

    void aLimitIsNeverTakenForAFaultInTheSource()
    {
        QMap<QString, QByteArray> files =
            filesOf({.exec = "x('LINK', {program: 'SUB'})", .settings = shortLimit});
        files["programs/SUB.js"] = "function unused(a) {" + "a = [a + 1, {a}];\n"_ba.repeated(30'000) +
                                   "} function main() { for (;;); }";
        const TracePtr trace = TestRegion(files).run("GET /");
        QVERIFY(trace->abend);
        QCOMPARE(trace->abend->code, "AICA");
    }

    void checkingFindsTheLineAndRunsNothing()
    {
        for (const auto& [text, line] : brokenScripts) {
            const std::optional<Problem> problem = checkScript(text, "A.js");
            QVERIFY2(problem && problem->where.line == line, text);
        }
        QVERIFY(!checkScript("'use strict'; for (;;); // no line end", "A.js"));
    }
};

EYECATCHER_TEST(ScriptTest)
#include "ScriptTest.moc"
