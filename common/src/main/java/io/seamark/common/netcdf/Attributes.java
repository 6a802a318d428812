package io.seamark.common.netcdf;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import ucar.nc2.Attribute;

/** The attributes of a file or a variable, found whatever the letter case. */
public final class Attributes {
    private final List<Attribute> attributes;

    Attributes(List<Attribute> attributes) {
        this.attributes = attributes;
    }

    /** The first of these attributes that holds text. */
    public Optional<String> text(String... names) {
        return Arrays.stream(names)
                .flatMap(name -> find(name).stream())
                .filter(attribute -> attribute.isString() && attribute.getLength() > 0)
                .map(attribute -> attribute.getStringValue().strip())
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    /** None if the attribute is absent. A number written as text counts. */
    public double[] numbers(String name) {
        return find(name).stream()
                .flatMap(attribute -> IntStream.range(0, attribute.getLength()).mapToObj(attribute::getNumericValue))
                .filter(Objects::nonNull)
                .mapToDouble(Number::doubleValue)
                .toArray();
    }

    public double number(String name, double fallback) {
        double[] numbers = numbers(name);
        return numbers.length == 0 ? fallback : numbers[0];
    }

    boolean isInteger(String name) {
        return find(name)
                .filter(attribute -> attribute.getDataType().isIntegral())
                .isPresent();
    }

    private Optional<Attribute> find(String name) {
        return attributes.stream()
                .filter(attribute -> attribute.getShortName().equalsIgnoreCase(name))
                .findFirst();
    }
}
