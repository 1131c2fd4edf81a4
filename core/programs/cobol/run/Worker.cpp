#include "core/programs/cobol/run/Worker.h"

#include "core/cics/Program.h"

#include <QCoreApplication>
#include <QDir>
#include <QScopeGuard>

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

namespace eyecatcher::cobol {
namespace {

constexpr std::size_t mostIdleWorkers = 16;
/// A worker never unloads a module, so one that has seen many edits is retired.
constexpr qsizetype mostModules = 200;
constexpr std::size_t sharedLength = wire::mirrorOffset + wire::mirrorLength;
constexpr timeval patience{0, 20'000};
constexpr int firstFreeFile = wire::lifelineFile + 1;

[[noreturn]] void cannotStart(const QString& why)
{
    throw Abend("APCT", "cannot start a process for COBOL: " + why);
}

struct Pool {
    std::mutex mutex;
    std::vector<std::unique_ptr<Worker>> idle;
};

Pool& pool()
{
    static Pool workers;
    return workers;
}

/// The read end of a pipe whose write end stays open for as long as this process lives. Unlike a parent's
/// death signal, it does not follow the thread that started the worker.
const Worker::File& lifeline()
{
    static const Worker::File file([] {
        std::array<int, 2> ends{-1, -1};
        return pipe2(ends.data(), O_CLOEXEC) == 0 ? ends[0] : -1;
    }());
    return file;
}

/// Beside the running program in a build, and under libexec when installed.
QByteArray workerPath()
{
    const QDir folder(QCoreApplication::applicationDirPath());
    for (const char* place : {"eyecatcher-cobol", "../libexec/eyecatcher/eyecatcher-cobol"}) {
        if (folder.exists(place))
            return QFile::encodeName(folder.filePath(place));
    }
    cannotStart("eyecatcher-cobol is missing from " + folder.path() + "; build or install Eyecatcher again");
}

int appendingFile(const char* name)
{
    const int file = memfd_create(name, MFD_CLOEXEC);
    fcntl(file, F_SETFL, O_APPEND);
    return file;
}

} // namespace

Worker::File::File(int opened) : m_number(opened < 0 ? -1 : fcntl(opened, F_DUPFD_CLOEXEC, firstFreeFile))
{
    // It is moved clear of the numbers that a worker's files are given.
    const int error = errno;
    if (opened >= 0)
        close(opened);
    if (m_number < 0)
        cannotStart(qt_error_string(error));
}

Worker::File::~File()
{
    close(m_number);
}

void Worker::Unmap::operator()(void* memory) const
{
    munmap(memory, sharedLength);
}

Worker::Worker() : m_output(appendingFile("output")), m_errors(appendingFile("errors"))
{
    const File memory(memfd_create("storage", MFD_CLOEXEC));
    void* shared = ftruncate(memory.number(), sharedLength) == 0
                       ? mmap(nullptr, sharedLength, PROT_READ | PROT_WRITE, MAP_SHARED, memory.number(), 0)
                       : MAP_FAILED;
    if (shared == MAP_FAILED)
        cannotStart(qt_error_string());
    m_memory.reset(shared);

    std::array<int, 2> ends{-1, -1};
    socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data());
    const File theirs(ends[1]);
    m_turn = std::make_unique<File>(ends[0]);
    setsockopt(m_turn->number(), SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    spawn(theirs, memory);
}

void Worker::spawn(const File& turn, const File& memory)
{
    QByteArray path = workerPath();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const auto destroy = qScopeGuard([&actions] { posix_spawn_file_actions_destroy(&actions); });
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, m_output.number(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, m_errors.number(), STDERR_FILENO);
    posix_spawn_file_actions_adddup2(&actions, turn.number(), wire::turnFile);
    posix_spawn_file_actions_adddup2(&actions, memory.number(), wire::memoryFile);
    posix_spawn_file_actions_adddup2(&actions, lifeline().number(), wire::lifelineFile);
    posix_spawn_file_actions_addclosefrom_np(&actions, firstFreeFile);
    // libcob looks for modules in the current folder, which may be a workspace.
    posix_spawn_file_actions_addchdir_np(&actions, "/");

    QByteArrayList settings{"LC_ALL=C"};
    for (const char* name : {"TZ", "LD_LIBRARY_PATH", "COB_CONFIG_DIR"}) {
        if (qEnvironmentVariableIsSet(name))
            settings << name + ('=' + qgetenv(name));
    }
    std::vector<char*> environment;
    for (QByteArray& setting : settings)
        environment.push_back(setting.data());
    environment.push_back(nullptr);
    std::array<char*, 2> arguments{path.data(), nullptr};
    if (const int error =
            posix_spawn(&m_process, path.data(), &actions, nullptr, arguments.data(), environment.data()))
        cannotStart(qt_error_string(error));
}

Worker::~Worker()
{
    stop();
}

QString Worker::stop()
{
    int status = 0;
    if (m_process == 0)
        return {};
    kill(m_process, SIGKILL);
    while (waitpid(m_process, &status, 0) < 0 && errno == EINTR) {
    }
    m_process = 0;
    return WIFSIGNALED(status) ? u"signal %1"_s.arg(WTERMSIG(status))
                               : u"status %1"_s.arg(WEXITSTATUS(status));
}

bool Worker::isAlive()
{
    if (m_process != 0 && waitpid(m_process, nullptr, WNOHANG) != 0)
        m_process = 0;
    return m_process != 0;
}

std::unique_ptr<Worker> Worker::take()
{
    for (std::unique_lock lock(pool().mutex); !pool().idle.empty();) {
        std::unique_ptr<Worker> worker = std::move(pool().idle.back());
        pool().idle.pop_back();
        if (worker->isAlive())
            return worker;
    }
    return std::make_unique<Worker>();
}

void Worker::giveBack(std::unique_ptr<Worker> worker)
{
    const std::lock_guard lock(pool().mutex);
    if (pool().idle.size() < mostIdleWorkers && worker->m_modules.size() < mostModules)
        pool().idle.push_back(std::move(worker));
}

bool Worker::lacks(const QByteArray& entry)
{
    const qsizetype before = m_modules.size();
    m_modules.insert(entry);
    return m_modules.size() > before;
}

void Worker::passTurn()
{
    wire::passTurn(exchange(), wire::WorkerSide, m_turn->number());
}

Worker::Answer Worker::awaitTurn()
{
    return wire::awaitTurn(exchange(), wire::WorkbenchSide, m_turn->number());
}

QByteArray Worker::drain(const File& file)
{
    QByteArray bytes(std::max<off_t>(lseek(file.number(), 0, SEEK_END), 0), Qt::Uninitialized);
    const ssize_t count = pread(file.number(), bytes.data(), bytes.size(), 0);
    return ftruncate(file.number(), 0) == 0 && count > 0 ? bytes.left(count) : QByteArray();
}

} // namespace eyecatcher::cobol
