#include "core/layout/codec/Decimal.h"

#include <algorithm>

namespace eyecatcher {

std::optional<Decimal> Decimal::parse(QStringView text)
{
    constexpr int largestExponent = 9999;
    Decimal number;
    text = text.trimmed();
    number.negative = text.startsWith(u'-');
    if (number.negative || text.startsWith(u'+'))
        text = text.sliced(1);

    bool afterPoint = false;
    bool anyDigit = false;
    for (qsizetype index = 0; index < text.size(); ++index) {
        const char16_t character = text[index].unicode();
        if (character >= u'0' && character <= u'9') {
            number.appendDigit(character - u'0');
            number.exponent -= afterPoint ? 1 : 0;
            anyDigit = true;
        } else if (character == u'.' && !afterPoint) {
            afterPoint = true;
        } else {
            bool valid = false;
            const int power = text.sliced(index + 1).toInt(&valid);
            if ((character != u'e' && character != u'E') || !valid || power > largestExponent ||
                power < -largestExponent)
                return std::nullopt;
            number.exponent += power;
            break;
        }
    }
    if (!anyDigit)
        return std::nullopt;
    if (number.isZero())
        return Decimal{};
    for (; number.digits.back() == 0; ++number.exponent)
        number.digits.removeLast();
    return number;
}

int Decimal::compare(const Decimal& other) const
{
    const auto signOf = [](const Decimal& number) { return number.isZero() ? 0 : number.negative ? -1 : 1; };
    const int sign = signOf(*this);
    if (sign != signOf(other) || sign == 0)
        return sign - signOf(other);
    if (magnitude() != other.magnitude())
        return sign * (magnitude() - other.magnitude());
    for (int power = magnitude() - 1; power >= std::min(exponent, other.exponent); --power) {
        if (const int difference = digitAt(power) - other.digitAt(power))
            return sign * difference;
    }
    return 0;
}

double Decimal::toDouble() const
{
    // Up to here the digits and the power of ten are both exact, so one division rounds rightly.
    constexpr int exactDigits = 15;
    if (digits.size() > exactDigits || exponent > 0 || exponent < -exactDigits)
        return toString().toDouble();
    qint64 whole = 0;
    for (const char digit : digits)
        whole = whole * 10 + digit;
    qint64 divisor = 1;
    for (int place = exponent; place < 0; ++place)
        divisor *= 10;
    return double(negative ? -whole : whole) / double(divisor);
}

QString Decimal::toString() const
{
    const int whole = isZero() ? 1 : std::max(magnitude(), 1);
    const int places = std::max(-exponent, 0);
    const bool minus = negative && !isZero();
    QString text(int(minus) + whole + (places > 0 ? places + 1 : 0), Qt::Uninitialized);
    QChar* out = text.data();
    if (minus)
        *out++ = u'-';
    for (int power = whole - 1; power >= -places; --power) {
        if (power == -1)
            *out++ = u'.';
        *out++ = QChar(u'0' + digitAt(power));
    }
    return text;
}

} // namespace eyecatcher
