// The functions of libcob that the worker replaces, where a mainframe does otherwise. The dynamic linker
// finds these first, for the modules and for libcob itself.

#include "core/programs/cobol/worker/Runtime.h"

#include <random>
#include <string>

namespace eyecatcher::cobol::worker {
namespace {

/// The start of libcob's cob_field, whose attributes start with its type.
struct CobField {
    std::size_t size;
    unsigned char* data;
    const unsigned short* type;
};
constexpr unsigned short zonedType = 0x10;
constexpr unsigned short packedType = 0x12;

/// libcob's cob_decimal: a GMP integer, which has no limbs when it is zero, and a scale.
struct CobDecimal {
    int allocated;
    int limbs;
    void* digits;
    int scale;
};

template <typename Function>
Function* replaced(Function& /*ours*/, const char* name)
{
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

[[noreturn]] void failCheck(const std::string& message)
{
    auto& text = runtime().exchange->text;
    text[message.copy(text.data(), text.size() - 1)] = '\0';
    fail(wire::Event::Check);
}

[[noreturn]] void failRange(const std::string& message)
{
    failCheck(message + "; the card CBL NOSSRANGE turns this check off");
}

/// libcob reads a zoned number by taking its sign off and putting one back, which makes 123 into 12C.
class SignKeeper {
public:
    explicit SignKeeper(const CobField* field)
        : m_bytes(field->data, field->data && *field->type == zonedType ? field->size : 0),
          m_first(m_bytes.empty() ? 0 : m_bytes.front()),
          m_last(m_bytes.empty() ? 0 : m_bytes.back())
    {
    }
    ~SignKeeper()
    {
        // A literal is read-only.
        if (!m_bytes.empty() && (m_bytes.front() != m_first || m_bytes.back() != m_last)) {
            m_bytes.front() = m_first;
            m_bytes.back() = m_last;
        }
    }
    SignKeeper(const SignKeeper&) = delete;
    SignKeeper& operator=(const SignKeeper&) = delete;

private:
    std::span<unsigned char> m_bytes;
    unsigned char m_first;
    unsigned char m_last;
};

/// The processor takes any sign from A to F whatever the picture says, but libcob would read B as plus.
bool isPackedNumber(std::span<const unsigned char> bytes)
{
    for (const unsigned char byte : bytes.first(bytes.size() - 1)) {
        if (byte > 0x99 || (byte & 15) > 9)
            return false;
    }
    const int sign = bytes.back() & 15;
    return bytes.back() < 0xA0 && sign >= 0xA && sign != 0xB;
}

} // namespace

// NOLINTBEGIN(readability-identifier-naming): the names are libcob's.
extern "C" {

/// A mainframe moves any zoned bytes without a look, but not packed ones.
void cob_check_numeric(const CobField* field, const char* name)
{
    static const auto isNumeric = libcob<int(const CobField*)>("cob_is_numeric");
    const bool packed = *field->type == packedType;
    const std::span bytes(field->data, field->size);
    if (packed ? isPackedNumber(bytes) : (runtime().traits & wire::arithmetic) == 0 || isNumeric(field) != 0)
        return;
    std::string hex;
    for (const unsigned char byte : bytes)
        hex += {"0123456789ABCDEF"[byte >> 4], "0123456789ABCDEF"[byte & 15]};
    failCheck("data exception (S0C7): " + std::string(name) + " holds X'" + hex + "', which is not a " +
              (packed ? "packed" : "zoned") + " number");
}

/// OCCURS 1 and PIC X are how programs declare storage of any length, so neither is checked.
void cob_check_subscript(int subscript, int most, const char* name, int variable)
{
    if (runtime().exchange->checksRanges &&
        (subscript < 1 || (subscript > most && most > 1 && variable == 0))) {
        failRange("the subscript of " + std::string(name) + " is " + std::to_string(subscript) +
                  ", outside 1 to " + std::to_string(most));
    }
}

void cob_check_ref_mod_detailed(const char* name, int /*abend*/, int /*zeroAllowed*/, int size, int start,
                                int length)
{
    const bool outside = start < 1 || (size > 1 && std::int64_t(start) + length - 1 > size);
    if (length < 0 || (outside && runtime().exchange->checksRanges)) {
        const std::string message = std::string(name) + '(' + std::to_string(start) + ':' +
                                    std::to_string(length) + ") is outside its " + std::to_string(size) +
                                    " bytes";
        if (length < 0)
            failCheck(message);
        failRange(message);
    }
}

void cob_check_odo(int /*count*/, int /*least*/, int /*most*/, const char* /*name*/, const char* /*counter*/)
{
}

void cob_move(CobField* from, CobField* to)
{
    static const auto move = replaced(cob_move, "cob_move");
    const bool overlaps = from->data < to->data + to->size && to->data < from->data + from->size;
    const CobField nothing{};
    const SignKeeper keeper(overlaps ? &nothing : from);
    move(from, to);
}

void cob_decimal_set_field(CobDecimal* decimal, CobField* field)
{
    static const auto set = replaced(cob_decimal_set_field, "cob_decimal_set_field");
    const SignKeeper keeper(field);
    set(decimal, field);
}

int cob_get_int(CobField* field)
{
    static const auto get = replaced(cob_get_int, "cob_get_int");
    const SignKeeper keeper(field);
    return get(field);
}

long long cob_get_llint(CobField* field)
{
    static const auto get = replaced(cob_get_llint, "cob_get_llint");
    const SignKeeper keeper(field);
    return get(field);
}

int cob_cmp(CobField* left, CobField* right)
{
    static const auto compare = replaced(cob_cmp, "cob_cmp");
    const SignKeeper keepsLeft(left);
    const SignKeeper keepsRight(right);
    return compare(left, right);
}

void cob_decimal_div(CobDecimal* dividend, CobDecimal* divisor)
{
    static const auto divide = replaced(cob_decimal_div, "cob_decimal_div");
    if (divisor->limbs == 0 && (runtime().traits & wire::handlesSize) == 0)
        failCheck("decimal-divide exception (S0CB): division by zero, with no ON SIZE ERROR");
    divide(dividend, divisor);
}

void cob_decimal_pow(CobDecimal* base, CobDecimal* exponent)
{
    static const auto raise = replaced(cob_decimal_pow, "cob_decimal_pow");
    runtime().raisedToPower = true;
    raise(base, exponent);
}

/// Cuts an intermediate result as IBM's compiler does. GnuCOBOL 3.1 also drops digits from one that has too
/// few decimals, and allows a power too few.
void cob_decimal_align(CobDecimal* decimal, int scale)
{
    static const auto align = replaced(cob_decimal_align, "cob_decimal_align");
    if (decimal->scale > scale && !runtime().raisedToPower)
        align(decimal, scale);
}

// FUNCTION RANDOM uses these two. Its state belongs to the LINK, and not to the process.
void srand(unsigned seed) noexcept
{
    runtime().exchange->random = std::uint32_t(std::mt19937(seed)());
}

int rand() noexcept
{
    std::uint32_t& state = runtime().exchange->random;
    return int(std::mt19937(state++)() >> 1);
}

} // extern "C"
// NOLINTEND(readability-identifier-naming)

} // namespace eyecatcher::cobol::worker
