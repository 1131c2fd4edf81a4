#include "core/programs/cobol/run/Activation.h"

#include "core/text/Escape.h"
#include "core/trace/StorageViews.h"

namespace eyecatcher::cobol {
namespace {

template <std::size_t size>
void putText(std::array<char, size>& field, const QByteArray& text)
{
    qstrncpy(field.data(), text.constData(), std::min<std::size_t>(size, text.size() + 1));
}

/// "libcob: program.cbl:12: error: what" gives "what".
QString runtimeError(const QByteArray& errors)
{
    const QString text = QString::fromLatin1(errors);
    if (text.contains(u"PERFORM depth"))
        return u"the program passed GnuCOBOL's limit of 512 active PERFORMs; one that is left by GO TO or "
               "HANDLE CONDITION stays active"_s;
    return text.section(u"error: "_s, 1, 1).section(u'\n', 0, 0);
}

} // namespace

Activation::Activation(Task& task, const Translation& translation, const QByteArray& module, Extent commarea)
    : m_task(task),
      m_translation(translation),
      m_module(module),
      m_subroutine(std::exchange(task.frame().subroutine, nullptr))
{
    placeRecords(commarea);
}

Activation::~Activation()
{
    releaseWorker();
}

Address Activation::workingStorage()
{
    const QByteArray& bytes = m_translation.workingBytes;
    if (bytes.isEmpty())
        return 0;
    const QString& name = m_task.frame().program->name();
    const Writer writer{m_task.writer().program};
    AddressSpace& storage = m_task.storage();
    Address& address = m_subroutine ? kept()[name] : m_kept[QString()];
    if (storage.room(address) != bytes.size()) {
        address = storage.obtain(bytes, workingStorageLabel(name), m_task.codePage(), writer).address;
    } else if (m_translation.initial || m_translation.firstLocalRecord >= 0) {
        const int fresh =
            m_translation.initial ? 0 : m_translation.records[m_translation.firstLocalRecord].offset;
        storage.write(address + fresh, QByteArrayView(bytes).sliced(fresh), writer);
    }
    return address;
}

void Activation::placeRecords(Extent commarea)
{
    const Address eib = m_task.eib().address();
    m_working = workingStorage();
    m_records.reserve(m_translation.records.size());
    for (const DataRecord& record : m_translation.records)
        m_records.push_back(record.offset < 0 ? 0 : m_working + record.offset);
    m_records[m_translation.eibRecord] = eib;
    if (m_translation.commareaRecord >= 0 && commarea.length > 0)
        m_records[m_translation.commareaRecord] = commarea.address;
    if (!m_subroutine)
        return;

    // The CICS translator puts these two before a program's own parameters, so its callers pass them.
    std::vector<int> parameters = m_translation.parameters;
    const std::vector<Extent>& arguments = m_subroutine->arguments;
    if (!arguments.empty() && arguments[0].address == eib && arguments.size() > parameters.size()) {
        std::erase(parameters, m_translation.eibRecord);
        std::erase(parameters, m_translation.commareaRecord);
        parameters.insert(parameters.begin(), {m_translation.eibRecord, m_translation.commareaRecord});
    }
    for (std::size_t index = 0; index < std::min(parameters.size(), arguments.size()); ++index) {
        if (parameters[index] >= 0)
            m_records[parameters[index]] = arguments[index].address;
    }
}

void Activation::run()
{
    for (std::optional<int> label = 0; label;) {
        try {
            try {
                runFrom(*std::exchange(label, std::nullopt));
            } catch (const StorageFault& fault) {
                throw m_task.abendFor(fault, false);
            }
        } catch (Abend& abend) {
            releaseWorker();
            // A handler must not keep a run-away task alive.
            if (!m_handlers.catchesAbends || abend.cancelsHandlers || abend.report.code == "AICA")
                throw;
            label = handleAbend(abend);
        }
    }
    if (m_subroutine) {
        m_subroutine->endsLevel = m_task.frame().ending;
        m_subroutine->channels = m_task.frame().channels;
    }
    // After an abend, working storage is left to be looked at.
    for (const Address address : std::as_const(m_kept)) {
        if (m_task.storage().areaAt(address))
            m_task.storage().release(address);
    }
}

std::optional<int> Activation::handleAbend(Abend& abend)
{
    m_handlers.catchesAbends = false;
    m_task.recoverFrom(abend);
    if (m_handlers.abendLabel > 0)
        return m_handlers.abendLabel;
    const Program* handler = m_task.findProgram(m_handlers.abendProgram);
    if (!handler)
        throw Abend("APCT",
                    "there is no program " + printable(m_handlers.abendProgram) + " to handle the abend");
    m_task.frame().transfer = {handler, m_task.frame().commarea};
    m_task.frame().ending = true;
    return {};
}

void Activation::start(int label)
{
    m_worker = Worker::take();
    m_mirror.emplace(m_task, m_translation, *m_worker);
    wire::Exchange& exchange = m_worker->exchange();
    exchange.start = true;
    exchange.startLabel = label;
    exchange.control.next = -1;
    exchange.statement = 0;
    exchange.tracing = m_task.isTracing();
    exchange.checksRanges = m_translation.checksRanges;
    exchange.recordCount = std::uint32_t(m_records.size());
    std::ranges::copy(m_records, exchange.control.records.begin());
    putText(exchange.entry, m_translation.entry);
    if (m_worker->lacks(m_translation.entry)) {
        putText(exchange.module, m_module);
        exchange.useCount = std::uint32_t(m_translation.uses.size());
        std::ranges::copy(m_translation.uses, exchange.uses.begin());
    }
    m_task.storage().overlay(m_working, m_translation.workingLayout);
}

void Activation::runFrom(int label)
{
    start(label);
    wire::Exchange& exchange = m_worker->exchange();
    Frame& frame = m_task.frame();
    while (!frame.ending) {
        const wire::Event event = takeTurn();
        const std::uint32_t site = exchange.site;
        if (event == wire::Event::Statement) {
            m_task.announce({.kind = StepKind::Statement,
                             .depth = quint16(2 * m_task.frames().size() - 1),
                             .place = frame.place,
                             .commarea = frame.commarea,
                             .layout = frame.layout,
                             .note = currentStatement().text});
        } else if (event == wire::Event::Site && site < m_translation.sites.size()) {
            m_reusable = true;
            exchange.control.next = serve(m_translation.sites[site]);
            // A LINK lays its own layout over the part that it is passed.
            m_task.storage().overlay(m_working, m_translation.workingLayout);
        } else if (event == wire::Event::Ended) {
            m_reusable = true;
            if (m_subroutine)
                m_subroutine->returnCode = exchange.returnCode;
            break;
        } else {
            throw failure(event);
        }
    }
    releaseWorker();
}

wire::Event Activation::takeTurn()
{
    m_task.checkRunning();
    m_mirror->copyIn();
    m_stepping = m_task.wantsStatements();
    m_worker->exchange().stepping = m_stepping;
    m_worker->exchange().random = random();
    m_reusable = false;
    m_worker->passTurn();
    Worker::Answer answer{};
    while ((answer = m_worker->awaitTurn()) == Worker::Answer::NotYet) {
        if (m_task.runClock().isOverdue() || m_task.surroundings().stop.stop_requested()) {
            m_worker->stop();
            catchUp();
            m_task.checkRunning();
        }
    }
    catchUp();
    if (answer == Worker::Answer::Died) {
        const QString error = runtimeError(m_worker->takeErrors());
        throw Abend("ASRA",
                    error.isEmpty() ? "the process that ran the program ended with " + m_worker->stop()
                                    : error,
                    currentStatement().where);
    }
    return m_worker->exchange().event;
}

const Statement& Activation::currentStatement()
{
    const std::uint32_t index = m_worker->exchange().statement;
    return m_translation.statements[index < m_translation.statements.size() ? index : 0];
}

void Activation::catchUp()
{
    const int before = std::exchange(m_task.frame().place.line, currentStatement().line);
    if (std::exchange(m_worker->exchange().displayed, false)) {
        for (const QString& line :
             QString::fromLatin1(m_worker->takeOutput()).split(u'\n', Qt::SkipEmptyParts))
            m_task.log(m_task.frame().program->name(), line);
    }
    random() = m_worker->exchange().random;
    showLayouts();
    m_mirror->copyOut(m_stepping ? before : 0);
}

void Activation::showLayouts()
{
    for (std::size_t index = 0; index < m_records.size(); ++index) {
        const Address address = m_worker->exchange().control.records[index];
        if (std::exchange(m_records[index], address) == address)
            continue;
        const LayoutPtr& layout = m_translation.records[index].layout;
        const Area* area = m_task.storage().areaAt(address);
        if (area && area->extent.address == address && area->label == "GETMAIN" &&
            layout->fields().size() > 1)
            m_task.storage().overlay(address, layout);
    }
}

Abend Activation::failure(wire::Event event)
{
    const wire::Exchange& exchange = m_worker->exchange();
    const QString text = QString::fromLatin1(exchange.text.data(),
                                             qsizetype(qstrnlen(exchange.text.data(), exchange.text.size())));
    if (event == wire::Event::NotLoaded)
        return {"APCT", "cannot load the compiled program: " + text};
    Abend abend("ASRA", text);
    if (event == wire::Event::BadAddress) {
        const auto use = std::size_t(exchange.faultUse);
        const Field* field = use < m_translation.uses.size() ? m_translation.usedFields[use] : nullptr;
        const Address address = exchange.faultAddress;
        const Area* area = m_task.storage().journal().areaAt(address);
        const bool freed = area && area->freedAt >= 0;
        constexpr Address nearNull = 0x10000;
        const QString why = freed ? " is in " + area->label + ", which was freed"
                            : address < nearNull
                                ? u" is outside the task's storage: a LINKAGE item has no address"_s
                                : u" is outside the task's storage"_s;
        abend = m_task.abendFor({freed ? StorageFault::Kind::Freed : StorageFault::Kind::Outside,
                                 {address, 1},
                                 hexAddress(address) + why},
                                field && m_translation.uses[use].stores, field ? field->name : QString());
    }
    abend.report.where = currentStatement().where;
    return abend;
}

void Activation::releaseWorker()
{
    if (m_worker && !m_reusable)
        m_worker->stop();
    m_mirror.reset();
    if (std::exchange(m_reusable, false))
        Worker::giveBack(std::move(m_worker));
    m_worker.reset();
}

} // namespace eyecatcher::cobol
