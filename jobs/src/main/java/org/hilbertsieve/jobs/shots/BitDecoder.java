package org.hilbertsieve.jobs.shots;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.hilbertsieve.core.UserException;
import org.hilbertsieve.core.state.BitOrder;
import org.hilbertsieve.core.state.Levels;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stored shot into a bitstring in the run's order. Every reader ends here, so that padding, picking, inverting
 * and mirroring exist once.
 */
public final class BitDecoder implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Pattern PREFIXED = Pattern.compile("0[xX]\\p{XDigit}+|0[bB][01]+");
    private static final Pattern WRAPPED = Pattern.compile("b?'.*'|=?\".*\"|\\|.*[>\u27e9]", Pattern.DOTALL);
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;]+");
    /** What Python prints around the entries of a list: quotes, {@code np.int64(1)}, {@code np.True_}. */
    private static final Pattern ENTRY_WRAPPING = Pattern.compile("np\\.(\\w++\\()?|(?<=e)_|[)'\"]");

    private static final Pattern REGISTERS = Pattern.compile("(?=.*[01]{2})[01]++(?: [01]++)++");
    private static final Pattern SPACED = Pattern.compile("[01]++(?:[ _][01]++)++|[01](?:, ?[01])++");
    private static final Pattern SPACED_DIGITS = Pattern.compile("\\d++(?:[ _]\\d++)++|\\d(?:, ?\\d)++");
    private static final Pattern DIGIT = Pattern.compile("\\d([.,]0*)?([eE][+-]?0+)?");
    private static final Pattern SIGNS = Pattern.compile("[+-]+");
    private static final Pattern ATOMS = Pattern.compile("[gre]+");
    private static final Pattern UNIT = Pattern.compile("[+-]?[01]([.,]0*)?([eE][+-]?0+)?");
    /** Q#'s results, which have the first qubit first. */
    private static final Pattern RESULTS = Pattern.compile("[\\[(]?\\s*['\"]?(Result\\.)?(Zero|One|Loss)\\b");

    private static final int MAX_NUMBER_LENGTH = 4096;
    private static final int SPREADSHEET_DIGITS = 15;

    private final ShotOptions options;
    private final int[] picked;
    private final int width;
    private final int stored;
    private final boolean integers;

    /** A width of 0 is not known yet. */
    public BitDecoder(ShotOptions options, int width) {
        this(options, width, storedWidth(options, width), options.integers());
    }

    private BitDecoder(ShotOptions options, int width, int stored, boolean integers) {
        this.options = options;
        this.picked = options.bits().stream().mapToInt(Integer::intValue).toArray();
        this.width = picked.length > 0 ? picked.length : width == 0 ? stored : width;
        this.stored = stored;
        // With more levels, 120 is as likely to be digits that lost a zero, so only the user can call it an integer.
        this.integers = integers
                && (options.levels().areQubits() || options.integers() || options.format() == ShotFormat.HISTOGRAM);
        if (width != 0 && this.width != width) {
            throw new UserException(
                    "--bits picks " + picked.length + " bits, but shots must have " + width + ". Pick one per qubit.");
        }
    }

    private static int storedWidth(ShotOptions options, int width) {
        Integer given = options.sourceBits();
        if (given != null && options.bits().isEmpty() && width != 0 && width != given) {
            throw new UserException("--source-bits is " + given + ", but shots must have " + width
                    + " bits. Say which of them to use with --bits.");
        }
        return given != null ? given : options.bits().isEmpty() ? width : 0;
    }

    public ShotOptions options() {
        return options;
    }

    public Levels levels() {
        return options.levels();
    }

    /** Whether text is plain bits of any number; or plain digits, if the model has more levels. */
    public boolean isPlain(String text) {
        return Bits.spells(text, levels());
    }

    /** As {@link #valueOf}, but a digit that the model's sites can hold is a number too. */
    public double entry(@Nullable Object element) {
        return !levels().areQubits()
                        && element instanceof String text
                        && DIGIT.matcher(text.strip()).matches()
                ? text.strip().charAt(0) - '0'
                : valueOf(element);
    }

    /** The bits of a decoded shot, or 0 if not known. */
    public int width() {
        return width;
    }

    /** The bits of a stored shot, or 0 if not known. */
    public int stored() {
        return stored;
    }

    /** The stored width, for a layout that cannot be read without it. */
    public int requireStored(String layout) {
        if (stored == 0) {
            throw new UserException(layout + " does not record how many bits a shot has. Give --source-bits.");
        }
        return stored;
    }

    public BitDecoder withOptions(ShotOptions changed) {
        return new BitDecoder(changed, width, stored, integers);
    }

    public BitDecoder withIntegers() {
        return new BitDecoder(options, width, stored, true);
    }

    /** Takes the stored width from a file, unless it is known already. */
    public BitDecoder withStored(int bits) {
        return stored != 0 ? this : new BitDecoder(options, width, bits, integers);
    }

    /** Takes an unknown stored width from the first shots: the commonest length, or the longest under padding. */
    public BitDecoder fitted(List<? extends @Nullable Object> sample) {
        if (stored != 0 || integers) {
            return this;
        }
        if (options.padLeft() && picked.length > 0) {
            // If every shot has lost a zero, the longest is too short, and the picks would shift.
            requireStored("A bitstring without its leading zeros");
        }
        Map<Integer, Long> lengths = sample.stream()
                .map(value -> spelling(value).bits())
                .filter(this::isPlain)
                .collect(Collectors.groupingBy(String::length, TreeMap::new, Collectors.counting()));
        return lengths.entrySet().stream()
                .max(options.padLeft() ? Map.Entry.comparingByKey() : Map.Entry.comparingByValue())
                .map(best -> withStored(best.getKey()))
                .orElse(this);
    }

    /** As {@link #fitted}, but text is read as decimal integers if most of it can be nothing else. */
    public BitDecoder fittedToText(List<? extends @Nullable Object> sample) {
        List<String> texts = sample.stream()
                .filter(String.class::isInstance)
                .map(String::valueOf)
                .toList();
        boolean decimal = levels().areQubits()
                && !options.spins()
                && !options.padLeft()
                && texts.stream().allMatch(text -> Bits.isDigits(text) && (text.length() == 1 || text.charAt(0) != '0'))
                && 2
                                * texts.stream()
                                        .filter(text -> !Bits.isBinary(text) && text.length() != stored)
                                        .count()
                        > texts.size();
        return decimal ? withIntegers() : fitted(sample);
    }

    /** Says so if the first values suggest another reading than the one that they get. */
    public Optional<String> warning(String file, List<? extends @Nullable Object> sample) {
        List<String> texts = sample.stream()
                .filter(String.class::isInstance)
                .map(String::valueOf)
                .map(BitDecoder::unwrap)
                .toList();
        if (options.padLeft() && looksRounded(texts)) {
            return Optional.of(file + " has only zeros after the first " + SPREADSHEET_DIGITS
                    + " digits of its first shots. If a spreadsheet has"
                    + " rounded them, those bits are lost: export the column again as text.");
        }
        if (options.format() == null
                && options.bitOrder() != BitOrder.Q0_LAST
                && !texts.isEmpty()
                && texts.stream().allMatch(REGISTERS.asMatchPredicate())) {
            return Optional.of(file
                    + " has spaces in its bitstrings, as between Qiskit's registers, and was read with qubit 0 leftmost."
                    + " For Qiskit's order pass --bit-order q0-last; naming the --input-format confirms the reading.");
        }
        return integerWarning(file, sample);
    }

    private static boolean looksRounded(List<String> texts) {
        List<String> longer = texts.stream()
                .filter(text -> text.length() > SPREADSHEET_DIGITS)
                .toList();
        return !longer.isEmpty()
                && longer.stream().allMatch(text -> text.startsWith("1") && text.indexOf('1', SPREADSHEET_DIGITS) < 0);
    }

    /** Integers may be something else, such as what pandas makes of 0101. */
    private Optional<String> integerWarning(String file, List<? extends @Nullable Object> sample) {
        if (options.integers() || options.padLeft() || !levels().areQubits()) {
            return Optional.empty();
        }
        List<String> numbers = sample.stream()
                .filter(Number.class::isInstance)
                .map(String::valueOf)
                .toList();
        if (numbers.stream().allMatch(Bits::isBinary) && numbers.stream().anyMatch(number -> number.length() > 1)) {
            return Optional.of(file + " was read as integers, so 10 is ten, but its first values have only the digits 0"
                    + " and 1. If these digits are the bits, pass --pad-left; --integers confirms the reading.");
        }
        return integers
                ? Optional.of(file + " was read as decimal integers, whose binary digits follow --bit-order "
                        + options.bitOrder() + "; --integers confirms that.")
                : Optional.empty();
    }

    /** Decodes text, an integer or a list of bits, written in the given order. */
    public Decoded decode(@Nullable Object value, BitOrder order) {
        if (value instanceof String text && !integers && !options.spins() && isPlain(text)) {
            return finish(options.padLeft() ? Bits.padLeft(text, requireStored("A padded bitstring")) : text, order);
        }
        if (value instanceof Number number && !options.spins()) {
            return number(number, order);
        }
        if (value instanceof String raw) {
            String text = unwrap(raw);
            if (isPrefixed(text) && levels().areQubits()) {
                int radix = Character.toLowerCase(text.charAt(1)) == 'x' ? 16 : 2;
                return integer(text, text.substring(2), radix, BitOrder.Q0_LAST);
            }
            if (isAtoms(text)) {
                Decoded atoms = spelling(withoutUnreadGaps(text));
                return atoms.isValid() ? finish(atoms.bits(), BitOrder.Q0_FIRST) : atoms;
            }
            if (integers) {
                String digits = Bits.isDigits(text) ? text : Bits.exactDigits(text);
                return digits != null
                        ? integer(text, digits, 10, order)
                        : Decoded.invalid(UserException.quote(text) + " is not an integer of 0 or more");
            }
        }
        Decoded spelt = spelling(value);
        if (!spelt.isValid()) {
            return spelt;
        }
        String bits = spelt.bits();
        boolean pad = options.padLeft() && value instanceof String && isPlain(bits);
        return finish(
                pad ? Bits.padLeft(bits, requireStored("A padded bitstring")) : bits,
                isResults(value) ? BitOrder.Q0_FIRST : order);
    }

    /** An empty site spoils a shot only if it is read. */
    private String withoutUnreadGaps(String atoms) {
        boolean spoilt = picked.length == 0 || Arrays.stream(picked).anyMatch(site -> atoms.startsWith("e", site));
        return spoilt ? atoms : atoms.replace('e', 'g');
    }

    public static boolean isPrefixed(String text) {
        return text.length() > 2
                && text.charAt(1) > '9'
                && PREFIXED.matcher(text).matches();
    }

    /** Braket's letters for empty, Rydberg and ground, site 0 first. */
    public static boolean isAtoms(String text) {
        return ATOMS.matcher(text).matches();
    }

    /** Whether a value is one of Q#'s results, or a list of them. */
    public static boolean isResults(@Nullable Object value) {
        Object first = value instanceof List<?> list && !list.isEmpty() ? list.get(0) : value;
        return first instanceof String text
                && text.length() > 2
                && !Character.isDigit(text.charAt(0))
                && RESULTS.matcher(text).lookingAt();
    }

    public static Decoded unloaded(int site) {
        return Decoded.invalid("an atom was not loaded at site " + site);
    }

    /** Whether text is bits in another spelling than plain 0 and 1. */
    public static boolean isEncoded(String text) {
        return isPrefixed(text)
                || isAtoms(text)
                || isList(text)
                || SPACED.matcher(text).matches();
    }

    private static boolean isList(String text) {
        return (text.startsWith("[") && text.endsWith("]")) || (text.startsWith("(") && text.endsWith(")"));
    }

    /** The order that the spelling of all these values fixes, if it does. */
    public static @Nullable BitOrder ownOrder(List<? extends @Nullable Object> values) {
        if (values.isEmpty()) {
            return null;
        }
        if (values.stream().allMatch(value -> value instanceof String text && isPrefixed(unwrap(text)))) {
            return BitOrder.Q0_LAST;
        }
        return values.stream().allMatch(value -> isResults(value) || (value instanceof String text && isAtoms(text)))
                ? BitOrder.Q0_FIRST
                : null;
    }

    /** The bits of text or a list from left to right, or a fault. Text of no known shape comes back as it is. */
    public Decoded spelling(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return elements(list);
        }
        if (value instanceof Boolean || (value instanceof Number && options.spins())) {
            return elements(List.of(value));
        }
        if (!(value instanceof String raw)) {
            return Decoded.invalid(value == null ? Bits.whyInvalid(null, width) : quote(value) + " is no bitstring");
        }
        String text = unwrap(raw);
        if (isList(text)) {
            String inner = text.substring(1, text.length() - 1).strip();
            String bare = StringUtils.containsAny(inner, "'\"n")
                    ? ENTRY_WRAPPING.matcher(inner).replaceAll("")
                    : inner;
            return elements(Arrays.asList(SEPARATORS.split(bare)));
        }
        if (isResults(text)) {
            return elements(Arrays.asList(SEPARATORS.split(text)));
        }
        if (options.spins()) {
            return elements(Arrays.asList(SIGNS.matcher(text).matches() ? text.split("") : SEPARATORS.split(text)));
        }
        if ((levels().areQubits() ? SPACED : SPACED_DIGITS).matcher(text).matches()) {
            return Decoded.of(StringUtils.replaceChars(text, " _,", ""));
        }
        if (isAtoms(text)) {
            return text.indexOf('e') >= 0
                    ? unloaded(text.indexOf('e'))
                    : Decoded.of(text.replace('g', '0').replace('r', '1'));
        }
        return Decoded.of(text);
    }

    /** Whether a value's spelling is as long as a stored shot. */
    public boolean hasStoredWidth(@Nullable Object value) {
        Decoded spelt = spelling(value);
        return spelt.isValid() && spelt.bits().length() == stored;
    }

    /** Checks stored bits, and then picks, inverts and spells them as the options say. */
    public Decoded finish(String bits, BitOrder order) {
        if (!isPlain(bits) || (stored != 0 && bits.length() != stored)) {
            return Decoded.invalid(Bits.whyInvalid(bits, stored, levels()));
        }
        if (picked.length == 0 && !options.invert()) {
            return Decoded.of(order == options.bitOrder() ? bits : Bits.reverse(bits));
        }
        int count = picked.length == 0 ? bits.length() : picked.length;
        char[] out = new char[count];
        for (int qubit = 0; qubit < count; qubit++) {
            int bit = picked.length == 0 ? qubit : picked[qubit];
            if (bit >= bits.length()) {
                throw new UserException("--bits names bit " + bit + ", but a shot has only the bits 0 to "
                        + (bits.length() - 1) + ". Pick among those.");
            }
            char c = bits.charAt(order == BitOrder.Q0_FIRST ? bit : bits.length() - 1 - bit);
            out[options.bitOrder() == BitOrder.Q0_FIRST ? qubit : count - 1 - qubit] =
                    options.invert() ? (char) (c ^ 1) : c;
        }
        return Decoded.of(new String(out));
    }

    /** Takes off spaces, quotes, a ket's brackets, and what keeps a spreadsheet from dropping zeros. */
    public static String unwrap(String raw) {
        String text = raw.replace('\u00a0', ' ').strip();
        if (WRAPPED.matcher(text).matches()) {
            int start = text.charAt(0) == 'b' || text.charAt(0) == '=' ? 2 : 1;
            return text.substring(start, text.length() - 1).strip();
        }
        return text.startsWith("'") ? text.substring(1) : text;
    }

    private Decoded number(Number number, BitOrder order) {
        if (number instanceof Double || number instanceof Float) {
            double real = number.doubleValue();
            if (real != Math.rint(real) || Math.abs(real) >= (number instanceof Float ? 0x1p24 : 0x1p53)) {
                return Decoded.invalid(
                        number + " is a floating-point number that holds no exact integer (store bits as text)");
            }
            return number((long) real, order);
        }
        String digits = number instanceof BigDecimal decimal
                ? decimal.stripTrailingZeros().toPlainString()
                : number.toString();
        if (!Bits.isDigits(digits)) {
            return Decoded.invalid(digits + " is not an integer of 0 or more");
        }
        return (options.padLeft() || !levels().areQubits()) && !integers
                ? decode(digits, order)
                : integer(digits, digits, 10, order);
    }

    private Decoded integer(String shown, String digits, int radix, BitOrder order) {
        // Where bit 0 is the lowest, picking needs no width: the bits above the highest one are zeros.
        boolean open = stored == 0 && picked.length > 0 && order == BitOrder.Q0_LAST;
        int size = open ? Arrays.stream(picked).max().orElseThrow() + 1 : requireStored("An integer");
        if (digits.length() <= size + MAX_NUMBER_LENGTH) {
            String bits = digits.length() < 16
                    ? Long.toString(Long.parseLong(digits, radix), levels().count())
                    : new BigInteger(digits, radix).toString(levels().count());
            if (open || bits.length() <= size) {
                return finish(Bits.padLeft(bits, size), order);
            }
        }
        return Decoded.invalid("the integer " + UserException.quote(shown) + " needs more than " + size + " bits"
                + (Bits.isBinary(shown) ? " (if its digits are the bits, pass --pad-left)" : ""));
    }

    private Decoded elements(List<?> list) {
        Decoded bits = entries(list);
        if (stored != 0 && list.size() != stored && bits.isValid()) {
            return Decoded.invalid("the shot has " + list.size() + " bits, not " + stored
                    + (list.size() > stored && picked.length == 0 ? " (to use some of them, pass --bits)" : ""));
        }
        return bits;
    }

    /** The bits of a list of any length, or a fault. */
    public Decoded entries(List<?> list) {
        char[] bits = new char[list.size()];
        int at = 0;
        for (Object element : list) {
            double value = entry(element);
            if (!levels().areQubits()) {
                if (!(value >= 0 && value < levels().count() && value == Math.rint(value))) {
                    return Decoded.invalid(
                            "entry " + at + " is " + quote(element) + ", which is not " + levels().symbol());
                }
                bits[at++] = (char) ('0' + (int) value);
            } else if (value == 1) {
                bits[at++] = options.spins() ? '0' : '1';
            } else if (value == (options.spins() ? -1 : 0)) {
                bits[at++] = options.spins() ? '1' : '0';
            } else if (options.spins()) {
                return Decoded.invalid("entry " + at + " is " + quote(element) + ", and --spins takes only +1 and -1");
            } else {
                return Decoded.invalid("entry " + at + " is " + quote(element) + ", which is not 0 or 1"
                        + (value == -1 ? " (for values of +1 and -1 pass --spins)" : ""));
            }
        }
        return Decoded.of(new String(bits));
    }

    /** The number that one entry of a shot stands for, or NaN. */
    public static double valueOf(@Nullable Object element) {
        if (element instanceof Number number) {
            return number.doubleValue();
        }
        if (element instanceof Boolean bit) {
            return bit ? 1 : 0;
        }
        if (!(element instanceof String text)) {
            return Double.NaN;
        }
        return switch (text.length() == 1 ? text : text.strip().toLowerCase(Locale.ROOT)) {
            case "0", "false", "zero", "result.zero", "0.000000000000000000e+00" -> 0;
            case "1", "true", "one", "result.one", "+", "1.000000000000000000e+00" -> 1;
            case "-", "-1" -> -1;
            default -> UNIT.matcher(text.strip()).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        };
    }

    private static String quote(@Nullable Object value) {
        return value == null ? "null" : UserException.quote(Objects.toString(value));
    }
}
