#pragma once

#include "tests/support/Suite.h"
#include "tests/support/TestRegion.h"

namespace eyecatcher::test {

/// One request through a small workspace, and what must come of it. Programs are given as the bodies of
/// their functions; Scenario.cpp has the shorthands that they may use.
struct Scenario {
    const char* name = "";
    QByteArray request = "GET /";
    /// In ANL, after it has named APP, and CNV too when there is a Decode or an Encode.
    QByteArray analyze;
    QByteArray decode;
    /// In APP, whose COMMAREA is `c`.
    QByteArray main;
    /// The same, for a program that has already answered "ok" through WEB SEND.
    QByteArray exec;
    QByteArray encode;
    QByteArray error;
    /// In SUB.
    QByteArray sub;
    QByteArray service = "URM(ANL)";
    QByteArray definitions;
    /// Further members of eyecatcher.json.
    QByteArray settings;
    /// In the form of `run --set`.
    const char* edit = nullptr;

    int status = 200;
    /// What the programs logged, with | between lines.
    QString said;
    /// Part of the bytes that the client got, and what must not be among them.
    QByteArray sent;
    QByteArray notSent;
    QString findings;
    /// Part of a finding's message, or of the cause of the failure.
    QString explains;
    QString abend;
    std::optional<bool> closes;
};

/// For `error`: logs the error code and the message number.
inline const QByteArray logCodes = "log(p.wbep_error_code, p.wbep_message_number)";

/// For `analyze`.
inline const QByteArray rejected = "p.wbra_response = URP_EXCEPTION";

/// For `definitions`: a URIMAP that takes every path.
QByteArray uriMap(const QByteArray& attributes);
QByteArray post(const QByteArray& contentType, const QByteArray& body);
QMap<QString, QByteArray> filesOf(const Scenario& scenario);
QString saidIn(const Trace& trace);

void addScenarios(const std::vector<Scenario>& scenarios);
/// Plays the current row.
void playScenario();

} // namespace eyecatcher::test
