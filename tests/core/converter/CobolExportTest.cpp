#include "core/design/deploy/CobolExport.h"
#include "core/design/csd/DeckSet.h"
#include "core/design/deploy/CardImages.h"
#include "core/design/deploy/Converting.h"
#include "core/text/CodePage.h"
#include "tests/core/converter/ConverterPair.h"
#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

FileTable exportableFiles(const FileTable& changes = {})
{
    FileTable files{{"eyecatcher.json", R"({"format": 1})"},
                    {"shop.csd", "DEFINE URIMAP(T) GROUP(SHOP) HOST(*) PATH(/t) CONVERTER(MAP)\n"},
                    {"programs/MAP.map.json",
                     R"({"format": 1, "copybook": "BOOK", "response": [{"field": "*", "json": ""}]})"},
                    {"copybooks/BOOK.cpy", "       01  BOOK.\n           COPY INNER.\n"},
                    {"copybooks/inner.cpy", "           05  QTY PIC 9 VALUE 7.\n"},
                    {"copybooks/UNUSED.cpy", "       01  UNUSED PIC X.\n"}};
    files.insert(changes);
    return files;
}

CobolExport exportOf(const Folder& workspace, const QString& folder)
{
    return planCobolExport(*Workspace::load(workspace.path()), folder);
}

QString refusalOf(const std::function<void()>& work)
{
    try {
        work();
    } catch (const std::runtime_error& error) {
        return QString::fromUtf8(error.what());
    }
    return u"nothing was refused"_s;
}

/// The exit status, and all that was printed.
std::pair<int, QString> runExportCobol(const QStringList& arguments)
{
    QProcess process;
    process.setProcessChannelMode(QProcess::MergedChannels);
    process.start(productPath(), QStringList{"export", "cobol"} + arguments);
    process.waitForFinished(120'000);
    return {process.exitCode(), QString::fromUtf8(process.readAll())};
}

} // namespace

#define QVERIFY_HAS(text, part) QVERIFY2((text).contains(part), qPrintable(text))

class CobolExportTest : public QObject {
    Q_OBJECT

private slots:
    void exportIsAllThatTheConvertersNeed()
    {
        const Folder workspace(exportableFiles());
        const Folder out;
        const CobolExport planned = exportOf(workspace, out.path("new/folder"));
        planned.write();
        const FileTable files = filesUnder(out.path("new/folder"));
        QCOMPARE(planned.warnings, {});
        QCOMPARE(files.size(), planned.files.size());
        for (const char* name : {"MAP.cbl", "BOOK.cpy", "INNER.cpy", "CSDDEFS.csd", "ECBUILD.jcl"})
            QVERIFY2(files.contains(name), name);
        QVERIFY(!files.contains("UNUSED.cpy"));
        QCOMPARE(files.keys().filter("DFH"), {});

        FileTable elsewhere{{"programs/MAP.cbl", files["MAP.cbl"]}, {"all.csd", files["CSDDEFS.csd"]}};
        for (const QString& name : files.keys().filter(".cpy"))
            elsewhere["copybooks/" + name] = files[name];
        QCOMPARE(bodyOf(*TestRegion(elsewhere).run("GET /t")), R"({"QTY":7})");
    }

    void aConvertedMappingIsStillExported_data()
    {
        QTest::addColumn<QByteArray>("copy");
        for (const char* copy :
             {"COPY EYCREQ.", "copy  eycreq .", "COPY 'EYCREQ' SUPPRESS.", "COPY\n           EYCREQ."})
            QTest::newRow(copy) << QByteArray(copy);
    }

    void aConvertedMappingIsStillExported()
    {
        QFETCH(QByteArray, copy);
        const Folder workspace(exportableFiles());
        const Folder before;
        const Folder after;
        exportOf(workspace, before.path()).write();
        planConversion(*Workspace::load(workspace.path()), "MAP").edit.apply();
        const QByteArray source = workspace.read("programs/MAP.cbl");
        QVERIFY(source.contains("COPY EYCREQ."));
        workspace.write("programs/MAP.cbl", QByteArray(source).replace("COPY EYCREQ.", copy));
        exportOf(workspace, after.path()).write();
        FileTable expected = filesUnder(before.path());
        expected["MAP.cbl"].replace("COPY EYCREQ.", copy);
        QCOMPARE(filesUnder(after.path()), expected);
    }

    void bytesDoNotDependOnWhereOrWhen()
    {
        const Folder one(exportableFiles());
        const Folder other(exportableFiles());
        const Folder out;
        exportOf(one, out.path()).write();
        const CobolExport again = exportOf(other, out.path());
        QCOMPARE(again.edit.changes.size(), 0);
    }

    void deckDefinesEachConverter()
    {
        const Folder workspace(
            exportableFiles({{"programs/OWN.map.json", R"({"format": 1, "copybook": "BOOK"})"},
                             {"own.csd", "DEFINE PROGRAM(OWN) GROUP(MINE) EXECKEY(CICS)\n"}}));
        const Folder out;
        exportOf(workspace, out.path()).write();
        const DeckSet deck(*Workspace::load(out.path()));
        const Attributes made = attributesOf(deck.find("PROGRAM", "MAP").value());
        QCOMPARE(made["GROUP"] + ' ' + made["LANGUAGE"] + ' ' + made["DATALOCATION"], "SHOP COBOL ANY");
        const Attributes own = attributesOf(deck.find("PROGRAM", "OWN").value());
        QCOMPARE(own["GROUP"] + ' ' + own["LANGUAGE"] + ' ' + own["EXECKEY"], "MINE COBOL CICS");
        QCOMPARE(out.read("CSDDEFS.csd").count("PROGRAM(OWN)"), 1);
    }

    void jobFitsItsCardsAndSetsEverySymbol()
    {
        const Folder workspace(exportableFiles(
            {{"eyecatcher.json",
              R"-({"format": 1, "codepage": "273", "cobol": {"options": "TRUNC(BIN), SSRANGE(ZLEN,MSG)"}})-"}}));
        const Folder out;
        exportOf(workspace, out.path()).write();
        const QString job = QString::fromUtf8(out.read("ECBUILD.jcl"));
        for (const QString& line : job.split(u'\n'))
            QVERIFY2(line.size() <= 71, qPrintable(line));
        for (const QRegularExpressionMatch& symbol : QRegularExpression("(?<!&)&(\\w+)").globalMatch(job)) {
            const QString name = symbol.captured(1);
            QVERIFY2(name == u"SYSUID" || job.contains("SET " + name + '=') ||
                         job.contains("PROC " + name + '='),
                     qPrintable(name));
        }
        QVERIFY_HAS(job, "\n TRUNC(BIN)\n SSRANGE(ZLEN,MSG)\n CICS\n NODYNAM\n RENT\n");
        const QString source = QString::fromUtf8(out.read("MAP.cbl"));
        QVERIFY_HAS(source, "CODEPAGE(273)");
        QVERIFY_HAS(source, "CICS('NOLINKAGE')");
        QVERIFY_HAS(job, "//MAP      EXEC BUILD,MEMBER=MAP\n");
        QVERIFY_HAS(job, "(CSDDEFS)");
    }

    void warns_data()
    {
        QTest::addColumn<FileTable>("changes");
        QTest::addColumn<QString>("warning");
        const auto row = [](const FileTable& changes, const char* warning) {
            QTest::newRow(warning) << changes << warning;
        };
        const QByteArray route = "*\nDEFINE URIMAP(U) GROUP(SHOP) HOST(*) PATH(/u) PROGRAM(APP)\n";
        row({{"u.csd", route}}, "u.csd:2:1: warning: URIMAP U names APP, which is not in the workspace");
        row({{"u.csd", route}, {"programs/APP.js", ""}}, "names APP, which is the script programs/APP.js");
        row({{"u.csd", route}, {"programs/APP.js", ""}, {"programs/APP.cbl", ""}},
            "needs programs/APP.cbl compiled");
        row({{"u.csd", "DEFINE URIMAP(U) GROUP(SHOP) HOST(*) PATH(/u) CONVERTER(OWN)"},
             {"programs/OWN.cbl", "      * It had COPY EYCREQ.\n"}},
            "names OWN, which does not COPY EYCREQ and so is not exported; compile programs/OWN.cbl");
        row({{"programs/DFHWBEP.js", ""}}, "programs/DFHWBEP.js: warning: this error program is a script");
        row({{"u.csd", "DEFINE DOCTEMPLATE(D) GROUP(SHOP) MEMBERNAME(PAGE)"}}, "PAGE, which is not exported");
        row({{"u.csd", "DEFINE DB2CONN(DB) GROUP(SHOP) DB2ID(<SSID>)"}}, "has the placeholder SSID");
        row({{"programs/MAP.cbl", ""}}, "stands in for programs/MAP.cbl");
        row({{"copybooks/inner.cpy", "\n           COPY LONG-NAME.\n"},
             {"copybooks/LONG-NAME.cpy", "           05 QTY PIC 9.\n"}},
            "copybooks/inner.cpy:2:17: warning: LONG-NAME cannot be the name of a member");
        row({{"copybooks/BOOK.cpy", "       01  BOOK.\n           COPY INNER OF MINE.\n"}},
            "no DD statement for the library MINE");
        row({{"copybooks/inner.cpy", "           05 CITY PIC X(4) VALUE 'Köln'.\n"}},
            "from UTF-8 to EBCDIC 037");
    }

    void warns()
    {
        QFETCH(FileTable, changes);
        QFETCH(QString, warning);
        const Folder folder(exportableFiles(changes));
        const WorkspacePtr workspace = Workspace::load(folder.path());
        const QString lines =
            warningLines(*workspace, planCobolExport(*workspace, Folder().path()).warnings).join(u'\n');
        QVERIFY_HAS(lines, warning);
    }

    void refuses_data()
    {
        QTest::addColumn<FileTable>("changes");
        QTest::addColumn<QString>("output");
        QTest::addColumn<QString>("cause");
        for (const char* inside : {".", "out", "programs", "copybooks", "templates/deep/down"})
            QTest::newRow(inside) << FileTable() << inside << "as its own sources";
        QTest::newRow("a wildcard") << FileTable{{"eyecatcher.json",
                                                  R"({"format": 1, "sources": {"programs": ["**/cobol"]}})"}}
                                    << "a/b/cobol" << "as its own sources";
        QTest::newRow("a file") << FileTable() << "shop.csd" << "name a folder";
        QTest::newRow("below a file") << FileTable() << "shop.csd/a/b" << "cannot make a folder";
        QTest::newRow("a wrong mapping")
            << FileTable{{"programs/BAD.map.json", "{\"format\": 1,\n\"copybook\": \"NONE\"}"}} << "a/b"
            << "BAD.map.json:2";
        QTest::newRow("no member's name")
            << FileTable{{"programs/A-B.map.json", "{}"}} << "a/b" << "rename the mapping";
    }

    void refuses()
    {
        QFETCH(FileTable, changes);
        QFETCH(QString, output);
        QFETCH(QString, cause);
        const Folder workspace(exportableFiles(changes));
        const QString refusal = refusalOf([&] { exportOf(workspace, workspace.path(output)).write(); });
        QVERIFY_HAS(refusal, cause);
        QCOMPARE(filesUnder(workspace.path()), exportableFiles(changes));
        QVERIFY(!QFileInfo::exists(workspace.path("a")));
    }

    void aLinkIntoTheWorkspaceIsRefusedToo()
    {
        const Folder workspace(exportableFiles());
        const Folder out;
        QVERIFY(QFile::link(workspace.path(), out.path("link")));
        const QString refusal = refusalOf([&] { exportOf(workspace, out.path("link/out")); });
        QVERIFY_HAS(refusal, "as its own sources");
    }

    void aFileThatAppearsMeanwhileStopsTheWholeExport()
    {
        const Folder workspace(exportableFiles());
        const Folder out;
        const CobolExport planned = exportOf(workspace, out.path());
        out.write("ECBUILD.jcl", "mine");
        const QString refusal = refusalOf([&] { planned.write(); });
        QVERIFY_HAS(refusal, "ECBUILD.jcl");
        QCOMPARE(filesUnder(out.path()), FileTable({{"ECBUILD.jcl", "mine"}}));
    }

    void cards_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("cards");
        const QString numbered = u"000100 01  A PIC X."_s.leftJustified(72) + "TAG00001\n000200* So.\n" +
                                 u"000300"_s.leftJustified(72) + "TAG00003\n";
        QTest::newRow("as it is") << numbered << numbered;
        QTest::newRow("tabs") << "\t01\tA.\n\t\t05 B\tPIC X.\n" << "       01 A.\n           05 B PIC X.\n";
        QTest::newRow("free")
            << "*> Why.\n01 A.\n  05 B PIC X(4) VALUE 'a  b'. *> So.\n"
            << "      * Why.\n       01 A.\n      * So.\n           05 B PIC X(4) VALUE 'a  b'.\n";
        QTest::newRow("a directive") << ">>SOURCE FREE\n01 A PIC X.\n"
                                     << "      * >>SOURCE FREE\n       01 A PIC X.\n";
        QTest::newRow("past the margin") << "       01 A" + QString(60, u' ') + "PIC X(10).\n"
                                         << "       01 A PIC X(10).\n";
        QTest::newRow("a long literal") << "01 A PIC X(70) VALUE '" + QString(70, u'x') + "'.\n"
                                        << "       01 A PIC X(70) VALUE\n           '" + QString(60, u'x') +
                                               "\n      -    '" + QString(10, u'x') + "'.\n";
        QTest::newRow("a quote at the cut")
            << "01 A PIC X(62) VALUE '" + QString(59, u'x') + "''yz'.\n"
            << "       01 A PIC X(62) VALUE\n             '" + QString(58, u'x') + "\n      -    'x''yz'.\n";
        QTest::newRow("a comment's characters")
            << u"      * é 日\n       01 A PIC X.\n"_s << u"      * é ?\n       01 A PIC X.\n"_s;
        QTest::newRow("a tab in a literal") << "\n01 A PIC XX VALUE 'a\t'.\n"
                                            << "A.cpy:2:19: a member cannot hold the tab";
        QTest::newRow("not in the page") << u"01 A PIC N VALUE N'日'.\n"_s << "A.cpy:1:18: EBCDIC 037 lacks";
    }

    void cards()
    {
        QFETCH(QString, text);
        QFETCH(QString, cards);
        QList<Problem> warnings;
        try {
            QCOMPARE(asCardImages(text, "A.cpy", CodePage::ebcdic037(), warnings), cards);
        } catch (const InputError& error) {
            QCOMPARE(error.message().left(cards.size()), cards);
        }
    }

    void copybookLosesItsMarkAndItsLineEnds()
    {
        const Folder workspace(
            exportableFiles({{"copybooks/inner.cpy", "\xEF\xBB\xBF           05  QTY PIC 9.\r\n\x1A"}}));
        const Folder out;
        exportOf(workspace, out.path()).write();
        QCOMPARE(out.read("INNER.cpy"), "           05  QTY PIC 9.\n");
    }

    void commandReplacesOnlyWhenForced()
    {
        const Folder workspace(exportableFiles({{"programs/DFHWBEP.js", ""}}));
        const Folder out(FileTable{{"BOOK.cpy", "mine"}});
        const QStringList arguments{workspace.path(), "--output", out.path()};
        const auto [status, said] = runExportCobol(arguments);
        QCOMPARE(status, 2);
        QVERIFY_HAS(said, "BOOK.cpy: this file has another content");
        QCOMPARE(filesUnder(out.path()), FileTable({{"BOOK.cpy", "mine"}}));

        const auto [forced, told] = runExportCobol(arguments + QStringList{"--force"});
        QCOMPARE(forced, 0);
        QVERIFY_HAS(told, "programs/DFHWBEP.js: warning: ");
        QCOMPARE(out.read("BOOK.cpy"), workspace.read("copybooks/BOOK.cpy"));
        QCOMPARE(runExportCobol(arguments).first, 0);
        QCOMPARE(runExportCobol({workspace.path()}).first, 2);
    }

    void conversionTakesTheMappingsPlace_data()
    {
        QTest::addColumn<QByteArray>("settings");
        QTest::newRow("plain") << R"({"format": 1})"_ba;
        QTest::newRow("repository")
            << R"({"format": 1, "sources": {"programs": ["**"], "copybooks": ["**"]}})"_ba;
    }

    void conversionTakesTheMappingsPlace()
    {
        QFETCH(QByteArray, settings);
        const FileTable files =
            exportableFiles({{"eyecatcher.json", settings}, {"programs/MAP.map.json.converted", "old"}});
        TestRegion region(files);
        const auto [status, said] = runExportCobol({region.folder().path(), "--in-place", "map"});
        QVERIFY2(status == 0, qPrintable(said));
        const WorkspacePtr workspace = region.region().workspace();
        QCOMPARE(workspace->files().programs, {"programs/MAP.cbl"});
        QCOMPARE(workspace->notes(), {});
        QCOMPARE(region.folder().read("programs/MAP.map.json.converted"), "old");
        QCOMPARE(region.folder().read("programs/MAP.map.json.converted-2"), files["programs/MAP.map.json"]);
        const QString refusal = refusalOf([&] { planConversion(*workspace, "MAP"); });
        QVERIFY_HAS(refusal, "not a mapping");
        QCOMPARE(bodyOf(*region.run("GET /t")), R"({"QTY":7})");
    }

    void conversionKeepsWhatTheUserWrote()
    {
        const QByteArray mapping = exportableFiles()["programs/MAP.map.json"];
        const Folder folder(exportableFiles({{"programs/TWO.map.json", mapping},
                                             {"programs/OWN.map.json", mapping},
                                             {"programs/own.cob", "mine"}}));
        const auto conversionOf = [&folder](const char* name) {
            return planConversion(*Workspace::load(folder.path()), name);
        };
        const QString refusal = refusalOf([&] { conversionOf("OWN"); });
        QVERIFY_HAS(refusal, "own.cob: this file has the name of the mapping OWN");

        const MappingConversion first = conversionOf("MAP");
        first.edit.apply();
        QCOMPARE(conversionOf("TWO").added + conversionOf("TWO").replaced, {});
        const QString routine = first.added.first();
        folder.write(routine, "      * Mine.\n" + folder.read(routine));
        QCOMPARE(conversionOf("TWO").replaced, {routine});
        QCOMPARE(runExportCobol({folder.path(), "--in-place", "TWO"}).first, 2);
        QVERIFY(folder.read(routine).startsWith("      * Mine."));
    }
};

EYECATCHER_TEST(CobolExportTest)
#include "CobolExportTest.moc"
