#include "core/region/Examples.h"
#include "core/region/LiveWorkspace.h"
#include "core/text/CodePage.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

namespace {

/// A first line with a key that must not be mistaken for the one at fault.
const QByteArray decoy = "{\"format\": 1, \"x\": {\"codepage\": \"}\"},";
const QByteArray plainSettings = R"({"format": 1})";

QString inputErrorOf(const std::function<void()>& action)
{
    try {
        action();
    } catch (const InputError& error) {
        return error.message();
    }
    return {};
}

} // namespace

class WorkspaceTest : public QObject {
    Q_OBJECT

private slots:
    void formatOneOpens()
    {
        const WorkspacePtr workspace = Workspace::load(test::sourcePath("tests/data/workspace-format-1"));
        const Settings& settings = workspace->settings();
        QCOMPARE(settings.storagePage().name(), "1047");
        QCOMPARE(settings.conversions["UTF8"].client, &CodePage::utf8());
        QCOMPARE(settings.conversions["DFHWBUD"].host, &CodePage::ebcdic037());
        QCOMPARE(settings.users["TESTER"], "Secret");
        QCOMPARE(settings.scriptSeconds, 2.5);
        QCOMPARE(workspace->record(settings.commareas["GREET"])->length(), 20);
        QCOMPARE(workspace->definitions().serviceForPort(0)->port, 8081);
        QCOMPARE(workspace->router().match({.path = "/greet/x"}).map->program, "GREET");
        QCOMPARE(workspace->program("GREET")->file, "programs/GREET.js");
        QCOMPARE(workspace->findTemplate("PAGE")->bytes, "<p>&text;</p>\n");
        QCOMPARE(workspace->requestFiles(), QStringList{"requests/greet.http"});
    }

    void wrongSettingsGiveTheirLine_data()
    {
        QTest::addColumn<QByteArray>("second");
        QTest::addColumn<QString>("cause");
        QTest::newRow("number") << R"("codepage": 37)"_qba << "is 37";
        QTest::newRow("not EBCDIC") << R"("codepage": "utf-8")"_qba << "EBCDIC";
        QTest::newRow("storage") << R"("storage": "asci")"_qba << R"("ebcdic" or "ascii")";
        QTest::newRow("list") << R"("commareas": [])"_qba << "an object";
        QTest::newRow("password") << R"("users": {"storage": 1})"_qba << "users.storage";
        QTest::newRow("missing") << R"("conversions": {"K": {}})"_qba << "characterset\" is missing";
        QTest::newRow("limit") << R"("limits": {"scriptSeconds": 0})"_qba << "above 0";
        QTest::newRow("syntax") << R"("a" 1)"_qba << "not valid JSON";
    }

    void wrongSettingsGiveTheirLine()
    {
        QFETCH(QByteArray, second);
        QFETCH(QString, cause);
        const test::Folder folder({{"eyecatcher.json", decoy + "\n" + second + "\n}"}});
        const QString message = inputErrorOf([&] { Workspace::load(folder.path()); });
        QVERIFY2(message.startsWith(folder.path("eyecatcher.json:2:")) && message.contains(cause),
                 qPrintable(message));
    }

    void whatIsNoWorkspaceOfOursIsRefused()
    {
        const test::Folder folder;
        const auto load = [&] { Workspace::load(folder.path()); };
        QVERIFY(inputErrorOf(load).contains("not a workspace"));
        folder.write("eyecatcher.json", "{}");
        QVERIFY(inputErrorOf(load).contains("\"format\" is missing"));
        folder.write("eyecatcher.json", R"({"format": 2})");
        QVERIFY(inputErrorOf(load).contains("newer"));
        QVERIFY(inputErrorOf([&] {
                    updateSettings(folder.path(), [](QJsonObject& json) { json["format"] = 1; });
                }).contains("newer"));
    }

    void anUpdateKeepsOtherKeys()
    {
        const test::Folder folder({{"Eyecatcher.JSON", R"({"format": 1, "mine": "kept"})"}});
        updateSettings(folder.path(), [](QJsonObject& json) { json["storage"] = "ascii"; });
        QVERIFY_THROWS_EXCEPTION(InputError,
                                 updateSettings(folder.path(), [](QJsonObject& json) { json["users"] = 1; }));
        const Settings settings = readSettings(folder.path());
        QCOMPARE(&settings.storagePage(), &CodePage::latin1());
        QCOMPARE(settings.json["mine"].toString(), "kept");
        QCOMPARE(QDir(folder.path()).entryList(QDir::Files), QStringList{"Eyecatcher.JSON"});
    }

    void filesAreFoundInAnyCase()
    {
        const test::Folder folder(
            {{"Programs/a.CBL", "cobol"},
             {"Programs/A.js", "script"},
             {"Programs/b.Map.json", "{}"},
             {"Programs/ninechars.js", ""},
             {"Programs/c.js", ""},
             {"Programs/C.js", ""},
             {"COPYBOOKS/book.CPY", "       01 A PIC X.\n       01 B PIC XX.\n"},
             {"COPYBOOKS/bad.cpy", "       01 A PIC.\n"},
             {"jcl/A.JCL", "//S EXEC PGM=DFHCSDUP\n DEFINE URIMAP(A) GROUP(G) PATH(/a)\n"},
             {"z.Csd", "DELETE GROUP(G)"},
             {"bundle/b.urimap", "<cicsdefinitionurimap name='B' path='b'/>"},
             {"other/eyecatcher.json", plainSettings},
             {"other/x.csd", "broken"}});
        const WorkspacePtr workspace = Workspace::load(folder.path());
        QCOMPARE(workspace->definitions().uriMaps.size(), 2);
        QCOMPARE(workspace->definitions().service(u"WEB")->port, 8080);
        QCOMPARE(workspace->program("A")->text, "script");
        QCOMPARE(workspace->program("b")->kind, ProgramKind::Mapping);
        QVERIFY(workspace->program("C")->problem);
        QCOMPARE(workspace->program("NINECHARS")->problem->where.file, folder.path("Programs/ninechars.js"));
        QCOMPARE(workspace->program("D"), nullptr);
        QCOMPARE(workspace->record("Book.b")->length(), 2);
        QVERIFY(inputErrorOf([&] { workspace->record("BOOK.C"); }).endsWith("A, B"));
        QVERIFY(inputErrorOf([&] { workspace->copybook("BOOKS"); }).endsWith("Did you mean BOOK?"));
        QVERIFY(inputErrorOf([&] {
                    workspace->copybook("BAD");
                }).startsWith(folder.path("COPYBOOKS/bad.cpy:1:")));
    }

    void staticFilesStayInTheirFolder_data()
    {
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("remainder");
        QTest::addColumn<QString>("found");
        QTest::newRow("absolute") << "/u/site/*" << "Sub/A.txt" << "a";
        QTest::newRow("under templates") << "u/top.txt" << "ignored" << "top";
        QTest::newRow("in the workspace") << "./www/*" << "w.txt" << "w";
        QTest::newRow("inner link") << "/u/site/*" << "near" << "a";
        QTest::newRow("parent") << "/u/site/*" << "../top.txt" << "";
        QTest::newRow("half of a parent") << "/u/site/.*" << "./top.txt" << "";
        QTest::newRow("escapes are resolved once") << "/u/site/*" << "%2e%2e/top.txt" << "";
        QTest::newRow("absolute remainder") << "/u/site/*" << "/sub/a.txt" << "";
        QTest::newRow("null") << "/u/site/*" << u"sub/a.txt\0.png"_s << "";
        QTest::newRow("link out") << "/u/site/*" << "far" << "";
        QTest::newRow("linked folder") << "/u/site/*" << "up/top.txt" << "";
        QTest::newRow("a folder") << "/u/site/*" << "sub" << "";
        QTest::newRow("nothing") << "/u/site/*" << "" << "";
        QTest::newRow("settings") << "*" << "eyecatcher.json" << "";
        QTest::newRow("parent in the map") << "../www/w.txt" << "" << "";
    }

    void staticFilesStayInTheirFolder()
    {
        QFETCH(QString, file);
        QFETCH(QString, remainder);
        QFETCH(QString, found);
        const test::Folder folder({{"eyecatcher.json", plainSettings},
                                   {"www/w.txt", "w"},
                                   {"templates/u/top.txt", "top"},
                                   {"templates/u/site/sub/a.txt", "a"}});
        QVERIFY(QFile::link("sub/a.txt", folder.path("templates/u/site/near")));
        QVERIFY(QFile::link("../top.txt", folder.path("templates/u/site/far")));
        QVERIFY(QFile::link("..", folder.path("templates/u/site/up")));
        const auto result = Workspace::load(folder.path())->findStatic({.hfsFile = file}, remainder);
        QCOMPARE(result.has_value(), !found.isEmpty());
        QCOMPARE(result.value_or(TemplateFile()).bytes, found.toUtf8());
    }

    void templatesAreFoundByDefinitionOrFile()
    {
        const test::Folder folder(
            {{"a.csd", "DEFINE DOCTEMPLATE(D) TEMPLATENAME(Logo) MEMBERNAME(PIC) TYPE(BINARY)"},
             {"templates/pic.png", "png"},
             {"templates/page-a.html", "a"}});
        const WorkspacePtr workspace = Workspace::load(folder.path());
        QCOMPARE(workspace->findTemplate("LOGO")->file, "templates/pic.png");
        QVERIFY(workspace->findTemplate("LOGO")->binary);
        QCOMPARE(workspace->findStatic({.templateName = "page-*"}, "a")->bytes, "a");
        QVERIFY(!workspace->findTemplate("../a.csd") && !workspace->findTemplate(folder.path("a.csd")));
    }

    void savesAreFollowed()
    {
        const test::Folder folder({{"eyecatcher.json", plainSettings}});
        LiveWorkspace live(folder.path());
        const WorkspacePtr first = live.current();
        for (const char* file : {".eyecatcher/cache/a.csd", ".git/index", "serve.log", ".a.csd.swp"})
            folder.write(file, "x");
        QCOMPARE(live.current(), first);

        for (const char* text : {"1", "2"}) {
            folder.write("programs/A.js", text);
            QCOMPARE(live.current()->program("A")->text, text);
        }
        QCOMPARE(first->program("A"), nullptr);

        const WorkspacePtr good = live.current();
        folder.write("a.csd", "DEFINE URIMAP(A)");
        QCOMPARE(live.current(), good);
        QCOMPARE(live.problems().value(0).where, (Location{folder.path("a.csd"), 1, 1}));
        QVERIFY(QFile::remove(folder.path("a.csd")) && QDir(folder.path()).rename("programs", "old"));
        QCOMPARE(live.current()->program("A"), nullptr);
        QVERIFY(live.problems().isEmpty());
    }

    void aFolderThatComesBackIsFollowed()
    {
        const test::Folder folder({{"w/programs/A.js", "1"}});
        LiveWorkspace live(folder.path("w"));
        QVERIFY(QDir(folder.path("w")).removeRecursively());
        QCOMPARE(live.problems().size(), 1);
        folder.write("w/programs/A.js", "2");
        QCOMPARE(live.current()->program("A")->text, "2");
    }

    void timeStampsStandInForInotify()
    {
        const test::Folder folder({{"programs/A.js", "1"}});
        FolderWatch watch(folder.path(), FolderWatch::Method::TimeStamps);
        QVERIFY(!watch.changed());
        folder.write("programs/A.js", "22");
        QVERIFY(watch.changed());
        QVERIFY(!watch.changed());
    }

    void examplesComeOutWritable()
    {
        const test::Folder folder;
        copyWorkspace(test::sourcePath("tests/data/workspace-format-1"), folder.path("a/b"));
        QCOMPARE(folder.read("a/b/.gitignore"), ".eyecatcher/\n");
        QVERIFY(Workspace::load(folder.path("a/b"))->program("GREET"));
        QVERIFY(
            inputErrorOf([&] { copyWorkspace(folder.path("a/b"), folder.path("a")); }).contains("not empty"));
        QVERIFY(inputErrorOf([&] { copyExample("../x", folder.path("c")); }).contains("no example"));
        for (const QString& name : exampleNames()) {
            copyExample(name, folder.path(name));
            QVERIFY(QFile::permissions(folder.path(name + "/eyecatcher.json")).testFlag(QFile::WriteOwner));
            QCOMPARE(inputErrorOf([&] { Workspace::load(folder.path(name)); }), "");
        }
    }
};

EYECATCHER_TEST(WorkspaceTest)
#include "WorkspaceTest.moc"
