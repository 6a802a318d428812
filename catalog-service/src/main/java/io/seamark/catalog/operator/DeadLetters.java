package io.seamark.catalog.operator;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.catalog.stac.Refusal;
import io.seamark.common.product.Json;
import io.seamark.common.stage.DeadLetter;
import io.seamark.common.store.ObjectStore;
import io.seamark.common.text.Checksum;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The open dead letters, to be retried or dismissed. */
public final class DeadLetters {
    private static final int LISTED_LETTERS = 200;

    private final ObjectStore store;
    private final Consumer<DeadLetter> retry;

    public DeadLetters(ObjectStore store, Consumer<DeadLetter> retry) {
        this.store = store;
        this.retry = retry;
    }

    public DeadLetter retry(String stage, String id) {
        DeadLetter letter = letter(stage, id);
        retry.accept(letter);
        return letter;
    }

    public DeadLetter dismiss(String stage, String id) {
        DeadLetter letter = letter(stage, id);
        store.delete(letter.key());
        return letter;
    }

    public ObjectNode newest() {
        List<ObjectStore.Entry> all = store.list(DeadLetter.FOLDER)
                .sorted(Comparator.comparing(ObjectStore.Entry::modified).reversed())
                .toList();
        ObjectNode json = Json.object().put("count", all.size());
        ArrayNode letters = json.putArray("dead_letters");
        all.stream()
                .limit(LISTED_LETTERS)
                .forEach(entry -> DeadLetter.read(store, entry.key())
                        .ifPresent(letter -> letters.addObject()
                                .put("id", Checksum.of(letter.job()))
                                .put("stage", letter.stage())
                                .put("job", letter.job())
                                .put("cause", letter.cause())
                                .put("time", entry.modified().toString())));
        return json;
    }

    private DeadLetter letter(String stage, String id) {
        return Optional.of(stage + "/" + id)
                .filter(name -> name.matches("[a-z-]+/[0-9a-f]{64}"))
                .flatMap(name -> DeadLetter.read(store, DeadLetter.FOLDER + name + ".json"))
                .orElseThrow(() -> Refusal.notFound("such dead letter; its job may have succeeded since"));
    }

    /** The open letters of each stage. */
    public Map<String, Long> countByStage() {
        return store.list(DeadLetter.FOLDER)
                .collect(Collectors.groupingBy(
                        entry -> entry.key()
                                .substring(DeadLetter.FOLDER.length())
                                .replaceFirst("/.*", ""),
                        Collectors.counting()));
    }
}
