* A guest book. GUESTS is web-aware: it needs no analyzer and no
* converter, because it reads and answers with WEB commands.

DEFINE TCPIPSERVICE(WEB) GROUP(FORM) PORTNUMBER(8080) PROTOCOL(HTTP)

DEFINE URIMAP(GUESTS) GROUP(FORM) USAGE(SERVER) HOST(*) PATH(/)
       PROGRAM(GUESTS)
