* A service that is not HTTP. A client sends one line, such as
* STOCK BOLT, and gets one line back. No URIMAP is consulted.

DEFINE TCPIPSERVICE(LINES) GROUP(SOCKETS)
       PORTNUMBER(9000) PROTOCOL(USER) URM(LINEANL)
