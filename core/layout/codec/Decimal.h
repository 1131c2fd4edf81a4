#pragma once

#include <QString>
#include <QVarLengthArray>

#include <optional>

namespace eyecatcher {

/// An exact decimal number: its digits times 10 to the power of `exponent`.
struct Decimal {
    bool negative = false;
    /// Each is 0 to 9, most significant first. The first is never 0, so zero has none.
    QVarLengthArray<char, 40> digits;
    int exponent = 0;

    /// Accepts "-12.50", "+5", " .5 " and "1e3". The result has no trailing zeros.
    static std::optional<Decimal> parse(QStringView text);

    void appendDigit(int digit)
    {
        if (digit != 0 || !digits.isEmpty())
            digits.append(static_cast<char>(digit));
    }
    bool isZero() const { return digits.isEmpty(); }
    /// The digit that stands for 10 to this power.
    int digitAt(int power) const
    {
        const qsizetype index = digits.size() - 1 - (power - exponent);
        return index >= 0 && index < digits.size() ? digits[index] : 0;
    }
    /// The number of digits before the point; 0 or less for a fraction.
    int magnitude() const { return int(digits.size()) + exponent; }

    /// Below, at or above 0 as this is less than, equal to or greater than `other`.
    int compare(const Decimal& other) const;
    /// The nearest double.
    double toDouble() const;
    /// Plain notation, with as many decimal places as `exponent` says.
    QString toString() const;
};

} // namespace eyecatcher
