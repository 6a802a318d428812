package io.seamark.common.text;

import io.seamark.common.failure.BadInputException;
import io.seamark.common.failure.Causes;
import io.seamark.common.failure.Limits;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/** YAML as a syntax tree. No object is built from a tag and no alias is expanded, so a small file stays small. */
public final class YamlTree {
    private static final int MOST_ALIASES = 50;
    private static final int DEEPEST = 50;
    /** What a word processor makes of a value in quotes. */
    private static final Pattern CURLY_QUOTES = Pattern.compile(
            "(?m)(?<=: |- |, |\\[)[\u201C\u201E\u2018]([^'\u201C\u201D\u2018\u2019\n]{0,500})[\u201D\u201C\u2019](?= *(?:$|[#,\\]}]))");

    private YamlTree() {}

    /** Empty if the text holds only comments. */
    public static Optional<Node> compose(String source, String text) {
        LoaderOptions limits = new LoaderOptions();
        limits.setCodePointLimit((int) Limits.YAML_BYTES);
        limits.setMaxAliasesForCollections(MOST_ALIASES);
        limits.setNestingDepthLimit(DEEPEST);
        // Text copied from a web page is indented with spaces that do not break.
        String plain = CURLY_QUOTES
                .matcher(text.replace('\u00A0', ' ').replace("\u200B", ""))
                .replaceAll("'$1'");
        List<Node> documents = new ArrayList<>();
        try {
            new Yaml(limits).composeAll(new StringReader(plain)).forEach(documents::add);
        } catch (MarkedYAMLException e) {
            throw invalid(source + line(e.getProblemMark()), problem(e), e);
        } catch (ReaderException e) {
            throw invalid(source, "it holds the control character " + Character.toString(e.getCodePoint()), e);
        } catch (YAMLException e) {
            throw invalid(source, Causes.describe(e), e);
        } catch (IllegalArgumentException e) {
            throw invalid(source, "a backslash in double quotes starts no character; use single quotes", e);
        }
        documents.removeIf(document -> document.getTag().equals(Tag.NULL));
        if (documents.size() > 1) {
            throw new BadInputException(source + line(documents.get(1).getStartMark())
                    + ": a second document follows '---'; remove that line");
        }
        return documents.stream().findFirst();
    }

    private static String problem(MarkedYAMLException failure) {
        String problem = failure.getProblem();
        if (problem.contains("(TAB)")) {
            return "a tab is used where YAML takes only spaces";
        }
        String context =
                failure.getContext() == null ? "" : " " + failure.getContext() + line(failure.getContextMark());
        return problem + context + (context.contains("double-quoted") ? "; put a Windows path in single quotes" : "");
    }

    private static String line(@Nullable Mark mark) {
        return mark == null ? "" : ", line " + (mark.getLine() + 1);
    }

    private static BadInputException invalid(String place, String problem, Exception cause) {
        return new BadInputException(place + ": not valid YAML: " + problem, cause);
    }
}
