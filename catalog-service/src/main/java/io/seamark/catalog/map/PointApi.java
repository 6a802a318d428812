package io.seamark.catalog.map;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.seamark.catalog.stac.Index;
import io.seamark.catalog.stac.Period;
import io.seamark.catalog.stac.Search;
import io.seamark.catalog.stac.Series;
import io.seamark.catalog.web.Refusal;
import io.seamark.catalog.web.Reply;
import io.seamark.catalog.web.Request;
import io.seamark.catalog.web.Routes;
import io.seamark.common.failure.BadInputException;
import io.seamark.common.geo.Earth;
import io.seamark.common.geo.Grid;
import io.seamark.common.geo.Position;
import io.seamark.common.insitu.Matching;
import io.seamark.common.product.FeatureFile;
import io.seamark.common.product.GridFile;
import io.seamark.common.product.Item;
import io.seamark.common.product.Json;
import io.seamark.common.product.Product;
import java.util.List;
import java.util.stream.Collectors;

/** The values of a gridded product at one point, through time. */
public final class PointApi {
    private final Index index;
    private final Contents contents;

    public PointApi(Index index, Contents contents) {
        this.index = index;
        this.contents = contents;
    }

    public void addTo(Routes routes) {
        routes.get("/api/series", this::series);
    }

    private Reply series(Request request) {
        Position place = new Position(request.number("lon", -360, 360), request.number("lat", -90, 90));
        Series series = seriesAt(place, request);
        Grid grid = series.region().grid();
        int cell = Matching.cell(grid, place);
        if (cell < 0) {
            throw new BadInputException("the point lies outside the region " + grid.box());
        }
        int[] origin = {0, cell / grid.width(), cell % grid.width()};
        String variable = request.optional("variable").orElse(GridFile.SST);
        Period period = request.optional("datetime").map(Period::parse).orElse(Period.ALWAYS);
        int limit = request.integer("limit", 200, 1, MapApi.MOST_TIMES);
        List<Item> items = new Search(index, series, period)
                .items()
                .filter(item -> period.holds(item.time()))
                .limit(limit + 1L)
                .toList();
        ObjectNode json = Json.object()
                .put("collection", series.id())
                .put("variable", variable)
                .put("truncated", items.size() > limit)
                .put("lon", FeatureFile.degrees(Earth.wrap(grid.lon(origin[2]))))
                .put("lat", FeatureFile.degrees(grid.lat(origin[1])));
        ArrayNode values = json.putArray("values");
        for (int i = Math.min(limit, items.size()) - 1; i >= 0; i--) {
            Item item = items.get(i);
            float value = contents.inTurn(
                    request,
                    () -> contents.readingParts(item, file -> {
                        file.find(variable)
                                .ifPresent(found -> json.put(
                                        "units",
                                        found.attributes().text("units").orElse("")));
                        return file.find(variable).isEmpty()
                                ? Float.NaN
                                : Contents.part(
                                        file, variable, MapApi.minQuality(request), origin, new int[] {1, 1, 1})[0];
                    }));
            Json.putRounded(
                    values.addObject()
                            .put("time", item.time().toString())
                            .put("id", item.identity().id()),
                    "value",
                    value,
                    4);
        }
        if (!items.isEmpty() && !json.has("units")) {
            throw Refusal.notFound("variable '" + variable + "' in " + series.id());
        }
        return request.optional("format").filter("csv"::equals).isPresent() ? csv(values) : Reply.json(json);
    }

    /** The named collection, or else the product in the first region that holds the place. */
    private Series seriesAt(Position place, Request request) {
        String product = request.optional("product").orElse(Product.COMPOSITE.toString());
        return request.optional("collection")
                .or(() -> request.optional("region").map(region -> Series.id(region, product)))
                .map(index::series)
                .or(() -> index.all().stream()
                        .filter(each -> each.product().toString().equals(product)
                                && Matching.cell(each.region().grid(), place) >= 0)
                        .findFirst())
                .orElseThrow(() -> Refusal.notFound(product + " at this point"));
    }

    private static Reply csv(ArrayNode values) {
        return Reply.of(
                "text/csv; charset=utf-8",
                Json.elements(values)
                        .map(row -> row.path("time").asText() + ","
                                + row.path("value").asText("") + ","
                                + row.path("id").asText() + "\n")
                        .collect(Collectors.joining("", "time,value,id\n", ""))
                        .getBytes(UTF_8));
    }
}
