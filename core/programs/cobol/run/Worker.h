#pragma once

#include "core/programs/cobol/worker/Turn.h"

#include <QByteArray>
#include <QSet>
#include <QString>

#include <memory>

namespace eyecatcher::cobol {

/// A process that runs one COBOL program at a time. It is killed when this is destroyed.
class Worker {
public:
    /// An idle worker, else a new one. Throws Abend when none can be started.
    static std::unique_ptr<Worker> take();
    /// It must be waiting at a site, or have ended its program, and its mirror must be zeros.
    static void giveBack(std::unique_ptr<Worker> worker);

    Worker();
    ~Worker();
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    wire::Exchange& exchange() { return *static_cast<wire::Exchange*>(m_memory.get()); }
    char* mirror() { return static_cast<char*>(m_memory.get()) + wire::mirrorOffset; }
    /// True only the first time that it is asked about a module.
    bool lacks(const QByteArray& entry);

    void passTurn();
    using Answer = wire::Answer;
    /// Waits for a few milliseconds at most.
    Answer awaitTurn();
    /// Returns how it ended: "signal 11".
    QString stop();

    /// What it has written to standard output and to standard error since the last time.
    QByteArray takeOutput() const { return drain(m_output); }
    QByteArray takeErrors() const { return drain(m_errors); }

    /// An open file descriptor.
    class File {
    public:
        /// Throws Abend for -1.
        explicit File(int opened);
        ~File();
        File(const File&) = delete;
        File& operator=(const File&) = delete;

        int number() const { return m_number; }

    private:
        int m_number;
    };

private:
    struct Unmap {
        void operator()(void* memory) const;
    };

    static QByteArray drain(const File& file);
    void spawn(const File& turn, const File& memory);
    bool isAlive();

    File m_output;
    File m_errors;
    std::unique_ptr<File> m_turn;
    std::unique_ptr<void, Unmap> m_memory;
    int m_process = 0;
    QSet<QByteArray> m_modules;
};

} // namespace eyecatcher::cobol
