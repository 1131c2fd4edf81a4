exec cics web extract path(WS-PATH) pathlength(WS-PATH-LENGTH) end-exec
UNSTRING WS-PATH DELIMITED BY '/' INTO WS-CASE WS-CASE WS-CASE
