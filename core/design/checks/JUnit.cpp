#include "core/design/checks/TestRun.h"

#include "core/text/Escape.h"

#include <QXmlStreamWriter>

namespace eyecatcher {
namespace {

/// XML has no way to hold controls, U+FFFE or U+FFFF.
QString xmlText(const QString& text)
{
    return printable(text, 4000).replace(QChar(0xFFFE), QChar(0xFFFD)).replace(QChar(0xFFFF), QChar(0xFFFD));
}

void writeTotals(QXmlStreamWriter& xml, const QString& name, const QList<TestResult>& results)
{
    qint64 microseconds = 0;
    int failures = 0;
    int errors = 0;
    for (const TestResult& result : results) {
        microseconds += result.trace ? result.trace->microseconds : 0;
        if (!result.passed())
            ++(result.trace ? failures : errors);
    }
    xml.writeAttribute("name", xmlText(name));
    xml.writeAttribute("tests", QString::number(results.size()));
    xml.writeAttribute("failures", QString::number(failures));
    xml.writeAttribute("errors", QString::number(errors));
    xml.writeAttribute("time", QString::number(double(microseconds) / 1e6, 'f', 3));
}

void writeCase(QXmlStreamWriter& xml, const TestResult& result)
{
    xml.writeStartElement("testcase");
    xml.writeAttribute("name", xmlText(result.name));
    xml.writeAttribute("classname", xmlText(result.file));
    xml.writeAttribute("file", xmlText(result.file));
    xml.writeAttribute("line", QString::number(result.line));
    xml.writeAttribute("time",
                       QString::number(result.trace ? double(result.trace->microseconds) / 1e6 : 0, 'f', 3));
    if (const QList<Problem> failures = result.failures(); !failures.isEmpty()) {
        xml.writeStartElement(result.trace ? "failure" : "error");
        xml.writeAttribute("message", xmlText(failures.first().cause));
        for (const Problem& failure : failures)
            xml.writeCharacters(xmlText(failure.toString()) + '\n');
        xml.writeEndElement();
    }
    xml.writeEndElement();
}

} // namespace

QByteArray toJUnit(const QList<TestResult>& results)
{
    QMap<QString, QList<TestResult>> byFile;
    for (const TestResult& result : results)
        byFile[result.file] << result;
    QByteArray bytes;
    QXmlStreamWriter xml(&bytes);
    xml.setAutoFormatting(true);
    xml.writeStartDocument();
    xml.writeStartElement("testsuites");
    writeTotals(xml, u"eyecatcher"_s, results);
    for (const QList<TestResult>& suite : std::as_const(byFile)) {
        xml.writeStartElement("testsuite");
        writeTotals(xml, suite.first().file, suite);
        for (const TestResult& result : suite)
            writeCase(xml, result);
        xml.writeEndElement();
    }
    xml.writeEndDocument();
    return bytes;
}

} // namespace eyecatcher
