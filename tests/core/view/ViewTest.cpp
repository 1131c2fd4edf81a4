#include "core/layout/Copybook.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"
#include "core/view/CopyFormats.h"
#include "core/view/DataFile.h"
#include "core/view/EditHistory.h"
#include "core/view/FieldJson.h"
#include "core/view/FieldSummary.h"
#include "core/view/HexText.h"
#include "core/view/Inspection.h"
#include "core/view/Search.h"
#include "tests/support/Files.h"
#include "tests/support/Suite.h"

#include <QJsonDocument>

using namespace eyecatcher;

namespace {

/// Two payments: a card with the number 123, and a loan of -12.50.
Subject payments()
{
    static const LayoutPtr layout = parseCopybook(R"(
       01 PAY.
          05 N PIC 9.
          05 ITEM OCCURS 0 TO 3 DEPENDING ON N.
             10 KIND PIC X.
                88 IS-LOAN VALUE 'L' 'M'.
             10 BODY PIC X(3).
             10 CARD REDEFINES BODY.
                15 CARD-NO PIC 999.
             10 LOAN REDEFINES BODY.
                15 OWED PIC S999V99 COMP-3.
          05 TAIL PIC XX.
)",
                                                  "pay.cpy")
                                        .records.front();
    return {
        .bytes = QByteArray::fromHex("F2 C3F1F2F3 D301250D C182"), .address = 0x20000100, .layout = layout};
}

QJsonObject objectOf(const QByteArray& json)
{
    return QJsonDocument::fromJson(json).object();
}

const QByteArray paymentRule =
    R"({"PAY.ITEM.BODY": {"field": "KIND", "when": {"C": "CARD", "IS-LOAN": "LOAN"}}})";

RecordMap paymentMap()
{
    return RecordMap().updated(payments(), RedefinesChoices::fromJson(objectOf(paymentRule)));
}

} // namespace

class ViewTest : public QObject {
    Q_OBJECT

private slots:
    void readsHex_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("hex");
        const QString digits = "30313233343536373839616263646566";
        const auto row = [](const char* name, const QString& text, const QString& hex) {
            QTest::newRow(name) << text << hex;
        };
        row("run", "c1C2c3", "C1C2C3");
        row("words", "00000000 00000001\r\n00000004 C1C2C3C4\r\n", "000000000000000100000004C1C2C3C4");
        row("pairs with a gap", "C1 C2  C3 C4\nC5", "C1C2C3C4C5");
        row("C array", "0xC1, 0xC2,\n0x0D", "C1C20D");
        row("literal", "X'C1C2'", "C1C2");
        row("xxd whose text is hex too",
            "00000000: 3031 3233 3435 3637 3839 6162 6364 6566  0123456789abcdef\n"
            "00000010: 4142 4344                                ABCD\n",
            digits + "41424344");
        row("one line of xxd", "00000000: 3031 3233 3435 3637 3839 6162 6364 6566  0123456789abcdef", digits);
        row("hexdump -C with repeats",
            "00000000  30 31 32 33 34 35 36 37  38 39 61 62 63 64 65 66  |0123456789abcdef|\n*\n"
            "00000030  7c 2a                                             ||*|\n00000032\n",
            digits.repeated(3) + "7C2A");
        row("od in octal", "0000000 30 31 32 33 34 35 36 37 38 39 61 62 63 64 65 66\n0000020 41\n0000021\n",
            digits + "41");
        row("od with repeats",
            "0000000 30 31 32 33 34 35 36 37 38 39 61 62 63 64 65 66\n*\n0000100 41\n0000101\n",
            digits.repeated(4) + "41");
        row("Wireshark",
            "0000   30 31 32 33 34 35 36 37 38 39 61 62 63 64 65 66   0123456789abcdef\n"
            "0010   41 42                                             AB",
            digits + "4142");
        row("mainframe dump",
            " 0000  C1C2C3C4 C5C6C7C8  *ABCDEFGH*  20000100\n LINES 0008-0008 SAME AS ABOVE\n"
            " 0010  F1F2F3             *123     *  20000110",
            "C1C2C3C4C5C6C7C8C1C2C3C4C5C6C7C8F1F2F3");
        row("addresses and words alone", "20000100 C1C2C3C4 C5C6C7C8\n20000108 F1F2F3F4",
            "C1C2C3C4C5C6C7C8F1F2F3F4");
    }

    void readsHex()
    {
        QFETCH(QString, text);
        QTEST(toHex(parseHex(text).bytes), "hex");
    }

    void refusesBadHex_data()
    {
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("start");
        QTest::newRow("letter O") << "C1 C2\nFO" << "f:2:2: \"O\" is not";
        QTest::newRow("odd") << "C1 C C3" << "f:1:4: A hex digit is left over";
        QTest::newRow("nothing") << " \n" << "f: There are no hex digits";
        QTest::newRow("missing line")
            << "0000: C1C2 C3C4  ABCD\n0004: C1C2 C3C4  ABCD\n000C: C1" << "f:3:1: The address";
        QTest::newRow("slip in a dump") << "0000: C1C2 C3G4  ABCD" << "f:1:12: Expected pairs";
        QTest::newRow("swapped words") << "0000000 c2c1 c4c3\n0000004" << "f:1:9: These words";
        QTest::newRow("endless repeat") << "00000000: C1\n*\nF0000000: C1" << "f:3:1: The address";
    }

    void refusesBadHex()
    {
        QFETCH(QString, text);
        QFETCH(QString, start);
        try {
            QFAIL(qPrintable("Read as " + toHex(parseHex(text, "f").bytes)));
        } catch (const InputError& error) {
            QCOMPARE(error.message().left(start.size()), start);
        }
    }

    void tellsBinaryFromHex()
    {
        const test::Folder folder;
        const auto read = [&](const QString& name, const QByteArray& content) {
            return toHex(readDataFile(folder.write(name, content)).bytes);
        };
        QCOMPARE(read("ebcdic", "\xF1\xF2\xC1\xC2"), "F1F2C1C2");
        QCOMPARE(read("ascii-digits", "1234"), "31323334");
        QCOMPARE(read("digits.hex", "1234"), "1234");
        QCOMPARE(read("letters.bin", "C1"), "4331");
        QCOMPARE(read("marked.txt", "\xEF\xBB\xBF"
                                    "C1 C2\r\n"),
                 "C1C2");
        QVERIFY_THROWS_EXCEPTION(InputError, read("slip.txt", "C1 C2\nC3 ZZ\n"));
    }

    void copiesAndPastes()
    {
        const CodePage& page = CodePage::ebcdic037();
        QCOMPARE(formatBytes("\xD6\x7D\xC2", CopyFormat::Cobol, page), "'O''B'");
        QCOMPARE(formatBytes("\xC1\x0D", CopyFormat::Cobol, page), "X'C10D'");
        QCOMPARE(formatBytes("\xC1\x0D", CopyFormat::Json, page), "[193, 13]");
        QByteArray every;
        for (int value = 0; value < 256; ++value)
            every += static_cast<char>(value);
        for (const auto format :
             {CopyFormat::Hex, CopyFormat::Dump, CopyFormat::Text, CopyFormat::Json, CopyFormat::Cobol}) {
            for (const QByteArray& bytes : {every, every.mid(0xC1, 3), QByteArray(70, '\x7D')})
                QCOMPARE(parseBytes(formatBytes(bytes, format, page, 0x20000104), format, page), bytes);
        }
        QVERIFY_THROWS_EXCEPTION(ValueError, parseBytes("€", CopyFormat::Text, page));
        QVERIFY_THROWS_EXCEPTION(ValueError, parseBytes("'AB", CopyFormat::Cobol, page));
        QVERIFY_THROWS_EXCEPTION(ValueError, parseBytes("[256]", CopyFormat::Json, page));
    }

    void aRuleReadsItsOwnElement()
    {
        const RecordMap map = paymentMap();
        const RedefinesChoices choices = RedefinesChoices::fromJson(objectOf(paymentRule));
        const auto inUse = [&](const RedefinesChoices& by, const QString& name) {
            return by.isInUse(map.record(), findOccurrence(map.record(), name));
        };
        QVERIFY(inUse(choices, "CARD-NO(1)") && inUse(choices, "OWED(2)") && inUse(choices, "TAIL"));
        QVERIFY(!inUse(choices, "CARD-NO(2)") && !inUse(choices, "OWED(1)") && !inUse(choices, "BODY(1)"));
        QVERIFY(inUse({}, "BODY(1)") && !inUse({}, "CARD-NO(1)"));
        QCOMPARE(map.name(map.nodeAt({3, 1})), "CARD-NO(1)");
        QCOMPARE(map.name(map.nodeAt({7, 1})), "OWED(2)");
        QCOMPARE(map.name(map.nodeAt({5, 3})), "ITEM(2)");
        QCOMPARE(map.nodeAt({11, 1}), -1);
        QVERIFY(summarise(map, resolvePlace(map, "CARD(2)", 0).node).problem.startsWith("CARD-NO(2)"));
        QCOMPARE(choices.toJson(), objectOf(paymentRule));
        for (const char* bad : {R"({"A": 1})", R"({"A": {"uses": "B"}})", R"({"A": {"when": {"1": "B"}}})"})
            QVERIFY_THROWS_EXCEPTION(ValueError, RedefinesChoices::fromJson(objectOf(bad)));
    }

    void fieldsArePlacedAgainOnlyForANewCount()
    {
        Subject subject = payments();
        const RecordMap first = RecordMap().updated(subject, {});
        subject.bytes[2] = '\xF9';
        QVERIFY(first.updated(subject, {}).hasShapeOf(first));
        subject.bytes[0] = '\xF1';
        const RecordMap shorter = first.updated(subject, {});
        QCOMPARE(shorter.name(shorter.nodeAt({5, 1})), "TAIL");
    }

    void fieldsAsJson()
    {
        const RecordMap map = paymentMap();
        QCOMPARE(objectOf(nodeToJson(map, 0).toUtf8()), objectOf(R"({"N": "2", "TAIL": "Ab", "ITEM": [
            {"KIND": "C", "CARD": {"CARD-NO": "123"}}, {"KIND": "L", "LOAN": {"OWED": "-12.50"}}]})"));
        QCOMPARE(toHex(nodeFromJson(map, 0, R"({"item": [null, {"loan": {"owed": 7.1}}], "tail": "Z"})")),
                 "F2C3F1F2F3D300710CE940");
        for (const char* bad : {R"({"TALE": "x"})", R"({"TAIL": "long"})", R"({"ITEM": [{}, {}, {}]})", "{"})
            QVERIFY_THROWS_EXCEPTION(ValueError, nodeFromJson(map, 0, bad));
    }

    void findsAndGoesTo()
    {
        const RecordMap map = paymentMap();
        QCOMPARE(search(map, SearchKind::Text, "aB", {}).range, (ByteRange{9, 2}));
        QCOMPARE(search(map, SearchKind::Bytes, "f2", {{0, 1}}).range.offset, 3);
        QCOMPARE(search(map, SearchKind::Bytes, "f2", {{3, 1}}).range.offset, 0);
        QCOMPARE(search(map, SearchKind::Bytes, "f2", {{0, 1}}, true).range.offset, 3);
        QCOMPARE(map.name(search(map, SearchKind::FieldName, "card_n", {}, true).node), "CARD-NO(2)");
        QVERIFY_THROWS_EXCEPTION(ValueError, search(map, SearchKind::Text, "zebra", {}));
        for (const char* place : {"10", "0xA", "X'0A'", "+6", "2000010A"})
            QCOMPARE(resolvePlace(map, place, 4).range.offset, 10);
        for (const char* place : {"11", "-5", "NOWHERE", ""})
            QVERIFY_THROWS_EXCEPTION(ValueError, resolvePlace(map, place, 4));
    }

    void inspects()
    {
        const auto read = [](const char* hex, const QString& type) {
            const QList<Inspection> rows = inspect(QByteArray::fromHex(hex), CodePage::ebcdic037());
            const Reading reading = std::ranges::find(rows, type, &Inspection::type)->reading;
            return reading.isValid() ? reading.value : "invalid";
        };
        QCOMPARE(read("FFFE", "Binary"), "-2");
        QCOMPARE(read("FFFE", "Unsigned"), "65534");
        QCOMPARE(read("FFFE", "Little-endian"), "-257");
        QCOMPARE(read("FFFE", "Packed"), "invalid");
        QCOMPARE(read("123D", "Packed"), "-123");
        QCOMPARE(read("F1D2", "Zoned"), "-12");
        QCOMPARE(read("C276A000", "Hex float"), "-118.625");
        QCOMPARE(read("", "Binary"), "invalid");
    }

    void undoNeverOverwritesALaterChange()
    {
        EditHistory history;
        history.record({1, "b", "X", "edit"});
        QVERIFY(history.nextUndo("aXc"));
        QVERIFY(!history.nextUndo("aYc"));
        history.markUndone();
        QVERIFY(history.nextRedo("abc"));
        history.record({0, "a", "Z", "another"});
        QVERIFY(!history.nextRedo("Zbc"));
    }
};

EYECATCHER_TEST(ViewTest)
#include "ViewTest.moc"
