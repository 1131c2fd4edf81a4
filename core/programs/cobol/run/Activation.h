#pragma once

#include "core/programs/cobol/run/Mirror.h"
#include "core/programs/cobol/run/Operands.h"

namespace eyecatcher {

struct Subroutine {
    std::vector<Extent> arguments;
    /// The working storage of each program that has been CALLed since the LINK, which lasts between CALLs.
    QHash<QString, Address>& kept;
    ChannelScope& channels;
    std::uint32_t& random;
    int returnCode = 0;
    /// It issued RETURN, XCTL or STOP RUN, which ends its callers too.
    bool endsLevel = false;
};

namespace cobol {

/// One run of a program, from its LINK or CALL to its end. Requests.cpp has what it does at each site.
class Activation {
public:
    Activation(Task& task, const Translation& translation, const QByteArray& module, Extent commarea);
    ~Activation();
    Activation(const Activation&) = delete;
    Activation& operator=(const Activation&) = delete;

    /// Throws as Program::run does.
    void run();

private:
    /// What HANDLE and IGNORE have set up.
    struct Handlers {
        QMap<Resp, int> conditions;
        bool catchesAbends = false;
        int abendLabel = 0;
        QString abendProgram;
    };

    Address workingStorage();
    void placeRecords(Extent commarea);
    /// From the start, or from a label.
    void runFrom(int label);
    void start(int label);
    /// Lets the worker run up to its next event, and takes in what it changed.
    wire::Event takeTurn();
    void catchUp();
    void showLayouts();
    const Statement& currentStatement();
    Abend failure(wire::Event event);
    void releaseWorker();
    /// Returns the label to go on at; nothing when the program is over.
    std::optional<int> handleAbend(Abend& abend);

    /// These return the label to go to, or 0.
    int serve(const Site& site);
    int runCommand(const Site& site);
    void setHandlers(const Site& site);
    void call(const Site& site);
    void cancel(const Site& site);
    Operands operands() { return {m_task, m_worker->exchange()}; }
    QHash<QString, Address>& kept() { return m_subroutine ? m_subroutine->kept : m_kept; }
    std::uint32_t& random() { return m_subroutine ? m_subroutine->random : m_random; }

    Task& m_task;
    const Translation& m_translation;
    const QByteArray& m_module;
    Subroutine* m_subroutine;
    QHash<QString, Address> m_kept;
    /// The state of FUNCTION RANDOM, which starts afresh with each LINK.
    std::uint32_t m_random = 0;
    Address m_working = 0;
    /// The address of each record, as last seen.
    std::vector<Address> m_records;
    Handlers m_handlers;
    std::vector<Handlers> m_pushed;

    std::unique_ptr<Worker> m_worker;
    std::optional<Mirror> m_mirror;
    /// The worker waits where it can be told to start another program.
    bool m_reusable = false;
    bool m_stepping = false;
};

} // namespace cobol
} // namespace eyecatcher
