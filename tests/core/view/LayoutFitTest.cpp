#include "core/cics/files/RecordFile.h"
#include "core/layout/Copybook.h"
#include "core/text/CodePage.h"
#include "core/view/records/CsvRecords.h"
#include "core/view/records/DataRecords.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

/// A copybook decides between readings of a data file that both fit, alike in the viewer and in a load.
class LayoutFitTest : public QObject {
    Q_OBJECT

    static LayoutPtr layoutOf(const QString& fields)
    {
        return parseCopybook("01 R.\n" + fields, "r.cpy").records.front();
    }

private slots:
    void chooses_data()
    {
        QTest::addColumn<QString>("fields");
        QTest::addColumn<QByteArray>("content");
        QTest::addColumn<QString>("format");
        QTest::addColumn<QString>("other");
        const auto row = [](const char* name, const char* fields, const QByteArray& content,
                            const char* format, const char* other = "") {
            QTest::newRow(name) << fields << content << format << other;
        };
        const auto hex = [](const char* digits) { return QByteArray::fromHex(digits); };
        const char* binary = "05 A PIC S9(8) COMP.\n05 B PIC S9(8) COMP.";
        const char* halves = "05 A PIC S9(4) COMP.\n05 B PIC S9(4) COMP.\n05 C PIC X(4).";
        const char* named = "05 N PIC 9(4).\n05 NAME PIC X(6).";
        row("binary", binary, "0000002A\n000000FF\n", "hex");
        row("binary, only digits", binary, "00000042\n00000099\n", "hex");
        row("packed", "05 A PIC S9(7) COMP-3.\n05 B PIC S9(7) COMP-3.", "0001250C\n0000100D\n", "hex");
        row("text", "05 A PIC X(8).", "AB120034\n12EF0056\n", "lines");
        row("redefined text", "05 A PIC X(8).\n05 B REDEFINES A COMP-2.", "AB120034\n12EF0056\n", "lines");
        row("the file's size first", halves, hex("00100000C1C2C3C4 00110000C1C2C3C5"), "fixed", "rdw");
        row("the record's size first", halves, hex("00080000C1C2C3C4 00080000C1C2C3C5"), "fixed", "rdw");
        row("short records", named, hex("000A0000F0F0F0F1C1C2 000A0000F0F0F0F2C1C2"), "rdw", "fixed");
        row("short text", "05 A PIC X(6).", hex("00060000C1C2 00060000C3C4"), "rdw", "fixed");
        row("only words fit", named, hex("00090000F0F0F0F1C1"), "rdw");
    }

    void chooses()
    {
        QFETCH(QString, fields);
        QFETCH(QByteArray, content);
        QFETCH(QString, other);
        const LayoutPtr layout = layoutOf(fields);
        const int size = layout->length();
        const DataFile file = decodeDataFile(content, "f.dat", DataFormat::Detect, size, layout.get());
        const DataRecords records(file, "f.dat", {.recordSize = size, .layout = layout});
        QTEST(file.format == DataFormat::Hex ? u"hex"_s : framingNames()[int(records.framing())], "format");
        QCOMPARE(records.warnings().filter("(the format " + other).size(), other.isEmpty() ? 0 : 1);

        const CodePage* page = &CodePage::ebcdic037();
        const KeyedFile loaded{.recordSize = size, .layout = layout, .codePage = page, .hostPage = page};
        QTEST(recordFormat(content, loaded, "f.dat"), "format");
    }

    void withNoLayoutOneWordIsChance()
    {
        const DataRecords records({QByteArray::fromHex("00100000C1C2C3C4 00110000C1C2C3C5")}, {},
                                  {.recordSize = 8});
        QCOMPARE(records.count(), 2);
    }

    void editedColumnsTakeWhatNumericOnesDo()
    {
        const LayoutPtr layout = layoutOf("05 A PIC 999V99.\n05 B PIC ZZ9.99.\n05 C PIC Z,ZZ9-.");
        const auto read = [&](const QString& cells) {
            return recordsFromCsv("A;B;C\n" + cells, "a.csv", *layout, CodePage::latin1()).value(0).bytes;
        };
        QCOMPARE(read("10,5;10,5;1,250"), "01050 10.501,250 ");
        QCOMPARE(read("1;1;1250-"), "00100  1.001,250-");
        QVERIFY_THROWS_EXCEPTION(InputError, read("1;N/A;1"));
        QVERIFY_THROWS_EXCEPTION(InputError, read("1;1000,5;1"));
        QVERIFY_THROWS_EXCEPTION(InputError, read("1;1.2E+02;1"));
    }

    void aPointGroupsDigitsUnderADecimalComma()
    {
        const LayoutPtr layout = layoutOf("05 A PIC ZZ.ZZ9,99.\n05 B PIC ZZZ.ZZ9.");
        QCOMPARE(recordsFromCsv("A;B\n12.5;12.000", "a.csv", *layout, CodePage::latin1()).value(0).bytes,
                 "    12,50 12.000");
    }
};

EYECATCHER_TEST(LayoutFitTest)
#include "LayoutFitTest.moc"
