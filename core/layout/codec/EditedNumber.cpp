#include "core/layout/codec/EditedNumber.h"

#include "core/layout/codec/Characters.h"
#include "core/layout/codec/Numbers.h"
#include "core/text/CodePage.h"
#include "core/text/Escape.h"

#include <algorithm>
#include <cmath>

namespace eyecatcher {
namespace {

using cobol::EditedPicture;

constexpr int largestEditedExponent = 99;

char16_t* unitsOf(QString& text)
{
    return reinterpret_cast<char16_t*>(text.data());
}

bool isAllBlanks(QStringView text)
{
    return std::ranges::all_of(text, [](QChar character) { return character == u' '; });
}

/// The number for which the picture gives exactly these characters, if there is one.
std::optional<Decimal> numberShownBy(const EditedPicture& picture, QStringView characters)
{
    if (characters.size() != picture.size())
        return {};
    QString again(picture.size(), u' ');
    if (picture.kind() == EditedPicture::Kind::Float) {
        const std::optional<long double> number = picture.deEditFloat(characters);
        picture.editFloat(number.value_or(0), unitsOf(again));
        if (!number || again != characters)
            return {};
        // These are the picture's own digits, with a point where it has V.
        const qsizetype mark = again.indexOf(u'E');
        const int exponent = again.mid(mark + 1).toInt() - picture.scale();
        return Decimal::parse(again.left(mark).remove(u'.').remove(u',') + u'e' + QString::number(exponent));
    }
    const std::optional<Wide> units = picture.deEdit(characters);
    if (!units)
        return {};
    picture.edit(absolute(*units), *units < 0, unitsOf(again));
    if (again != characters)
        return {};
    Decimal number{.negative = *units < 0, .exponent = -picture.scale()};
    for (int power = picture.digits() - 1; power >= 0; --power)
        number.appendDigit(int(lowDigits(highDigits(absolute(*units), power), 1)));
    return number;
}

QString editedFloat(const Field& field, const EditedPicture& picture, QStringView text)
{
    const std::optional<Decimal> number = Decimal::parse(text);
    const int exponent = number ? number->magnitude() - (picture.digits() - picture.scale()) : 0;
    if (!number || number->digits.size() > picture.digits() || std::abs(exponent) > largestEditedExponent) {
        throw ValueError(u"%1 does not fit %2, which holds %3 digits and an exponent of two"_s.arg(
            printable(text.trimmed()), field.name, QString::number(picture.digits())));
    }
    // A double has too few digits for the longest mantissa.
    long double value = 0;
    for (const char digit : number->digits)
        value = value * 10 + digit;
    value *= std::pow(10.0L, number->exponent);
    QString characters(picture.size(), u' ');
    picture.editFloat(number->negative ? -value : value, unitsOf(characters));
    return characters;
}

QByteArray bytesOfCharacters(const Field& field, QStringView characters, const CodePage& codePage)
{
    return fitted(field, characterBytes(field, characters, codePage), codePage, field.justified);
}

} // namespace

QString pictureClauses(const Field& field)
{
    return field.picture + (field.blankWhenZero ? " BLANK WHEN ZERO" : "");
}

std::optional<EditedPicture> numberPictureOf(const Field& field)
{
    if (!field.editsNumber)
        return {};
    try {
        EditedPicture picture(field.picture.section(u' ', 0, 0),
                              {field.decimalComma, field.blankWhenZero, field.currency}, {});
        const int width = field.type == FieldType::National ? 2 : 1;
        if (picture.kind() == EditedPicture::Kind::Text || picture.digits() == 0 ||
            picture.size() * width != field.length || field.currency.isEmpty())
            return {};
        return picture;
    } catch (const InputError&) {
        return {};
    }
}

QString editedText(const Field& field, const EditedPicture& picture, QStringView number)
{
    if (picture.kind() == EditedPicture::Kind::Float)
        return editedFloat(field, picture, number);
    const Field zoned{.name = field.name,
                      .type = FieldType::Zoned,
                      .length = picture.digits(),
                      .digits = picture.digits(),
                      .scale = picture.scale(),
                      .sign = picture.isSigned() ? Sign::Trailing : Sign::None};
    const CodePage& host = CodePage::ebcdic037();
    const Decimal stored = readNumber(zoned, encodeNumber(zoned, number, host), host).number;
    Wide units = 0;
    for (const char digit : stored.digits)
        units = units * 10 + digit;
    QString characters(picture.size(), u' ');
    picture.edit(units, stored.negative, unitsOf(characters));
    return characters;
}

QByteArray encodeEdited(const Field& field, QStringView text, const CodePage& codePage)
{
    const std::optional<EditedPicture> picture = numberPictureOf(field);
    if (!picture)
        return bytesOfCharacters(field, text, codePage);
    const auto placedAt = [&](qsizetype blanks) {
        return QString(QString(blanks, u' ') + text.toString()).leftJustified(picture->size());
    };
    // A response has lost its trailing blanks, and must mean the same when it is sent back.
    if (numberShownBy(*picture, placedAt(0)))
        return bytesOfCharacters(field, text, codePage);
    if (isAllBlanks(text))
        return bytesOfCharacters(field, {}, codePage);
    const bool isNumber = Decimal::parse(text).has_value();
    // Under DECIMAL-POINT IS COMMA, 12.000 is twelve thousand.
    const bool mayBeEdited = !isNumber || text.contains(u'.');
    for (qsizetype blanks = 1; mayBeEdited && blanks + text.size() <= picture->size(); ++blanks) {
        if (numberShownBy(*picture, placedAt(blanks)))
            return bytesOfCharacters(field, placedAt(blanks), codePage);
    }
    if (isNumber)
        return bytesOfCharacters(field, editedText(field, *picture, text), codePage);
    throw ValueError(u"%1 needs a number, or text as its picture %2 edits one, and \"%3\" is neither"_s.arg(
        field.name, pictureClauses(field), printable(text)));
}

QByteArray encodeFromNumber(const Field& field, QStringView number, const CodePage& codePage)
{
    const std::optional<EditedPicture> picture = numberPictureOf(field);
    return picture ? bytesOfCharacters(field, editedText(field, *picture, number), codePage)
                   : encodeField(field, number, codePage);
}

QByteArray encodeSought(const Field& field, QStringView typed, const CodePage& codePage,
                        QByteArrayView current)
{
    try {
        return encodeTyped(field, typed, codePage, current);
    } catch (const ValueError&) {
        if (!field.editsNumber)
            throw;
    }
    Field text = field;
    text.editsNumber = false;
    return encodeTyped(text, typed, codePage, current);
}

Reading readDeEdited(const Field& field, QByteArrayView bytes, const CodePage& codePage)
{
    Reading reading = readField(field, bytes, codePage);
    const std::optional<EditedPicture> picture = numberPictureOf(field);
    if (!picture || !reading.isValid())
        return reading;
    // The reading has lost trailing nulls as well as blanks, and only blanks are edited text.
    bytes.truncate(field.length);
    const QString characters = reading.value.leftJustified(picture->size());
    const bool isText = field.type == FieldType::National ? bytes.back() != 0 : !bytes.contains('\0');
    const Decimal zero{.exponent = picture->kind() == EditedPicture::Kind::Float ? 0 : -picture->scale()};
    const std::optional<Decimal> number =
        isAllBlanks(characters) ? zero : numberShownBy(*picture, characters);
    if (isText && number)
        return {number->toString()};
    return {"X'" + toHex(bytes) + u'\'',
            "it is no number as the picture " + pictureClauses(field) + " edits one", 0};
}

} // namespace eyecatcher
