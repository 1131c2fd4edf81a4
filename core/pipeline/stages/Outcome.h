#pragma once

#include "core/cics/Task.h"
#include "core/cics/lists/Constants.h"
#include "core/cics/web/Sending.h"

#include <variant>

namespace eyecatcher {

/// Where a request is to go, as the stages so far have decided.
struct Route {
    bool needsAnalyzer = true;
    QString converter;
    QString program;
    QString userId;
    QString transaction;
    QString terminal;
    /// Eight bytes of storage, or none for nulls.
    QByteArray userToken;

    enum class Converting { ByDefault, AsChosen, Never } converting = Converting::ByDefault;
    /// For Converting::AsChosen.
    Conversion pages;
    bool unescapes = false;
    /// wbra_commarea.
    bool answersAsEarlyRelease = false;

    /// For the error program.
    qint64 analyzerResponse = 0;
    qint64 analyzerReason = 0;
    qint64 converterResponse = 0;
    qint64 converterReason = 0;
};

struct Failure {
    WebError code = WebError::LinkFailed;
    int status = 500;
    /// The number of its DFHWB message, or 0.
    int message = 0;
    /// One sentence.
    QString cause;
    QString failingProgram;
    /// The abend that caused it.
    QString abendCode;
    /// For the default response.
    Headers headers;
};

struct Answer {
    /// The body is already in the client's character set. For a request that is not HTTP it is all that is
    /// sent.
    Response response;
    Framed framed = Framed::Whole;
    /// How the body was converted, for the send step.
    QString conversion;
};

/// How a stage ended: the request goes on, has its answer, or has failed.
class Outcome {
public:
    Outcome() = default;
    Outcome(Answer answer) : m_result(std::move(answer)) {}
    Outcome(Failure failure) : m_result(std::move(failure)) {}

    bool proceeds() const { return m_result.index() == 0; }
    Answer* answer() { return std::get_if<Answer>(&m_result); }
    const Failure* failure() const { return std::get_if<Failure>(&m_result); }

private:
    std::variant<std::monostate, Answer, Failure> m_result;
};

/// Puts a failure down to the last step, along with the findings raised since, and logs its message.
Failure fail(Task& task, Failure failure);

/// "The program ACCTINQ abended with ASRA." It says no more, because the client will read it.
QString abendSentence(const QString& role, const QString& program, const Abend& abend);

/// "DFHWB0120 The program…"
QString messageText(const Failure& failure);

} // namespace eyecatcher
