#pragma once

// The CICS parameter lists. Each enumerator is the index of a field in its layout; the offsets, types and
// help are in one table for each list. No struct shadows a list: stages read and write them through Record.

#include "core/layout/Layout.h"

#include <QStringList>

namespace eyecatcher {

namespace lists {
const LayoutPtr& analyzer();
const LayoutPtr& decode();
const LayoutPtr& encode();
const LayoutPtr& businessLogic();
const LayoutPtr& error();
const LayoutPtr& eib();

/// "analyzer", "decode", "encode", "bli", "error" and "eib".
QStringList names();
/// Ignoring case; null for any other name.
LayoutPtr named(const QString& name);
} // namespace lists

// clang-format off
namespace wbra {
enum Field {
    eyecatcher = 1, function, response, reason, serverProgram, converterProgram, userId, aliasTranId, aliasTermId,
    userToken, dfhcnvKey, clientIpAddress, serverIpAddress, resourceEscapedPtr, methodPtr, httpVersionPtr,
    resourcePtr, requestHeaderPtr, userDataPtr, methodLength, httpVersionLength, resourceLength,
    requestHeaderLength, userDataLength, oldRequestType, unescape, contentLength, uriMap, applicationStyle,
    commarea, characterSet, hostCodePage, version, hostNamePtr, queryStringPtr, hostNameLength, queryStringLength,
    requestType, padding, clientIpv6Address, clientIpv6Prefix, clientIpv6Tail, serverIpv6Address, serverIpv6Prefix,
    serverIpv6Tail,
};
}

/// What the Decode and Encode lists both open with.
namespace converter {
enum Field { eyecatcher = 1, version, isVolatile, function, response, reason };
}

namespace decode {
enum Field {
    clientAddress = converter::reason + 1, clientAddressString, padding1, dataPtr, methodPtr, httpVersionPtr,
    resourcePtr, requestHeaderPtr, userDataPtr, methodLength, httpVersionLength, resourceLength,
    requestHeaderLength, inputDataLength, userDataLength, padding2, outputDataLength, serverProgram, userToken,
    entryCount, clientIpv6Address, clientIpv6AddressString, padding3,
};
}

namespace encode {
enum Field { dataPtr = converter::reason + 1, inputDataLength, userToken, entryCount };
}

namespace wbbl {
enum Field {
    length = 1, eyecatcher, statusSize, mode, version, prologSize, vectorSize, response, clientAddress,
    converterProgram, serverProgram, userToken, sslKeySize, clientAddressLength, clientAddressString, reserved1,
    inDataPtr, inDataOffset, inDataLength, outDataPtr, outDataOffset, outDataLength, methodOffset, methodLength,
    httpVersionOffset, httpVersionLength, resourceOffset, resourceLength, headerOffset, headerLength,
    userDataOffset, userDataLength, reserved2, clientIpv6Address, clientIpv6AddressLength,
    clientIpv6AddressString, serverAddress, serverIpv6Address,
};
}

namespace wbep {
enum Field {
    prefix = 1, length, eyecatcher, version, data, errorCode, flags, suppressAbend, activity, abendCode,
    messageNumber, messagePtr, messageLength, responsePtr, responseLength, clientAddressLength, clientAddress,
    serverAddressLength, serverAddress, serviceName, converterProgram, targetProgram, failingProgram,
    httpResponseCode, analyzerResponse, analyzerReason, converterResponse, converterReason, closeConnection,
    reserved, clientIpv6AddressLength, clientIpv6Address, serverIpv6AddressLength, serverIpv6Address,
};
}

namespace eib {
enum Field {
    time = 1, date, trnId, taskN, trmId, reserved, cPosn, caLen, aid, fn, rCode, ds, reqId, rsrce, sync, free, recv,
    send, att, eoc, fmh, compl_, sig, conf, err, errCd, synRb, noDat, resp, resp2, rldBk,
};
}
// clang-format on

} // namespace eyecatcher
