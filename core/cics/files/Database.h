#pragma once

#include <QVariantList>

#include <condition_variable>
#include <functional>
#include <future>
#include <thread>

namespace eyecatcher {

/// Runs statements. Everything throws InputError, naming the database, when SQLite refuses.
class Sql {
public:
    using Rows = QList<QVariantList>;

    virtual ~Sql() = default;
    virtual Rows run(const QString& statement, const QVariantList& values = {}) = 0;
    /// All of `work` lasts, or none of it.
    void atomically(const std::function<void()>& work);
};

/// The SQLite file of a workspace. A Qt connection belongs to one thread, so it has a thread of its own,
/// which starts with the first use.
class Database {
public:
    /// The newest format that this version reads: SQLite's user_version.
    static constexpr int format = 1;

    /// With no path the data is kept in memory.
    explicit Database(QString path) : m_path(std::move(path)) {}

    const QString& path() const { return m_path; }
    /// Waits for `work`, which runs while no other does, and passes on what it throws.
    void use(const std::function<void(Sql&)>& work);

private:
    void serve(const std::stop_token& stop);

    QString m_path;
    std::mutex m_turn;
    std::mutex m_mutex;
    std::condition_variable_any m_posted;
    const std::function<void(Sql&)>* m_work = nullptr;
    std::promise<void> m_done;
    std::jthread m_thread;
};

} // namespace eyecatcher
