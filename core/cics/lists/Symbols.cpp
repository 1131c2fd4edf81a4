#include "core/cics/lists/Symbols.h"

#include <algorithm>

namespace eyecatcher {
namespace {

const Symbol* symbolNamed(const QList<Symbol>& symbols, QStringView name)
{
    const auto found = std::ranges::find_if(symbols, [name](const Symbol& symbol) {
        return symbol.name.size() == name.size() && name.compare(symbol.name, Qt::CaseInsensitive) == 0;
    });
    return found == symbols.end() ? nullptr : &*found;
}

const Symbol* symbolOf(const QList<Symbol>& symbols, qint64 value)
{
    const auto found = std::ranges::find(symbols, value, &Symbol::value);
    return found == symbols.end() ? nullptr : &*found;
}

} // namespace

// clang-format off
const QList<Symbol>& conditionSymbols()
{
    static const QList<Symbol> symbols{
        {"NORMAL", 0}, {"ERROR", 1, "AEIA"}, {"TERMIDERR", 11, "AEIK"}, {"FILENOTFOUND", 12, "AEIL"},
        {"NOTFND", 13, "AEIM"}, {"DUPREC", 14, "AEIN"}, {"DUPKEY", 15, "AEIO"}, {"INVREQ", 16, "AEIP"},
        {"IOERR", 17, "AEIQ"}, {"NOSPACE", 18, "AEIR"}, {"NOTOPEN", 19, "AEIS"}, {"ENDFILE", 20, "AEIT"},
        {"ILLOGIC", 21, "AEIU"}, {"LENGERR", 22, "AEIV"}, {"QZERO", 23, "AEIW"}, {"ITEMERR", 26, "AEIZ"},
        {"PGMIDERR", 27, "AEI0"}, {"TRANSIDERR", 28, "AEI1"}, {"ENDDATA", 29, "AEI2"}, {"NOSTG", 42},
        {"QIDERR", 44, "AEYH"}, {"SYSIDERR", 53, "AEYQ"}, {"ISCINVREQ", 54, "AEYR"}, {"USERIDERR", 69},
        {"NOTAUTH", 70, "AEY7"}, {"TERMERR", 81, "ATNI"}, {"ROLLEDBACK", 82, "AEXJ"}, {"END", 83, "AEXK"},
        {"DISABLED", 84, "AEXL"}, {"CONTAINERERR", 110, "AEZJ"}, {"TOKENERR", 112, "AEZL"}, {"SYMBOLERR", 116},
        {"TEMPLATERR", 117}, {"RESUNAVAIL", 121}, {"CHANNELERR", 122, "AEZV"}, {"CCSIDERR", 123, "AEZW"},
        {"TIMEDOUT", 124}, {"CODEPAGEERR", 125},
        // Assumed from here on.
        {"DSIDERR", 12, "AEIL"}, {"QBUSY", 25}, {"EXPIRED", 31}, {"MAPFAIL", 36, "AEI9"}, {"ENQBUSY", 55},
        {"SUPPRESSED", 72}, {"LOADING", 94}, {"LOCKED", 100}, {"RECORDBUSY", 101}};
    return symbols;
}

const QList<Symbol>& cvdaSymbols()
{
    static const QList<Symbol> symbols{
        {"HTTPYES", 1033}, {"HTTPNO", 1034}, {"HTTP", 1096}, {"HTTPS", 1029}, {"USER", 642},
        {"IMMEDIATE", 2}, {"EVENTUAL", 3}, {"CHUNKNO", 735}, {"CHUNKYES", 736}, {"CHUNKEND", 737},
        {"SRVCONVERT", 738}, {"NOSRVCONVERT", 739}, {"CLOSE", 741}, {"NOCLOSE", 742},
        {"DOCDELETE", 295}, {"NODOCDELETE", 296}, {"IPV4", 300}, {"IPV6", 301}, {"HOSTNAME", 302}, {"NOTAPPLIC", 1},
        {"NOAUTHENTIC", 1091}, {"BASICAUTH", 1092}, {"CERTIFICAUTH", 1093}, {"AUTOREGISTER", 1094},
        {"AUTOAUTH", 1095}, {"ASSERTED", 1104}, {"SSL", 1030}, {"NOSSL", 1031}, {"CLIENTAUTH", 1032},
        {"ATTLSAWARE", 1205}, {"REQUIRED", 666}, {"SUPPORTED", 1106}, {"NOTSUPPORTED", 15},
        {"GET", 748}, {"PUT", 749}, {"HEAD", 750}, {"POST", 636}, {"DELETE", 292}, {"OPTIONS", 759},
        {"TRACE", 760}, {"PATCH", 1220}, {"ENABLED", 23}, {"DISABLED", 24}, {"OPEN", 18}, {"CLOSED", 19},
        {"SERVER", 1123}, {"CLIENT", 1122}, {"PIPELINE", 1124}, {"ATOM", 1119}, {"ANALYZER", 1126},
        {"NOANALYZER", 1127}, {"NONE", 496}, {"TEMPORARY", 483}, {"PERMANENT", 484},
        // Assumed from here on.
        {"BIT", 1018}, {"CHAR", 1019}, {"RFC1123", 648}, {"RFC3339", 647}, {"CLICONVERT", 743},
        {"NOCLICONVERT", 744}, {"NOINCONVERT", 745}, {"NOOUTCONVERT", 746}, {"TASK", 233}, {"UOW", 246}, {"LUW", 246}};
    return symbols;
}
// clang-format on

std::optional<Resp> conditionNamed(QStringView name)
{
    const Symbol* symbol = symbolNamed(conditionSymbols(), name);
    return symbol ? std::optional(Resp(symbol->value)) : std::nullopt;
}

std::optional<int> cvdaNamed(QStringView name)
{
    const Symbol* symbol = symbolNamed(cvdaSymbols(), name);
    return symbol ? std::optional(symbol->value) : std::nullopt;
}

QString conditionName(Resp resp)
{
    const Symbol* symbol = symbolOf(conditionSymbols(), int(resp));
    return symbol ? symbol->name : QString::number(int(resp));
}

QString cvdaName(qint64 value)
{
    const Symbol* symbol = symbolOf(cvdaSymbols(), value);
    return symbol ? symbol->name : QString::number(value);
}

QString unhandledAbendCode(Resp resp)
{
    const Symbol* symbol = symbolOf(conditionSymbols(), int(resp));
    return symbol && symbol->abend ? symbol->abend : "AEIA";
}

} // namespace eyecatcher
