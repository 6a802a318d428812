package io.seamark.common.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The attributes of a file or a variable, found whatever the letter case. */
public final class Attributes {
    private final List<StoredAttribute> attributes;

    Attributes(List<StoredAttribute> attributes) {
        this.attributes = attributes;
    }

    /** The first of these attributes that holds text. */
    public Optional<String> text(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> find(name).stream())
                .map(attribute -> attribute.text().strip())
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    /** None if the attribute is absent. A number written as text counts. */
    public double[] numbers(String name) {
        return find(name).map(StoredAttribute::numbers).orElse(new double[0]);
    }

    public double number(String name, double fallback) {
        double[] numbers = numbers(name);
        return numbers.length == 0 ? fallback : numbers[0];
    }

    public boolean has(String name) {
        return find(name).isPresent();
    }

    /** The words of a list such as {@code flag_meanings}. */
    public List<String> words(String... names) {
        return text(names).map(text -> List.of(text.split("[\\s,;]+", -1))).orElse(List.of());
    }

    boolean isInteger(String name) {
        return find(name).filter(attribute -> attribute.type().isInteger()).isPresent();
    }

    private Optional<StoredAttribute> find(String name) {
        return attributes.stream()
                .filter(attribute -> attribute.name().equalsIgnoreCase(name))
                .findFirst();
    }
}
