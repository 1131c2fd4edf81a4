#pragma once

#include "core/layout/Layout.h"

#include <optional>

namespace eyecatcher {

namespace urp {
constexpr int ok = 0;
constexpr int exception = 4;
constexpr int invalid = 8;
constexpr int disaster = 12;
constexpr int okLoop = 16;

constexpr int analyze = 1;
constexpr int decode = 1;
constexpr int encode = 2;

constexpr int securityFailure = 1;
constexpr int corruptClientData = 2;
constexpr int receiveOutstanding = 9;
} // namespace urp

namespace wbra {
constexpr int requestHttp = 1;
constexpr int requestNonHttp = 2;
constexpr int unescapeRequired = 3;
constexpr int unescapeNotRequired = 4;
} // namespace wbra

namespace wbbl {
constexpr int statusSizeValue = 12;
constexpr int prologSizeValue = 56;
constexpr int vectorSizeValue = 64;
/// The length of a version 1 list, which has no IPv6 fields.
constexpr int shortestList = 148;
constexpr int currentVersion = 2;
} // namespace wbbl

namespace eyecatchers {
constexpr QStringView analyzer = u">analyze";
constexpr QStringView decode = u">decode ";
constexpr QStringView encode = u">encode ";
constexpr QStringView businessLogic = u">DFHWBBLIPARMS";
constexpr QStringView error = u">wbepca ";
} // namespace eyecatchers

/// What CICS means by "32K": the longest COMMAREA, and the size of the request block.
constexpr int blockLength = 32767;

/// Why the web error program is called: wbep_error_code. Those from 100 are Eyecatcher's own.
enum class WebError : qint16 {
    ResponseTooLong = 1,
    NoContent = 2,
    LinkTermErr = 6,
    LinkInvReq = 7,
    LinkLengErr = 8,
    LinkPgmIdErr = 9,
    LinkSysIdErr = 10,
    LinkRolledBack = 11,
    LinkNotAuth = 12,
    LinkFailed = 13,
    InvalidDecodeList = 14,
    DecodeError = 15,
    InvalidEncodeList = 16,
    EncodeError = 17,
    AbendHandler = 19,
    ReceiveError = 21,
    AnalyzerLinkError = 22,
    CodePageError = 23,
    NoAnalyzer = 24,
    HeaderLength = 26,
    LinkBusinessLogicFailed = 28,
    AnalyzerError = 29,
    AnalyzerDataLength = 30,
    BadPreviousSend = 32,
    BadCommareaResponse = 33,
    MalformedRequest = 100,
    NotSupported,
    TimedOut,
    BodyTooLong,
    NotAuthenticated,
    UriMapDisabled,
    HttpsRequired,
    StaticResponse,
    NoProgram,
    LoopLimit,
};

enum class ConstantSet {
    Response,
    LoopResponse,
    AnalyzerFunction,
    ConverterFunction,
    AnalyzerReason,
    ConverterReason,
    RequestType,
    Unescape,
    Eyecatcher,
    ErrorCode,
    ErrorVersion,
    Activity,
    Other
};

/// A name that programs may use. Each has one value.
struct Constant {
    ConstantSet set;
    NamedValue named;

    const Literal& value() const { return named.values.first().from; }
};

const QList<Constant>& constants();
QList<NamedValue> constantsOf(ConstantSet set);
/// "URP_EXCEPTION", or the number when the set has no name for it.
QString constantName(ConstantSet set, qint64 value);

} // namespace eyecatcher
