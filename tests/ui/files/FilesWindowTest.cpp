#include "core/cics/files/UnitOfWork.h"
#include "tests/support/Suite.h"
#include "tests/ui/window/WindowRig.h"
#include "ui/common/Banner.h"

#include <QAbstractItemView>

using namespace eyecatcher;
using namespace eyecatcher::test;

namespace {

const QMap<QString, QByteArray> stock{
    {"eyecatcher.json", R"({"format": 1, "files": {"PARTS": {"copybook": "PART", "key": "PART-ID", )"
                        R"("records": "parts.json"}}})"},
    {"copybooks/PART.cpy",
     "       01 PART.\n          05 PART-ID PIC 9(2).\n          05 PART-NAME PIC X(4).\n"},
    {"parts.json", R"([{"PART-ID": 1, "PART-NAME": "BOLT"}, {"PART-ID": 2, "PART-NAME": "GEAR"}])"},
    {"more.json", R"([{"PART-ID": 3, "PART-NAME": "AXLE"}])"},
    {"a.csd", "DEFINE URIMAP(A) PATH(/*) PROGRAM(P)"},
    {"programs/P.js",
     "function main(c, cics) { cics.exec('DEFINE COUNTER', {counter: 'N', maximum: 9}); "
     "cics.exec('WRITEQ TS', {queue: 'Q', from: 'item'}); cics.exec('WEB SEND', {from: 'ok'}); }"}};

struct FilesRig : WindowRig {
    FilesRig() : WindowRig(stock) {}

    void showFiles()
    {
        press(Qt::CTRL | Qt::SHIFT | Qt::Key_F);
        awaitRecords({"1 | 6 | 01BOLT", "2 | 6 | 02GEAR"});
    }
    void awaitRecords(const QStringList& wanted) const
    {
        await([&] { return rows("dataRows") == wanted; }, wanted.join(u", "));
        auto& files = find<QWidget>("filesWindow");
        files.activateWindow();
        await([&files] { return files.isActiveWindow(); }, "the files window");
    }
    void editLastField(const QString& value) const
    {
        find<QWidget>("filesWindow").findChild<QWidget*>("fieldTree")->setFocus();
        press(Qt::Key_End);
        press(Qt::Key_F2);
        retype(value + '\n');
    }
    void awaitRefusal(const QString& text) const
    {
        await([&] { return static_cast<Banner&>(find<QWidget>("dataProblem")).text().contains(text); }, text);
    }
};

} // namespace

class FilesWindowTest : public QObject {
    Q_OBJECT

private slots:
    void editsAddsLoadsAndEmpties()
    {
        FilesRig rig;
        rig.showFiles();
        rig.editLastField("NUT");
        rig.awaitRecords({"1 | 6 | 01NUT ", "2 | 6 | 02GEAR"});
        rig.press(Qt::CTRL | Qt::Key_Z);
        rig.awaitRecords({"1 | 6 | 01BOLT", "2 | 6 | 02GEAR"});

        rig.press(Qt::CTRL | Qt::Key_D);
        rig.dialog();
        rig.press(Qt::Key_Return);
        rig.awaitRecords({"2 | 6 | 02GEAR"});
        rig.press(Qt::CTRL | Qt::Key_N);
        rig.dialog();
        rig.type("9\n");
        rig.awaitRecords({"2 | 6 | 02GEAR", "9 | 6 | 09    "});

        rig.press(Qt::CTRL | Qt::Key_O);
        rig.dialog();
        rig.type(rig.folder.path("more.json") + '\n');
        rig.dialog();
        rig.press(Qt::Key_Return);
        rig.awaitRecords({"2 | 6 | 02GEAR", "3 | 6 | 03AXLE", "9 | 6 | 09    "});

        rig.trigger("emptyFile");
        rig.dialog();
        rig.press(Qt::Key_Return);
        rig.awaitRecords({});
        QCOMPARE(rig.rows("dataEntries"), QStringList{"PARTS | file | 0 records"});
    }

    void aLockedRecordIsNotChanged()
    {
        FilesRig rig;
        rig.showFiles();
        rig.window->session().region().resources().data->locks.take(Locks::ofRecord("PARTS", "\xF0\xF1"),
                                                                    &rig);
        rig.editLastField("NUT");
        rig.awaitRefusal("a task has locked this record");
        QCOMPARE(rig.rows("dataRows").first(), "1 | 6 | 01BOLT");
    }

    void listsCountersAndQueues()
    {
        FilesRig rig;
        rig.press(Qt::CTRL | Qt::Key_Return);
        rig.awaitEnd();
        rig.showFiles();
        QCOMPARE(rig.rows("dataEntries").mid(1),
                 (QStringList{"N | counter | next 0, of 0 to 9", "TS Q | queue | 1 item"}));
        rig.clickCell("dataEntries", "TS Q");
        rig.awaitRecords({"1 | 4 | item"});
    }
};

EYECATCHER_TEST(FilesWindowTest)
#include "FilesWindowTest.moc"
