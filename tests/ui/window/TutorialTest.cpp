#include "core/text/TextFile.h"
#include "tests/support/Suite.h"
#include "tests/support/TestClient.h"
#include "tests/ui/window/WindowRig.h"

using namespace eyecatcher;
using test::WindowRig;

/// Follows the README and docs/tutorial.md. `./dev screenshots` makes it save their pictures on the way.
class TutorialTest : public QObject {
    Q_OBJECT

    static void picture(QWidget& widget, const QString& name)
    {
        if (!qEnvironmentVariableIsSet("EYECATCHER_UPDATE_DOCS"))
            return;
        QTest::qWait(500);
        QDir().mkpath(test::sourcePath("docs/images"));
        QVERIFY(widget.grab().save(test::sourcePath("docs/images/" + name + ".png")));
    }

    /// The first block of that language in the tutorial, so that what it shows is what is tested.
    static QByteArray listing(const QByteArray& language)
    {
        const QByteArray tutorial = readFile(test::sourcePath("docs/tutorial.md"));
        const qsizetype start = tutorial.indexOf("```" + language + '\n') + language.size() + 4;
        return tutorial.mid(start, tutorial.indexOf("```", start) - start);
    }

private slots:
    void theTour()
    {
        const WindowRig rig("tour");
        for (const char* request :
             {"The program abends", "Loop back to add interest", "Look up an account"}) {
            rig.clickCell("workspaceTree", request);
            rig.trigger("send");
            rig.awaitEnd();
        }
        rig.trigger("live");
        rig.trigger("debug");
        rig.awaitHold("analyzer.call");
        for (const char* step : {"analyzer.return", "bli.call", "decode.call", "decode.return",
                                 "program.call", "program.return"}) {
            rig.press(Qt::Key_F10);
            rig.awaitHold(step);
        }
        rig.editField("ACCT-BAL", "-12.50");
        QTRY_VERIFY(rig.response().contains("-12.5"));
        rig.press(Qt::CTRL | Qt::Key_H);
        QVERIFY(rig.rows("history").last().endsWith("you | 1250.75 | -12.50"));
        picture(*rig.window, "debug");
    }

    void fromACopybookToATestedEndpoint()
    {
        const test::Folder books({{"PARCEL.cpy", listing("cobol")}});
        const WindowRig rig(QMap<QString, QByteArray>{});
        rig.press(Qt::CTRL | Qt::SHIFT | Qt::Key_B);
        rig.dialog();
        rig.type(books.path("PARCEL.cpy") + '\n');
        rig.await([] { return !QApplication::activeModalWidget(); }, "the wizard to close");
        rig.press(Qt::CTRL | Qt::SHIFT | Qt::Key_E);
        rig.find<QWidget>("flowUrl").setFocus();
        rig.type("/parcel");
        picture(*rig.window, "design");

        rig.folder.write("programs/PARCEL.js", listing("js"));
        rig.press(Qt::CTRL | Qt::SHIFT | Qt::Key_D);
        const QByteArray body = "{\"PARCEL-WEIGHT\": 2.5}";
        test::TestClient client(rig.serve());
        client.send(
            "POST /parcel HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: " +
            QByteArray::number(body.size()) + "\r\n\r\n" + body);
        QCOMPARE(client.readResponse().body, listing("json").trimmed());
        rig.awaitEnd();
        QCOMPARE(rig.fieldValue("PARCEL-PRICE"), "7.00");
        rig.clickTab("requestTabs", "Fields");
        picture(*rig.window, "served");
    }
};

EYECATCHER_TEST(TutorialTest)
#include "TutorialTest.moc"
