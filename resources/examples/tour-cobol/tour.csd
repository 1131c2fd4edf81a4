* A small account service. The form is a static page; the analyzer
* ACCTANL decides about every request that no URIMAP matches.

DEFINE TCPIPSERVICE(WEB) GROUP(TOUR)
       PORTNUMBER(8080) PROTOCOL(HTTP) URM(ACCTANL)

DEFINE URIMAP(FORM) GROUP(TOUR) USAGE(SERVER) HOST(*) PATH(/)
       MEDIATYPE(text/html) CHARACTERSET(utf-8) HOSTCODEPAGE(037)
       TEMPLATENAME(form.html)
