package io.seamark.catalog.map;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.catalog.stac.Index;
import io.seamark.catalog.stac.Period;
import io.seamark.catalog.stac.Series;
import io.seamark.catalog.web.Reply;
import io.seamark.catalog.web.Request;
import io.seamark.catalog.web.Routes;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Grid;
import io.seamark.common.netcdf.NetcdfVariable;
import io.seamark.common.pass.Observation;
import io.seamark.common.pass.TimeSpan;
import io.seamark.common.product.FieldSection;
import io.seamark.common.product.Item;
import io.seamark.common.product.Json;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The values of gridded products: whole, and along a line. */
public final class MapApi {
    private static final int MOST_VALUES = 4_000_000;
    static final int MOST_TIMES = 1000;
    private static final int ENOUGH_FRAMES = 90;

    private final Index index;
    private final Contents contents;

    public MapApi(Index index, Contents contents) {
        this.index = index;
        this.contents = contents;
    }

    public void addTo(Routes routes) {
        routes.get("/api/frames/{collection}", this::frames);
        routes.get("/api/maps/{collection}/{id}", request -> contents.inTurn(request, () -> variables(item(request))));
        routes.get(
                "/api/maps/{collection}/{id}/{variable}",
                request -> contents.inTurn(request, () -> values(item(request), request)));
        routes.get(
                "/api/sections/{collection}/{id}",
                request -> contents.inTurn(request, () -> section(item(request), request)));
    }

    private Item item(Request request) {
        return index.item(request.text("collection"), request.text("id"));
    }

    /** The items of the days nearest to a time, as few words each, for a slider. */
    private Reply frames(Request request) {
        Series series = index.series(request.text("collection"));
        LocalDate around = request.optional("around")
                .map(text -> TimeSpan.dayOf(Period.parse(text).start()))
                .orElse(index.days(series).last());
        int enough = request.integer("limit", ENOUGH_FRAMES, 1, MOST_TIMES);
        List<Item> items = new ArrayList<>();
        index.days(series).stream()
                .sorted(Comparator.comparingLong(day -> Math.abs(day.toEpochDay() - around.toEpochDay())))
                .takeWhile(day -> items.size() < enough)
                .forEachOrdered(day -> items.addAll(index.on(series, day)));
        ObjectNode json = Json.object();
        ArrayNode frames = json.putArray("frames");
        items.stream()
                .sorted(Comparator.comparing(Item::time).thenComparing(Item::key))
                .forEach(item -> {
                    ObjectNode frame = frames.addObject()
                            .put("id", item.identity().id())
                            .put("key", item.key())
                            .put("revision", item.revision())
                            .put("time", item.time().toString())
                            .put("start", item.identity().span().start().toString())
                            .put("end", item.identity().span().end().toString())
                            .put(
                                    "platform",
                                    item.observation()
                                            .map(Observation::platform)
                                            .orElse(null))
                            .put("coverage", item.figures().get("coverage"));
                    item.notes().forEach(frame.putArray("notes")::add);
                    item.credits().forEach(frame.putArray("credits")::add);
                });
        return Reply.json(json);
    }

    private Reply variables(Item item) {
        ObjectNode json = Json.object();
        List<ObjectNode> maps = contents.readingParts(
                item,
                file -> file.variables().stream()
                        .filter(Contents::isMap)
                        .map(MapApi::describe)
                        .toList());
        json.putArray("variables").addAll(maps);
        return Reply.json(json);
    }

    private static ObjectNode describe(NetcdfVariable variable) {
        return Json.object()
                .put("name", variable.name())
                .put("title", variable.attributes().text("long_name").orElse(variable.name()))
                .put("units", variable.attributes().text("units").orElse(""));
    }

    static int minQuality(Request request) {
        return request.integer("quality", Contents.USABLE_QUALITY, 0, 5);
    }

    /** Every step-th cell of a window, as little-endian floats from the south-west. */
    private Reply values(Item item, Request request) {
        Grid grid = item.region().grid();
        int step = request.integer("step", 1, 1, 10_000);
        int west = request.integer("column", 0, 0, grid.width() - 1);
        int south = request.integer("row", 0, 0, grid.height() - 1);
        int mostColumns = (grid.width() - 1 - west) / step + 1;
        int mostRows = (grid.height() - 1 - south) / step + 1;
        int columns = request.integer("columns", mostColumns, 1, mostColumns);
        int rows = request.integer("rows", mostRows, 1, mostRows);
        if ((long) columns * rows > MOST_VALUES) {
            throw new BadInputException(columns + " x " + rows + " values are more than the limit of " + MOST_VALUES
                    + "; give a step or a window");
        }
        return Reply.file(request, "application/octet-stream", item.data().checksum(), () -> {
            float[] map = contents.map(item, request.text("variable"), minQuality(request));
            ByteBuffer values =
                    ByteBuffer.allocate(columns * rows * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    values.putFloat(map[(south + row * step) * grid.width() + west + column * step]);
                }
            }
            return values.array();
        });
    }

    private Reply section(Item item, Request request) {
        return Reply.json(
                FieldSection.of(item, contents.data(item), "from", request.text("from"), "to", request.text("to"))
                        .toJson());
    }
}
