package io.seamark.sst.retrieval;

import static io.seamark.common.geo.Earth.ZERO_CELSIUS;

import io.seamark.common.failure.BadInputException;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** A sum of terms, each a coefficient times a product of factors, such as {@code D*S}. The first guess is in Celsius. */
public final class Equation {
    public static final String CONSTANT = "constant";
    /** NOAA holds the first guess within this range. */
    private static final double WARMEST_GUESS = 28;

    private enum Factor {
        T11,
        T12,
        T4,
        D,
        D4,
        S,
        G
    }

    private final Map<String, Double> terms;
    private final boolean kelvinIn;
    private final boolean kelvinOut;
    private final double[] coefficients;
    private final Factor[][] factors;

    public Equation(Map<String, Double> terms, boolean kelvinIn, boolean kelvinOut) {
        this.terms = new LinkedHashMap<>(terms);
        this.kelvinIn = kelvinIn;
        this.kelvinOut = kelvinOut;
        coefficients = terms.values().stream().mapToDouble(Double::doubleValue).toArray();
        factors = terms.keySet().stream().map(Equation::factors).toArray(Factor[][]::new);
    }

    private static Factor[] factors(String term) {
        try {
            return term.equalsIgnoreCase(CONSTANT)
                    ? new Factor[0]
                    : Arrays.stream(term.split("\\*", -1))
                            .map(name -> Factor.valueOf(name.strip().toUpperCase(Locale.ROOT)))
                            .toArray(Factor[]::new);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "'" + term + "' is no term; expected constant, or a product of " + Arrays.toString(Factor.values())
                            + " such as D*S",
                    e);
        }
    }

    public Map<String, Double> terms() {
        return Collections.unmodifiableMap(terms);
    }

    /** NaN if the pixel lacks a factor. */
    public double kelvin(Pixel pixel) {
        double sum = kelvinOut ? 0 : ZERO_CELSIUS;
        for (int term = 0; term < coefficients.length; term++) {
            sum += coefficients[term] * term(term, pixel);
        }
        return sum;
    }

    /** The value of one term before its coefficient. */
    public double term(int term, Pixel pixel) {
        double zero = kelvinIn ? 0 : ZERO_CELSIUS;
        double product = 1;
        for (Factor factor : factors[term]) {
            product *= switch (factor) {
                case T11 -> pixel.t11() - zero;
                case T12 -> pixel.t11() - pixel.difference() - zero;
                case T4 -> pixel.t4() - zero;
                case D -> pixel.difference();
                case D4 -> pixel.t4() - pixel.t11() + pixel.difference();
                case S -> pixel.slant();
                case G -> Math.max(0, Math.min(WARMEST_GUESS, pixel.guess() - ZERO_CELSIUS));
            };
        }
        return product;
    }

    @Override
    public String toString() {
        return terms + (kelvinIn ? " K" : " C") + (kelvinOut ? " K" : " C");
    }
}
