#include "core/programs/cobol/Compiler.h"

#include "core/text/Escape.h"

#include <QCryptographicHash>
#include <QProcess>
#include <QStandardPaths>
#include <QTemporaryDir>

#include <cstdio>

namespace eyecatcher::cobol {
namespace {

constexpr int longestCompileMs = 120'000;
constexpr int daysKeptUnused = 30;
const QString sourceName = u"program.cbl"_s;

/// A CALL of a literal is always of one of the worker's functions, so it is static.
const QStringList dialect{"-free",         "-std=ibm",         "-fsign=EBCDIC", "-fodoslide",
                          "-fstatic-call", "-fstack-size=512", "-debug",        "-w"};

Location fileOf(const Translation& translation)
{
    return {translation.statements.front().where.file};
}

QList<Problem> problemsIn(const QString& output, const Translation& translation)
{
    static const QRegularExpression error(R"(^program\.cbl:(\d+): error: (.*)$)",
                                          QRegularExpression::MultilineOption);
    QList<Problem> problems;
    for (const QRegularExpressionMatch& match : error.globalMatch(output)) {
        const auto line = std::clamp<size_t>(match.captured(1).toUInt(), 1, translation.origins.size());
        const Problem problem{translation.origins[line - 1], match.captured(2)};
        if (!problems.contains(problem))
            problems << problem;
    }
    if (problems.isEmpty())
        problems.append({fileOf(translation), "GnuCOBOL failed: " + printable(output.simplified(), 400)});
    return problems;
}

QList<Problem> runCompiler(const Translation& translation, const QTemporaryDir& folder,
                           const QStringList& options)
{
    const QString compiler = compilerPath();
    if (compiler.isEmpty())
        return {{fileOf(translation), compilerAdvice()}};
    if (!folder.isValid())
        return {{fileOf(translation), "cannot make a folder to compile in: " + folder.errorString()}};
    QFile source(folder.filePath(sourceName));
    if (!source.open(QIODevice::WriteOnly) || source.write(translation.text) < 0 || !source.flush())
        return {{fileOf(translation), "cannot write the translated program: " + source.errorString()}};

    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("LC_ALL", "C");
    environment.insert("TMPDIR", folder.path());
    QProcess process;
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder.path());
    process.setProcessChannelMode(QProcess::MergedChannels);
    QStringList arguments = dialect + options;
    // GnuCOBOL reserves many words that IBM leaves free, such as COLOR.
    for (const QString& name : translation.names)
        arguments << "-fnot-reserved=" + name;
    process.start(compiler, arguments << sourceName, QIODevice::ReadOnly);
    if (!process.waitForFinished(longestCompileMs))
        return {{fileOf(translation), compiler + " did not finish: " + process.errorString()}};
    if (process.exitStatus() == QProcess::NormalExit && process.exitCode() == 0)
        return {};
    return problemsIn(QString::fromUtf8(process.readAll()), translation);
}

QDir cacheFolder()
{
    const QString usual =
        QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/eyecatcher/cobol";
    if (QDir().mkpath(usual) && QFileInfo(usual).isWritable())
        return usual;
    static const QTemporaryDir forThisRun;
    return forThisRun.path();
}

QString moduleName(const Translation& translation)
{
    const QFileInfo compiler(compilerPath());
    const QString key = translation.entry + dialect.join(u' ') + compiler.canonicalFilePath() +
                        QString::number(compiler.lastModified().toSecsSinceEpoch());
    return QCryptographicHash::hash(key.toUtf8(), QCryptographicHash::Sha256).toHex().left(32) + ".so";
}

void forgetUnused(const QDir& cache)
{
    const QDateTime oldest = QDateTime::currentDateTime().addDays(-daysKeptUnused);
    for (const QFileInfo& module : cache.entryInfoList({"*.so"}, QDir::Files)) {
        if (module.lastModified() < oldest)
            QFile::remove(module.filePath());
    }
}

} // namespace

QString compilerPath()
{
    return QStandardPaths::findExecutable("cobc");
}

QString compilerAdvice()
{
    return u"COBOL programs need GnuCOBOL 3, and cobc is not on the PATH; install it, on Debian with apt install gnucobol3"_s;
}

QString compile(const Translation& translation)
{
    const QDir cache = cacheFolder();
    QFile module(cache.filePath(moduleName(translation)));
    if (module.open(QIODevice::ReadOnly)) {
        module.setFileTime(QDateTime::currentDateTime(), QFile::FileModificationTime);
        return module.fileName();
    }
    forgetUnused(cache);
    // It is made beside the cache and then renamed, so that no one loads half a module.
    const QTemporaryDir folder(cache.filePath("compiling-XXXXXX"));
    if (const QList<Problem> problems =
            runCompiler(translation, folder, {"-m", "-O0", "-A", "-g0", "-o", "program.so"});
        !problems.isEmpty())
        throw InputError(problems);
    if (std::rename(QFile::encodeName(folder.filePath("program.so")), QFile::encodeName(module.fileName())) !=
        0)
        throw InputError(fileOf(translation),
                         "cannot keep the compiled program in " + cache.path() + ": " + qt_error_string());
    return module.fileName();
}

QList<Problem> compilerErrors(const Translation& translation)
{
    return runCompiler(translation, QTemporaryDir(), {"-fsyntax-only"});
}

} // namespace eyecatcher::cobol
