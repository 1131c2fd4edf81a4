#include "core/region/DefinitionFiles.h"
#include "core/region/Routing.h"
#include "tests/support/Suite.h"

using namespace eyecatcher;

namespace {

Definitions defined(const QString& deck)
{
    return definitionsFrom({parseCsd(deck, "a.csd")});
}

QString deckErrors(const CsdDeck& deck)
{
    try {
        definitionsFrom({deck});
    } catch (const InputError& error) {
        return error.message();
    }
    return {};
}

QString card(const QString& text, const QString& fromColumn72)
{
    return text.leftJustified(71) + fromColumn72 + '\n';
}

/// "A PATH(/a); B PATH(/b)"
Router routerOf(const QString& maps)
{
    QString deck;
    for (const QString& map : maps.split("; "))
        deck += "DEFINE URIMAP(" + map.left(1) + ')' + map.mid(1) + '\n';
    return Router(defined(deck).uriMaps);
}

RouteQuery queryOf(const QString& url)
{
    const QString address = url.section('?', 0, 0);
    return {"WEB", url.startsWith("https"), address.section('/', 2, 2).toUtf8(),
            ('/' + address.section('/', 3)).toUtf8(), url.section('?', 1).toUtf8()};
}

} // namespace

class DefinitionsTest : public QObject {
    Q_OBJECT

private slots:
    void decksAreReadAsUsersHaveThem_data()
    {
        QTest::addColumn<QString>("deck");
        const QString whole = "DEFINE URIMAP(M) GROUP(G) PATH(/ab/*) PROGRAM(P)\n";
        const QString broken = "DEFINE URIMAP(M) GROUP(G) PROGRAM(P)" + QString("PATH(/a").rightJustified(35);
        QTest::newRow("any case, abbreviated") << "def uri(m) g(g) path(ab/*) prog(p) analyzer(n)";
        QTest::newRow("comments and lines") << "* a ( b\n DEFINE URIMAP (M)\n* c\n\n\tPATH(/ab/*),PROGRAM(P)";
        QTest::newRow("group first") << "CEDA DEFINE GROUP(G) URIMAP(M) PATH(/ab/*) PROGRAM(P)";
        QTest::newRow("sequence numbers") << card("DEFINE URIMAP(M)", " 00010000") + card("", " 00020000") +
                                                 card(" PATH(/ab/*) PROGRAM(P)", " CSD00030");
        QTest::newRow("column 72") << card(broken, "*00010000") + "b/*)";
        QTest::newRow("column 72, indented") << card(broken, "*") + " b/*)";
        QTest::newRow("a continued line is no comment")
            << card(broken.left(36) + broken.mid(38) + "b/", "*") + "*)";
        QTest::newRow("a wildcard in column 72") << broken.left(36) + broken.mid(38) + "b/*)";
        QTest::newRow("long line") << "DEFINE URIMAP(M)" + QString(50, ' ') +
                                          "PATH(/ab/*) GROUP(G1) PROGRAM(P)";
        QTest::newRow("description") << whole + " DESCRIPTION(It's (very (much)) a\n list of words)";
        QTest::newRow("extract") << whole +
                                        " DEFINETIME(21/03/04 10:11:12) CHANGEUSRID(U) CONVERTER() PORT(NO)";
        QTest::newRow("other commands") << "DELETE GROUP(G) ALL\nREMOVE GROUP(G) LIST(L)\n" + whole +
                                               "ADD GROUP(G) LIST(L)\nLIST ALL OBJECTS";
        QTest::newRow("alter")
            << "DEFINE URIMAP(M) GROUP(G) PATH(/x) PROGRAM(P)\nALTER URIMAP(*) GROUP(G) PATH(/ab/*)";
        QTest::newRow("delete") << whole + "DEFINE URIMAP(N) GROUP(G) PATH(/n)\nDELETE URIMAP(N) GROUP(G)";
        QTest::newRow("copy") << "DEFINE URIMAP(N) GROUP(H) PATH(/ab/*) PROGRAM(P)\nCOPY URIMAP(N) GROUP(H) "
                                 "AS(M) TO(G)\nDELETE GROUP(H)";
        QTest::newRow("the later wins") << "DEFINE URIMAP(M) GROUP(H) PATH(/old)\n" + whole;
        QTest::newRow("job")
            << "//J JOB (1),'X'\n//A EXEC PGM=IDCAMS\n//SYSIN DD *\n DEFINE CLUSTER (NAME(X) -\n/*\n"
               "//B EXEC PGM=DFHCSDUP,\n//  REGION=0M\n//* note\n//SYSIN DD *\n" +
                   whole + "/*\n//\n";
        QTest::newRow("procedure")
            << "//A EXEC SORT\n//IN DD *\n SORT FIELDS=COPY\n//B EXEC CSDUP\n//IN DD DATA,DLM=$$\n" + whole +
                   "$$\n";
    }

    void decksAreReadAsUsersHaveThem()
    {
        QFETCH(QString, deck);
        QCOMPARE(deckErrors(parseCsd(deck, "a.csd")), "");
        const QList<UriMap> maps = defined(deck).uriMaps;
        QCOMPARE(maps.size(), 1);
        QCOMPARE(QStringList({maps[0].name, maps[0].path, maps[0].program}).join(' '), "M /ab/* P");
    }

    void errorsGiveTheirPlace_data()
    {
        QTest::addColumn<QString>("deck");
        QTest::addColumn<QString>("place");
        QTest::addColumn<QString>("cause");
        const QString service = "DEFINE TCPIPSERVICE(S) PORTNUMBER(80)\n";
        const QString map = "DEFINE URIMAP(M) PATH(/)\n";
        QTest::newRow("attribute") << "DEFINE URIMAP(M)\n  PAHT(/)" << "2:3" << "Did you mean PATH?";
        QTest::newRow("value") << map + "STATUS(ENABELD)" << "2:8" << "Did you mean ENABLED?";
        QTest::newRow("verb") << map + "DEFNE URIMAP(N)" << "2:1" << "Did you mean DEFINE?";
        QTest::newRow("type") << "DEFINE URIMPA(M)" << "1:8" << "Did you mean URIMAP?";
        QTest::newRow("ambiguous") << map + "HOS(a)" << "2:1" << "HOST or HOSTCODEPAGE";
        QTest::newRow("twice") << map + "PATH(/b)" << "2:1" << "twice";
        QTest::newRow("unclosed") << "DEFINE URIMAP(N) PATH(/a\n" + map << "1:22" << "never closed";
        QTest::newRow("no command") << "PATH(/a) HOST(*)" << "1:1" << "DEFINE";
        QTest::newRow("no port") << "DEFINE TCPIPSERVICE(S)" << "1:1" << "PORTNUMBER";
        QTest::newRow("port") << "DEFINE TCPIPSERVICE(S)\nPORT(65536)" << "2:6" << "65535";
        QTest::newRow("one port twice") << service + "DEFINE TCPIPSERVICE(T) PORT(80)" << "2:1" << "port 80";
        QTest::newRow("small limit") << service + "MAXDATALEN(2)" << "2:12" << "3 to 524288";
        QTest::newRow("long wait") << service + "SOCKETCLOSE(240001)" << "2:13" << "240000";
        QTest::newRow("not a time") << service + "SOCKETCLOSE(90)" << "2:13" << "hhmmss";
        QTest::newRow("no analyzer") << service + "PROTOCOL(USER)" << "1:1" << "URM";
        QTest::newRow("long name") << map + "PROGRAM(ABCDEFGHI)" << "2:9" << "9 characters";
        QTest::newRow("long host") << map + "HOST(" + QString(117, 'a') + ')' << "2:6" << "116";
        QTest::newRow("host with port") << map + "HOST(a:80)" << "2:6" << "port";
        QTest::newRow("inner wildcard") << "DEFINE URIMAP(M)\nPATH(/*/a)" << "2:6" << "last";
        QTest::newRow("no location") << map + "REDIRECTTYPE(PERMANENT)" << "1:1" << "LOCATION";
        QTest::newRow("no media type") << map + "HFSFILE(a)" << "1:1" << "MEDIATYPE";
        QTest::newRow("code page") << map + "HOSTCODEPAGE(none)" << "2:14" << "code page";
    }

    void errorsGiveTheirPlace()
    {
        QFETCH(QString, deck);
        QFETCH(QString, place);
        QFETCH(QString, cause);
        const QString message = deckErrors(parseCsd(deck, "a.csd"));
        QVERIFY2(message.startsWith("a.csd:" + place + ": ") && message.contains(cause) &&
                     !message.contains('\n'),
                 qPrintable(message));
    }

    void allErrorsComeTogether()
    {
        QCOMPARE(deckErrors(parseCsd("DEFINE URIMAP(A) PATH(/) X(1) SCHEME(FTP)\nDEFINE URIMAP(B", "a"))
                     .count('\n'),
                 2);
    }

    void servicesHaveTheirDefaultsAndUnits()
    {
        const Definitions all = defined(
            "DEFINE TCPIPSERVICE(U) PORT(1) PROTOCOL(USER) URM(an) HOST(::1) MAXDATALEN(064)\n"
            " SOCKETCLOSE(010203) MAXPERSIST(0) AUTHENTICATE(AUTOMATIC) REALM(Our place) SSL(CLIENTAUTH)\n"
            "DEFINE TCPIPSERVICE(OFF) PORT(2) STATUS(CLOSED)\n"
            "DEFINE TCPIPSERVICE(H) PORT(2) IPADDRESS(INADDR_ANY) SOCKETCLOSE(NO)");
        const TcpipService& http = *all.service(u"h");
        QCOMPARE(http.analyzer + http.transaction + http.host, "DFHWBAAXCWXN");
        QCOMPARE(http.maxDataLength, 32768);
        QVERIFY(http.open && !http.socketClose && !http.maxPersist && !http.basicAuthentication && !http.ssl);
        const TcpipService& user = *all.serviceForPort(1);
        QCOMPARE(user.analyzer + user.transaction + user.host + user.realm, "ANCWXU::1Our place");
        QCOMPARE(user.maxDataLength, 65536);
        QVERIFY(user.socketClose == 3723 && user.maxPersist == 0 && user.basicAuthentication && user.ssl);
        QCOMPARE(all.serviceForPort(2), &http);
        QCOMPARE(all.serviceForPort(0), &http);
    }

    void whatIsNotServedIsListed()
    {
        const Definitions all =
            defined("DEFINE FILE(F) ADD(YES)\n DELETE(NO)\nDEF TRANS(T)\n"
                    "DEFINE TCPIPSERVICE(I) PROTOCOL(IPIC)\nDEFINE URIMAP(C) USAGE(CLIENT)");
        QStringList listed;
        for (const SkippedDefinition& each : all.skipped)
            listed << each.type + ' ' + each.name + QString::number(each.declared.line);
        QCOMPARE(listed.join(','), "TRANSACTION T3,TCPIPSERVICE I4,URIMAP C5");
        QVERIFY(all.services.isEmpty() && all.uriMaps.isEmpty());
    }

    void statementsKnowTheirText()
    {
        const QString text = "* note\n Define File(f) Group(g)\n   KeyL( 8 )\n* after\nLIST ALL";
        const CsdStatement statement = parseCsd(text, "a").statements.first();
        const auto at = [&](TextSpan span) { return text.mid(span.start, span.length()); };
        QCOMPARE(at(statement.span), "Define File(f) Group(g)\n   KeyL( 8 )");
        QCOMPARE(at(statement.subject.span), "File(f)");
        QCOMPARE(at(statement.find(u"KEYLENGTH")->valueSpan), " 8 ");
        QCOMPARE(statement.group(), "G");
    }

    void bundlePartsAreDefinitions()
    {
        const QString part = "<?xml version='1.0'?>\n<cicsdefinitionurimap xmlns='urn:x' name='m' host='H'\n "
                             "path='a?b&amp;c' %1/>";
        const UriMap map = definitionsFrom({parseBundlePart(part.arg(""), "m")}).uriMaps.value(0);
        QCOMPARE(map.name + map.host + map.path, "Mh/a?b&c");
        QVERIFY(deckErrors(parseBundlePart(part.arg("\nschema='HTTP'"), "m")).startsWith("m:4:1: SCHEMA"));
        QVERIFY(deckErrors(parseBundlePart(part.arg("<"), "m")).startsWith("m:3:"));
        QVERIFY(deckErrors(parseBundlePart("<a/>", "m")).contains("cicsdefinitionurimap"));
    }

    void theMostSpecificMapWins_data()
    {
        QTest::addColumn<QString>("maps");
        QTest::addColumn<QString>("url");
        QTest::addColumn<QString>("winner");
        QTest::addColumn<QString>("whyALost");
        const auto row = [](const char* name, const char* maps, const char* url, const char* winner,
                            const char* why = "") { QTest::newRow(name) << maps << url << winner << why; };
        row("path keeps case", "A PATH(/a)", "http://h/A", "", "letter case");
        row("exact is not a prefix", "A PATH(/a)", "http://h/ab", "", "is not /a");
        row("host ignores case and port", "A HOST(Ab.c) PATH(/)", "http://aB.C:80/", "A");
        row("IPv6 host", "A HOST(::1) PATH(/)", "http://[::1]:80/", "A");
        row("other host", "A HOST(a) PATH(/)", "http://b/", "", "host a");
        row("escapes first", "A PATH(/a%20b/*)", "http://h/%61%20b/%C3%BC+", "Aü+");
        row("escaped star", "A PATH(/%2A)", "http://h/x", "", "is not /*");
        row("empty remainder", "A PATH(/a/*)", "http://h/a/", "A");
        row("short of the prefix", "A PATH(/a/*)", "http://h/a", "", "does not start");
        row("any query", "A PATH(/a)", "http://h/a?x=1", "A");
        row("query after wildcard", "A PATH(/a*?x=1)", "http://h/ab?x=%31", "Ab");
        row("query is exact", "A PATH(/a?x=*)", "http://h/a?x=1", "", "query x=*");
        row("other service", "A PATH(/) TCPIPSERVICE(S)", "http://h/", "", "service S");
        row("HTTP takes https", "A PATH(/)", "https://h/", "A");
        row("HTTPS still matches", "A PATH(/*); B PATH(/a) SCHEME(HTTPS)", "http://h/a", "B", "exact");
        row("disabled still matches", "A PATH(/*); B PATH(/a) STATUS(DISABLED)", "http://h/a", "B", "exact");
        row("host before path", "A PATH(/a); B HOST(h) PATH(/*)", "http://h/a", "Ba", "host h");
        row("exact before query", "A PATH(/a*?q); B PATH(/a)", "http://h/a?q", "B", "exact");
        row("prefix before query", "A PATH(/*?q); B PATH(/a*)", "http://h/ab?q", "Bb", "longer");
        row("query before service", "A PATH(/) TCPIPSERVICE(WEB); B PATH(/?q)", "http://h/?q", "B",
            "query q");
        row("service before none", "A PATH(/); B PATH(/) TCPIPSERVICE(WEB)", "http://h/", "B", "service WEB");
        row("back to a shorter prefix", "A PATH(/a*?q); B PATH(/*)", "http://h/a", "Ba", "query q");
        row("back to any host", "A HOST(h) PATH(/x); B PATH(/a)", "http://h/a", "B", "is not /x");
        row("enabled twin", "A PATH(/) STATUS(DISABLED); B PATH(/)", "http://h/", "B", "enabled");
        row("twin by scheme", "A PATH(/) SCHEME(HTTPS); B PATH(/)", "http://h/", "B", "scheme");
    }

    void theMostSpecificMapWins()
    {
        QFETCH(QString, maps);
        QFETCH(QString, url);
        QFETCH(QString, winner);
        QFETCH(QString, whyALost);
        const Router router = routerOf(maps);
        const RouteMatch match = router.match(queryOf(url));
        QCOMPARE(match.map ? match.map->name + match.remainder : QString(), winner);
        const QList<Router::Verdict> verdicts = router.explain(queryOf(url));
        QCOMPARE(verdicts.first().won ? verdicts.first().map : QString(), winner.left(1));
        QVERIFY2(verdicts.last().reason.contains(whyALost), qPrintable(verdicts.last().reason));
    }

    void aTwinIsShadowed()
    {
        const Router router =
            routerOf("A PATH(/a*); B PATH(/%61*); C PATH(/ab*); D PATH(/ab*) SCHEME(HTTPS)");
        QCOMPARE(router.shadowed().size(), 1);
        QCOMPARE(router.shadowed().first().map->name + router.shadowed().first().by->name, "BA");
    }
};

EYECATCHER_TEST(DefinitionsTest)
#include "DefinitionsTest.moc"
