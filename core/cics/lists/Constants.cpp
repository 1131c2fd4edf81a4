#include "core/cics/lists/Constants.h"

namespace eyecatcher {
namespace {

Constant constant(ConstantSet set, const QString& name, int value, Certainty certainty)
{
    return {set, {name, {{{Literal::Kind::Number, QString::number(value)}}}, certainty}};
}

Constant constant(ConstantSet set, const QString& name, QStringView text, Certainty certainty)
{
    return {set, {name, {{{Literal::Kind::Text, text.toString()}}}, certainty}};
}

/// No source gives these numbers, so all are assumed. The names follow on from `first`.
void addErrorCodes(QList<Constant>& all, WebError first, std::initializer_list<const char*> names)
{
    int number = int(first);
    for (const char* name : names)
        all << constant(ConstantSet::ErrorCode, u"WBEP_"_s + name, number++, Certainty::Assumed);
}

QList<Constant> makeConstants()
{
    using enum ConstantSet;
    using enum Certainty;
    QList<Constant> all{
        constant(Response, "URP_OK", urp::ok, Documented),
        constant(Response, "URP_EXCEPTION", urp::exception, Documented),
        constant(Response, "URP_INVALID", urp::invalid, Documented),
        constant(Response, "URP_DISASTER", urp::disaster, Documented),
        constant(LoopResponse, "URP_OK_LOOP", urp::okLoop, Assumed),
        constant(AnalyzerFunction, "URP_ANALYZE", urp::analyze, Assumed),
        constant(ConverterFunction, "URP_DECODE", urp::decode, Assumed),
        constant(ConverterFunction, "URP_ENCODE", urp::encode, Assumed),
        constant(ConverterReason, "URP_SECURITY_FAILURE", urp::securityFailure, Assumed),
        constant(ConverterReason, "URP_CORRUPT_CLIENT_DATA", urp::corruptClientData, Assumed),
        constant(AnalyzerReason, "URP_RECEIVE_OUTSTANDING", urp::receiveOutstanding, Assumed),
        constant(RequestType, "WBRA_REQUEST_HTTP", wbra::requestHttp, Assumed),
        constant(RequestType, "WBRA_REQUEST_NON_HTTP", wbra::requestNonHttp, Assumed),
        constant(Unescape, "WBRA_UNESCAPE_REQUIRED", wbra::unescapeRequired, Assumed),
        constant(Unescape, "WBRA_UNESCAPE_NOT_REQUIRED", wbra::unescapeNotRequired, Assumed),
        constant(Eyecatcher, "ANALYZE_EYECATCHER_INIT", eyecatchers::analyzer, Documented),
        constant(Eyecatcher, "WBRA_EYECATCHER_INIT", eyecatchers::analyzer, Documented),
        constant(Eyecatcher, "DECODE_EYECATCHER_INIT", eyecatchers::decode, Assumed),
        constant(Eyecatcher, "ENCODE_EYECATCHER_INIT", eyecatchers::encode, Assumed),
        constant(Eyecatcher, "WBBL_EYECATCHER_INIT", eyecatchers::businessLogic, Assumed),
        constant(Eyecatcher, "WBEP_EYECATCHER_INIT", eyecatchers::error, Assumed),
        constant(ErrorVersion, "WBEP_VERSION_CTS130", 1, Documented),
        constant(ErrorVersion, "WBEP_VERSION_CTS410", 2, Documented),
        constant(Other, "WBEP_CURRENT_VERSION", 2, Documented),
        constant(Activity, "WBEP_ACTIVITY_SERVER", 0, Documented),
        constant(Activity, "WBEP_ACTIVITY_CLIENT", 1, Documented),
        constant(Activity, "WBEP_ACTIVITY_PIPELINE", 2, Documented),
        constant(Activity, "WBEP_ACTIVITY_ATOMSERVICE", 3, Documented),
        constant(Other, "WBBL_CURRENT_VERSION", wbbl::currentVersion, Assumed),
        constant(Other, "CNV_USER_DATA_KEY", u"DFHWBUD ", Documented),
        constant(Other, "URP_RESOURCE_TOO_SHORT", 1, Assumed),
        constant(Other, "URP_FIRST_SLASH_MISSING", 2, Assumed),
        constant(Other, "URP_CONV_NAME_INVALID", 4, Assumed),
        constant(Other, "URP_TRAN_NAME_INVALID", 5, Assumed),
        constant(Other, "URP_SERV_NAME_INVALID", 6, Assumed),
    };
    addErrorCodes(all, WebError::ResponseTooLong,
                  {"BLIO_GREATER_THAN_32K_RESPONSE",
                   "COMMAREA_NO_CONTENT",
                   "DFHWBBLI_DOCUMENT_NOT_FOUND",
                   "DFHWBBLI_CODEPAGE_NOT_FOUND",
                   "DFHWBBLI_API_ERROR",
                   "DFHWBBLI_LINK_FAILED_TERMERR",
                   "DFHWBBLI_LINK_FAILED_INVREQ",
                   "DFHWBBLI_LINK_FAILED_LENGERR",
                   "DFHWBBLI_LINK_FAILED_PGMIDERR",
                   "DFHWBBLI_LINK_FAILED_SYSIDERR",
                   "DFHWBBLI_LINK_FAILED_ROLLEDBACK",
                   "DFHWBBLI_LINK_FAILED_NOTAUTH",
                   "DFHWBBLI_LINK_FAILED",
                   "INVALID_DECODE_PARAMETER_LIST",
                   "DECODE_ERROR",
                   "INVALID_ENCODE_PARAMETER_LIST",
                   "ENCODE_ERROR",
                   "SAVE_CERTIFICATE_FAILED",
                   "DFHWBBLI_ABEND_HANDLER_INVOKED",
                   "INVALID_ATTACH",
                   "RECEIVE_ERROR",
                   "ANALYZER_LINK_ERROR",
                   "DFHWBXN_CODEPAGE_ERROR",
                   "NO_ANALYZER_SPECIFIED",
                   "RECEIVE_STORAGE_ERROR",
                   "HEADER_LENGTH_ERROR",
                   "DFHWBXN_LOGIC_ERROR",
                   "LINK_DFHWBBLI_FAILED",
                   "ANALYZER_ERROR",
                   "ANALYZER_DATALENG_ERROR",
                   "NOT_AUTHORIZED_TO_START_ALIAS",
                   "DFHWBBLI_BAD_PREVIOUS_WEB_SEND",
                   "BAD_COMMAREA_RESPONSE"});
    addErrorCodes(all, WebError::MalformedRequest,
                  {"MALFORMED_REQUEST", "NOT_SUPPORTED", "TIMED_OUT", "BODY_TOO_LONG", "NOT_AUTHENTICATED",
                   "URIMAP_DISABLED", "HTTPS_REQUIRED", "STATIC_RESPONSE_FAILED", "NO_PROGRAM",
                   "LOOP_LIMIT"});
    return all;
}

} // namespace

const QList<Constant>& constants()
{
    static const QList<Constant> all = makeConstants();
    return all;
}

QList<NamedValue> constantsOf(ConstantSet set)
{
    QList<NamedValue> names;
    for (const Constant& each : constants()) {
        if (each.set == set || (set == ConstantSet::LoopResponse && each.set == ConstantSet::Response))
            names << each.named;
    }
    return names;
}

QString constantName(ConstantSet set, qint64 value)
{
    QString number = QString::number(value);
    for (const NamedValue& named : constantsOf(set)) {
        if (named.values.first().from.text == number)
            return named.name;
    }
    return number;
}

} // namespace eyecatcher
