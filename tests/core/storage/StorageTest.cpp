#include "core/storage/AddressSpace.h"
#include "core/text/CodePage.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

class StorageTest : public QObject {
    Q_OBJECT

    static std::optional<StorageFault::Kind> faultOf(const std::function<void()>& access)
    {
        try {
            access();
            return {};
        } catch (const StorageFault& fault) {
            return fault.kind;
        }
    }

    static constexpr Writer program{2, 7};

private slots:
    void aTaskNeverSeesWhatTheLastOneLeft()
    {
        constexpr int length = 32767;
        for (const bool recording : {true, false, true}) {
            for (const Writer writer : {Writer(), Writer{2}}) {
                Journal journal;
                AddressSpace storage(journal, recording);
                const Extent block = storage.obtain(length, "block", CodePage::latin1());
                QCOMPARE(storage.read(block).count('\0'), length);
                storage.write(block.address, "first");
                storage.write(block.address + length - 4, "last", writer);
            }
        }
    }

    void everyAccessIsChecked()
    {
        using enum StorageFault::Kind;
        Journal journal;
        AddressSpace space(journal, true);
        const Extent own = space.obtain(256, "own", CodePage::latin1(), program);
        const Extent list = space.obtain(3, "list", CodePage::latin1());
        QCOMPARE(space.read(own).toByteArray(), QByteArray(256, '\0'));
        QVERIFY(list.address % 8 == 0 && list.address > own.end() && list.end() < 0x80000000);

        QCOMPARE(faultOf([&] { space.write(own.address + 255, "a"); }), std::nullopt);
        QCOMPARE(faultOf([&] { space.write(own.address + 255, "bb"); }), PastEnd);
        QCOMPARE(space.read({own.address + 255, 1}).toByteArray(), "a");
        QCOMPARE(faultOf([&] { space.read({0, 1}); }), Outside);
        QCOMPARE(faultOf([&] { space.read({0xFFFFFFFF, 2}); }), Outside);
        QCOMPARE(faultOf([&] { space.read({own.address, -1}); }), Outside);
        QCOMPARE(faultOf([&] { space.release(own.address + 1); }), Outside);
        QCOMPARE(faultOf([&] { space.release(list.address); }), Outside);
        space.release(own.address);
        QCOMPARE(faultOf([&] { space.read(own); }), Freed);
        QCOMPARE(faultOf([&] { space.release(own.address); }), Freed);
        QCOMPARE(faultOf([&] { space.obtain(AddressSpace::limit, "all", CodePage::latin1(), program); }),
                 Exhausted);
    }

    void theJournalGivesThePast()
    {
        Journal journal;
        AddressSpace space(journal, true);
        const Extent area = space.obtain(QByteArray("abcd"), "area", CodePage::latin1());
        space.setStep(1);
        space.write(area.address + 1, "XY", program);
        space.setStep(2);
        QCOMPARE(journal.read(area, 0), "abcd");
        QCOMPARE(journal.read(area, 1), "aXYd");
        QCOMPARE(journal.history({area.address, 1}).size(), 1);
        const Journal::Revision last = journal.history({area.address + 2, 2}).back();
        QVERIFY(last.step == 1 && last.writer == program && last.before == "cd" && last.after == "Yd");
    }

    void aLoopOfWritesStaysSmallAndTrue()
    {
        Journal journal;
        AddressSpace space(journal, true);
        const Extent area = space.obtain(8, "area", CodePage::latin1(), program);
        for (int count = 100'000; count <= 200'000; ++count)
            space.write(area.address, QByteArray::number(count), program);
        space.setStep(1);
        QVERIFY(journal.changes.size() < 25'000);
        QCOMPARE(journal.read({area.address, 6}, 0), "200000");
    }
};

EYECATCHER_TEST(StorageTest)
#include "StorageTest.moc"
