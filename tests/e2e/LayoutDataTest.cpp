#include "tests/e2e/Product.h"
#include "tests/support/Suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

using namespace eyecatcher::test;

class LayoutDataTest : public QObject {
    Q_OBJECT

    QByteArray listed(const QString& arguments) const
    {
        return Product(m_folder, "layout " + arguments).output().simplified();
    }

    const Folder m_folder{{{"R.cpy", "       01 R.\n         05 NAME PIC X(4).\n"},
                           {"T.cpy", "       01 R.\n         05 N PIC 9.\n"
                                     "         05 T OCCURS 1 TO 2 DEPENDING ON N PIC X.\n"},
                           {"fixed", QByteArray::fromHex("C1D5D5C1 C2C5D9E3 C3C1D9D3")},
                           {"rdw", QByteArray::fromHex("00080000C1D5D5C1 000A0000C2C5D9E3E7E7")},
                           {"cut", QByteArray::fromHex("00080000C1D5D5C1 00080000C2")},
                           {"lines", "Ann\r\nBert\r\n"},
                           {"digits", "F3C1C2C3"},
                           {"empty", ""}}};

private slots:
    void saysWhatFollowsAndShowsAnyRecord()
    {
        const QByteArray first = listed("R.cpy --data fixed");
        QVERIFY2(first.contains("ANNA") && !first.contains("BERT") && first.contains("2 more records follow"),
                 first);
        const QByteArray last = listed("R.cpy --data fixed --record 3");
        QVERIFY(last.contains("Record 3 of 3, at offset 8") && last.contains("CARL") &&
                !last.contains("more"));
        QCOMPARE(listed("R.cpy --data fixed --record all").count("05 NAME"), 3);
        QCOMPARE(listed("R.cpy --data fixed --record 2-9").count("05 NAME"), 2);
        QVERIFY(listed("R.cpy --data fixed --record 4").startsWith("failed: fixed: there is no record 4."));
        QVERIFY(listed("R.cpy --data fixed --record 3-2").contains("--record takes"));
        QVERIFY(listed("R.cpy --record 2").contains("--record needs --data"));
        QVERIFY(listed("R.cpy --data fixed --length 3").contains("ANN (the rest is beyond the data)"));
        QVERIFY(listed("R.cpy --data empty").contains("(beyond the data)"));
    }

    void saysWhatItAssumedAndCanBeOverruled()
    {
        const QByteArray words = listed("R.cpy --data rdw --record all");
        QVERIFY2(words.contains("ANNA") && words.contains("has 2 bytes after its fields") &&
                     words.contains("2 records with record descriptor words") &&
                     words.contains("are assumed"),
                 words);
        QVERIFY(listed("R.cpy --data rdw --format fixed --record 2").contains("ANNA"));
        QVERIFY(listed("R.cpy --data fixed --length 8 --record 2").contains("CARL"));
        QVERIFY(listed("R.cpy --data lines --record 2").contains("X(4) Bert"));
        QVERIFY(listed("R.cpy --data digits").contains("X(4) 3ABC"));
        QVERIFY(listed("R.cpy --data digits --binary --codepage ISO-8859-1").contains("X(4) F3C1"));
        QVERIFY(listed("R.cpy --data digits --format lines").contains("X(4) F3C1"));
        QVERIFY(listed("R.cpy --data lines --hex").contains("lines:1:2:"));
        QVERIFY(listed("R.cpy --data fixed --format vb").contains("fixed, rdw, bdw, lines"));

        Product cut(m_folder, "layout R.cpy --data cut --format rdw");
        QCOMPARE(cut.status(), 2);
        QVERIFY(cut.readAllStandardOutput().contains("ANNA"));
        QVERIFY(cut.readAllStandardError().contains("cut: X'00080000' at offset 8"));
    }

    void jsonSaysTheSame()
    {
        const QJsonDocument json = QJsonDocument::fromJson(listed("R.cpy --data fixed --record 1-2 --json"));
        QCOMPARE(json["data"]["format"], "fixed");
        QCOMPARE(json["data"]["assumed"], QJsonArray({"format", "codepage"}));
        QCOMPARE(json["data"]["count"], 3);
        QCOMPARE(json["data"]["more"], 1);
        QCOMPARE(json["records"].toArray().size(), 2);
        QCOMPARE(json["records"][1]["name"], "R");
        QCOMPARE(json["records"][1]["length"], 4);
        QCOMPARE(json["records"][1]["record"]["offset"], 4);
        QCOMPARE(json["records"][1]["fields"][1]["value"], "BERT");
    }

    void flagsACountOutOfBounds()
    {
        QVERIFY(listed("T.cpy --data digits").contains("3 (3 is above the largest count of T, 2"));
    }
};

EYECATCHER_TEST(LayoutDataTest)
#include "LayoutDataTest.moc"
