package io.seamark.ingest.format.foreign;

import static java.util.Objects.requireNonNull;

import io.seamark.common.failure.BadInputException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The metadata that GDAL keeps in a TIFF, of the whole file and of each band. Names are in lower case. */
final class GdalItems {
    private static final int WHOLE_FILE = -1;

    private final Map<Integer, Map<String, String>> items = new HashMap<>();

    GdalItems(String xml) throws IOException {
        if (xml.isBlank()) {
            return;
        }
        try {
            DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
            parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            NodeList found = parsers.newDocumentBuilder()
                    .parse(new InputSource(new StringReader(xml)))
                    .getElementsByTagName("Item");
            for (int i = 0; i < found.getLength(); i++) {
                Element item = (Element) found.item(i);
                String name =
                        item.hasAttribute("role") ? "role " + item.getAttribute("role") : item.getAttribute("name");
                items.computeIfAbsent(
                                item.hasAttribute("sample")
                                        ? Integer.parseInt(item.getAttribute("sample"))
                                        : WHOLE_FILE,
                                band -> new TreeMap<>())
                        .put(
                                name.toLowerCase(Locale.ROOT),
                                item.getTextContent().strip());
            }
        } catch (ParserConfigurationException | SAXException e) {
            throw new BadInputException("its GDAL metadata is damaged", e);
        }
    }

    Map<String, String> ofFile() {
        return items.getOrDefault(WHOLE_FILE, Map.of());
    }

    /** The first of these that the band has, or else the file. */
    Optional<String> of(int band, String... names) {
        return Stream.of(items.getOrDefault(band, Map.of()), ofFile())
                .flatMap(
                        own -> Arrays.stream(names).filter(own::containsKey).map(name -> requireNonNull(own.get(name))))
                .filter(text -> !text.isEmpty())
                .findFirst();
    }
}
